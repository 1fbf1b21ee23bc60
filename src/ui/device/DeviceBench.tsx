import { Pause, Play } from 'lucide-react';
import { useMemo } from 'react';
import { withFourier } from '../../physics/device/edits';
import type { DeviceCase } from '../../physics/device/schema';
import { Button, Check, Segments } from '../controls/basics';
import { Transport } from '../controls/Transport';
import { ModelCards, PinButton, Quality, Stops, Warnings } from '../models/Findings';
import { setView } from '../state/caseStore';
import { togglePlay, usePlayback } from '../state/playback';
import { mapField, rescales } from './charts/maps';
import type { Setting } from './charts/setting';
import { DeviceCharts, FieldSelect } from './DeviceCharts';
import { deviceJobs, progress, usePinned, useResults } from './results';
import { editDevice, useDevice } from './store';

function FourierChoice({ device }: { device: DeviceCase }) {
  const { models, view } = device;
  if (models.every(({ kind }) => kind === 'fourier') || device.assignment) return null;
  return (
    <span>
      Fourier
      <Segments
        label="Fourier’s answer"
        value={
          !models.some(({ kind }) => kind === 'fourier') ? 'off' : view.difference ? 'difference' : 'beside'
        }
        choices={{ off: 'Off', beside: 'Beside', difference: 'Difference' }}
        onChange={(choice) => editDevice((current) => withFourier(current, choice))}
      />
    </span>
  );
}

function MapControls({ setting: { device, curves } }: { setting: Setting }) {
  return (
    <div className="map-controls" role="group" aria-label="What the maps show">
      <span>
        Maps of
        <FieldSelect label="Quantity on the maps" name="field" value={mapField(device)} />
      </span>
      <Segments
        label="Flow"
        value={
          device.view.flow ??
          (curves.length > 0 && curves.every(({ scene }) => scene.run.tracks) ? 'none' : 'arrows')
        }
        choices={{ arrows: 'Arrows', streamlines: 'Streamlines', none: 'Plain' }}
        onChange={(flow) => setView('flow', flow)}
      />
      <FourierChoice device={device} />
      {!device.steady && (
        <Check checked={rescales(device)} onChange={(on) => setView('rescale', on)}>
          Colours follow the peak
        </Check>
      )}
    </div>
  );
}

function Verdicts({ setting }: { setting: Setting }) {
  const outside = setting.curves.filter(({ pinned, scene }) => !pinned && scene.regime.warnings.length > 0);
  return (
    <section className="card about">
      <h2>Where each model holds</h2>
      {outside.length === 0 && <p>Every model here is in its range.</p>}
      {outside.map(({ name, index, scene }) => (
        <p key={index}>
          <strong>{name} is out of its range.</strong> {scene.regime.warnings.join(' ')}
        </p>
      ))}
    </section>
  );
}

export function Results({ brief }: { brief: boolean }) {
  const { subject: device, curves } = useResults();
  const pinned = usePinned((state) => state.pinned);
  const solving = deviceJobs.use((state) => state.slots.some((slot) => slot.progress !== undefined));
  const setting = useMemo(
    () => device && { device, curves: [...pinned, ...curves] },
    [device, curves, pinned],
  );
  if (!setting) return null;
  return (
    <>
      <Stops progress={progress} />
      <Warnings curves={curves} />
      <MapControls setting={setting} />
      <DeviceCharts
        setting={setting}
        brief={brief}
        waiting={curves.length > 0 || solving ? 'Solving…' : 'No model has a result.'}
      />
      {!brief && (
        <div className="below-fold">
          {!setting.device.assignment && <Verdicts setting={setting} />}
          <ModelCards curves={curves} />
          {setting.device.source && <p className="hint">About this case: {setting.device.source}</p>}
        </div>
      )}
    </>
  );
}

/** A steady case has nothing to play but its particles. */
function SteadyControls() {
  const flying = usePlayback((state) => state.started);
  const playing = usePlayback((state) => state.playing);
  return (
    <div className="transport">
      <b className="steady">Steady flow</b>
      {flying && (
        <Button icon={playing ? Pause : Play} onClick={togglePlay}>
          {playing ? 'Hold the particles' : 'Let the particles fly'}
        </Button>
      )}
      <div className="extras">
        <PinButton progress={progress} />
      </div>
    </div>
  );
}

export function Dock() {
  const steady = useDevice((own) => own.steady);
  const log = useDevice((own) => own.view.timeScale === 'log');
  return (
    <>
      {steady ? (
        <SteadyControls />
      ) : (
        <Transport>
          <Check checked={log} onChange={(on) => setView('timeScale', on ? 'log' : 'linear')}>
            Log time
          </Check>
          <PinButton progress={progress} />
        </Transport>
      )}
      <Quality progress={progress} />
    </>
  );
}
