import { formatQuantity } from '../../../case/display';
import { DIMENSIONS } from '../../../case/units';
import { FILM_INPUTS } from '../../../physics/film/inputs';
import { layerBounds, SIDES } from '../../../physics/film/problem';
import { MOST_PROBES, type Face, type FilmCase } from '../../../physics/film/schema';
import { Button, Disclosure, Select } from '../../controls/basics';
import { CaseField } from '../../controls/CaseField';
import { set, useCase } from '../../state/caseStore';
import { LaserEditor } from './LaserEditor';
import { ModelsEditor } from './ModelsEditor';
import { StackEditor } from './StackEditor';

const FACE_KINDS: Record<Face['kind'], string> = {
  adiabatic: 'Insulated',
  temperature: 'Held temperature',
  flux: 'Fixed flux',
  jump: 'Temperature jump',
};

/** A face of another kind, with values that show an effect on this stack. */
function newFace(kind: Face['kind'], film: FilmCase, side: (typeof SIDES)[number]): Face {
  const old = film[side];
  const total = layerBounds(film)[film.layers.length];
  const round = (value: number) => Number(value.toPrecision(1));
  const heats = side === 'front' && film.pulses.length === 0;
  const value =
    old.kind === 'temperature' || old.kind === 'jump'
      ? old.value
      : film.initialTemperature + (heats ? 10 : 0);
  if (kind === 'flux') return { kind, value: round((2e7 * total) / film.duration) };
  if (kind === 'jump') return { kind, value, length: round(total / 5) };
  return kind === 'temperature' ? { kind, value } : { kind };
}

function FaceEditor({ film, side }: { film: FilmCase; side: (typeof SIDES)[number] }) {
  const face = film[side];
  const of = `the ${side} face`;
  return (
    <div className="item">
      <Select
        label={side === 'front' ? 'Front face' : 'Back face'}
        value={face.kind}
        choices={FACE_KINDS}
        onChange={(kind) => set([side], newFace(kind, film, side))}
      />
      {face.kind !== 'adiabatic' && (
        <CaseField
          key={face.kind}
          path={[side, 'value']}
          input={FILM_INPUTS[face.kind === 'flux' ? 'faceFlux' : 'faceTemperature']}
          of={of}
        />
      )}
      {face.kind === 'jump' && (
        <CaseField
          path={[side, 'length']}
          input={FILM_INPUTS.jumpLength}
          of={of}
          hint="The face meets the wall’s temperature only this far outside the stack."
        />
      )}
    </div>
  );
}

function ProbeEditor({ film }: { film: FilmCase }) {
  const { probes } = film.view;
  const total = layerBounds(film)[film.layers.length];
  const input = { ...FILM_INPUTS.probe, range: [0, total * (1 + 1e-9)], slider: [0, total] } as const;
  return (
    <>
      {probes.map((_, i) => (
        <CaseField key={`${i} ${total}`} path={['view', 'probes', i]} input={input} of={`probe ${i + 1}`} />
      ))}
      <div className="buttons">
        <Button
          disabled={probes.length >= MOST_PROBES}
          onClick={() =>
            set(['view', 'probes'], [...probes, Number((total / (probes.length + 1)).toPrecision(12))])
          }
        >
          Add a probe
        </Button>
      </div>
    </>
  );
}

export function Editor() {
  const film = useCase((state) => state.current);
  const opened = useCase((state) => state.opened);
  const hasFaces = SIDES.some((side) => film[side].kind !== 'adiabatic');
  return (
    <div key={opened}>
      <Disclosure className="section" title="Stack" open summary={`${film.layers.length} layers`}>
        <StackEditor film={film} />
      </Disclosure>
      <Disclosure
        className="section"
        title="Laser"
        open={film.pulses.length > 0}
        summary={film.pulses.length > 0 ? 'on' : 'off'}
      >
        <LaserEditor film={film} />
      </Disclosure>
      <Disclosure className="section" title="Models" open summary={`${film.models.length} chosen`}>
        <ModelsEditor film={film} />
      </Disclosure>
      <Disclosure
        className="section"
        title="Faces"
        open={hasFaces}
        summary={[...new Set(SIDES.map((side) => FACE_KINDS[film[side].kind].toLowerCase()))].join(', ')}
      >
        {SIDES.map((side) => (
          <FaceEditor key={side} film={film} side={side} />
        ))}
      </Disclosure>
      <Disclosure
        className="section"
        title="Time and accuracy"
        summary={formatQuantity(film.duration, DIMENSIONS.time)}
      >
        <CaseField path={['duration']} input={FILM_INPUTS.duration} />
        <CaseField path={['initialTemperature']} input={FILM_INPUTS.initialTemperature} />
        <CaseField
          path={['tolerance']}
          input={FILM_INPUTS.tolerance}
          hint="The wanted error, as a share of the largest change in temperature."
        />
      </Disclosure>
      <Disclosure className="section" title="Probes" summary={String(film.view.probes.length)}>
        <ProbeEditor film={film} />
      </Disclosure>
    </div>
  );
}
