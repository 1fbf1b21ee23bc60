import { Plus, X } from 'lucide-react';
import { useState } from 'react';
import { formatQuantity } from '../../../case/display';
import { DIMENSIONS } from '../../../case/units';
import { addPulse, plainAbsorption } from '../../../physics/film/edits';
import type { FilmCase } from '../../../physics/film/schema';
import { LASER_INPUTS, type Pulse } from '../../../physics/optics/schema';
import { Button, Check, Disclosure, Select } from '../../controls/basics';
import { CaseField } from '../../controls/CaseField';
import { NumberField } from '../../controls/NumberField';
import { set, trySet } from '../../state/caseStore';
import { SpotEditor } from './SpotEditor';
import { editFilm, tryEditFilm } from '../store';

const SHAPES: Record<Pulse['shape'], string> = {
  gaussian: 'Gaussian',
  sech2: 'sech²',
  rectangular: 'Rectangular',
  instantaneous: 'Instantaneous',
};

const rounded = (value: number): number => Number(value.toPrecision(3));

/** A pulse that lay wholly within the run is moved as it widens, and the run lengthened, so that none of its light is lost. */
function withWidth(film: FilmCase, index: number, fwhm: number): FilmCase {
  const pulse = film.pulses[index];
  const { peakTime: was, fwhm: width = 0 } = pulse;
  const wasEarliest = Math.abs(was / width - 2) < 1e-3;
  const peakTime = wasEarliest || (was >= 1.999 * width && was < 2 * fwhm) ? 2 * fwhm : was;
  const outgrows = was + 2 * width <= film.duration && peakTime + 2 * fwhm > film.duration;
  return {
    ...film,
    pulses: film.pulses.with(index, { ...pulse, fwhm, peakTime }),
    duration: outgrows ? rounded(peakTime + 3 * fwhm) : film.duration,
  };
}

function PulseEditor({ film, index }: { film: FilmCase; index: number }) {
  const pulse = film.pulses[index];
  const path = ['pulses', index];
  const of = `pulse ${index + 1}`;
  const field = (name: 'fluence' | 'peakTime' | 'wavelength' | 'angle') => (
    <CaseField path={[...path, name]} input={LASER_INPUTS[name]} of={of} />
  );
  const setCount = (count: number, sliding: boolean) =>
    trySet(
      [...path, 'train'],
      count > 1 ? { count, period: pulse.train?.period ?? rounded(film.duration / 6) } : undefined,
      sliding,
    );
  return (
    <>
      {field('fluence')}
      {pulse.shape !== 'instantaneous' && (
        <NumberField
          input={LASER_INPUTS.fwhm}
          value={pulse.fwhm}
          of={of}
          onChange={(fwhm, sliding) =>
            tryEditFilm((current) => withWidth(current, index, fwhm), sliding ? `${of} width` : undefined)
          }
        />
      )}
      {film.absorption.kind === 'transfer-matrix' && field('wavelength')}
      <Disclosure
        title="Shape and timing"
        summary={`${SHAPES[pulse.shape]}${pulse.train ? `, ${pulse.train.count} pulses` : ` at ${formatQuantity(pulse.peakTime, DIMENSIONS.time)}`}`}
      >
        <Select
          label="Shape"
          of={of}
          value={pulse.shape}
          choices={SHAPES}
          onChange={(shape) =>
            set(path, { ...pulse, shape, fwhm: pulse.fwhm ?? rounded(film.duration / 50) })
          }
        />
        {field('peakTime')}
        <NumberField input={LASER_INPUTS.count} value={pulse.train?.count ?? 1} of={of} onChange={setCount} />
        {pulse.train && <CaseField path={[...path, 'train', 'period']} input={LASER_INPUTS.period} of={of} />}
      </Disclosure>
      {film.absorption.kind === 'transfer-matrix' && (
        <Disclosure
          title="Angle"
          summary={`${formatQuantity(pulse.angle, DIMENSIONS.angle)}, ${pulse.polarization}`}
        >
          {field('angle')}
          <Select
            label="Polarization"
            of={of}
            value={pulse.polarization}
            choices={{ s: 's', p: 'p' }}
            onChange={(polarization) => set([...path, 'polarization'], polarization)}
          />
        </Disclosure>
      )}
    </>
  );
}

const ABSORPTIONS = { 'transfer-matrix': 'Transfer matrix', 'beer-lambert': 'Beer-Lambert' };

function AbsorptionEditor({ film }: { film: FilmCase }) {
  const { absorption } = film;
  const [left, setLeft] = useState<FilmCase['absorption']>();
  function choose(kind: keyof typeof ABSORPTIONS) {
    setLeft(absorption);
    set(
      ['absorption'],
      left?.kind === kind ? left : kind === 'beer-lambert' ? plainAbsorption(film) : { kind },
    );
  }
  return (
    <Disclosure
      title="Absorption and spot"
      open={film.spot !== undefined}
      summary={ABSORPTIONS[absorption.kind]}
    >
      <SpotEditor film={film} />
      <Select label="Absorption" value={absorption.kind} choices={ABSORPTIONS} onChange={choose} />
      {absorption.kind === 'transfer-matrix' ? (
        <p className="hint">
          Coherent optics from each layer’s refractive index. The Absorption chart shows where the light goes.
        </p>
      ) : (
        <>
          {(['reflectivity', 'depth', 'ballisticRange'] as const).map((name) => (
            <CaseField key={name} path={['absorption', name]} input={LASER_INPUTS[name]} />
          ))}
          <Check
            checked={absorption.absorbAll}
            onChange={(checked) => set(['absorption', 'absorbAll'], checked)}
          >
            Lose no light through the back
          </Check>
          <p className="hint">These values stay as they are when you change a material.</p>
        </>
      )}
    </Disclosure>
  );
}

export function LaserEditor({ film }: { film: FilmCase }) {
  const { pulses } = film;
  const [chosen, setChosen] = useState(0);
  const index = Math.min(chosen, pulses.length - 1);
  const names = Object.fromEntries(
    pulses.map(({ peakTime }, i) => [
      i,
      `${i + 1} of ${pulses.length}, at ${formatQuantity(peakTime, DIMENSIONS.time)}`,
    ]),
  );
  return (
    <>
      {pulses.length > 1 && (
        <Select label="Pulse" value={String(index)} choices={names} onChange={(i) => setChosen(Number(i))} />
      )}
      {pulses.length > 0 && <PulseEditor film={film} index={index} />}
      {pulses.length > 0 && <AbsorptionEditor film={film} />}
      <div className="buttons">
        <Button
          icon={Plus}
          onClick={() => {
            editFilm(addPulse);
            setChosen(pulses.length);
          }}
        >
          Add pulse
        </Button>
        {pulses.length > 0 && (
          <Button icon={X} onClick={() => set(['pulses'], pulses.toSpliced(index, 1))}>
            Remove pulse
          </Button>
        )}
      </div>
    </>
  );
}
