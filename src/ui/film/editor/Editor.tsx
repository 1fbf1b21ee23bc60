import { formatQuantity } from '../../../case/display';
import { DIMENSIONS } from '../../../case/units';
import { hasExactTwins, withExactTwins, withSteady } from '../../../physics/film/edits';
import { FILM_INPUTS } from '../../../physics/film/inputs';
import { layerBounds, SIDES } from '../../../physics/film/problem';
import { MOST_PROBES, type FilmCase } from '../../../physics/film/schema';
import { Button, Check, Disclosure, Select } from '../../controls/basics';
import { CaseField } from '../../controls/CaseField';
import { KeyedField } from '../../controls/KeyedField';
import { set, useCase } from '../../state/caseStore';
import { goTo } from '../../state/route';
import { FACE_KINDS, FaceEditor } from './FaceEditor';
import { LaserEditor } from './LaserEditor';
import { MeasuredEditor } from './MeasuredEditor';
import { ModelsEditor } from '../../models/ModelsEditor';
import { SpotEditor } from './SpotEditor';
import { StackEditor } from './StackEditor';
import { editFilm, useFilm } from '../store';

const QUESTIONS = { time: 'In time', across: 'Steady, across the film', along: 'Steady, along the film' };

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

/** Those of a case's own sliders that lie deep in the form are repeated on top. */
export function Editor() {
  const film = useFilm((own) => own);
  const opened = useCase((state) => state.opened);
  const sliders = film.view.sliders?.filter((key) => key.includes('properties')) ?? [];
  const hasFaces = SIDES.some((side) => film[side].kind !== 'adiabatic') || film.steady !== undefined;
  return (
    <div key={opened}>
      {sliders.length > 0 && (
        <Disclosure className="section" title="Try" open>
          {sliders.map((key) => (
            <KeyedField key={key} name={key} />
          ))}
        </Disclosure>
      )}
      <Disclosure className="section" title="Stack" open summary={`${film.layers.length} layers`}>
        <StackEditor film={film} />
      </Disclosure>
      {!film.steady && (
        <Disclosure
          className="section"
          title="Laser"
          open={film.pulses.length > 0}
          summary={film.pulses.length > 0 ? 'on' : 'off'}
        >
          <LaserEditor film={film} />
        </Disclosure>
      )}
      <Disclosure className="section" title="Models" open summary={`${film.models.length} chosen`}>
        <ModelsEditor subject={film} />
      </Disclosure>
      <Disclosure
        key={film.steady}
        className="section"
        title="Faces"
        open={hasFaces}
        summary={[...new Set(SIDES.map((side) => FACE_KINDS[film[side].kind].toLowerCase()))].join(', ')}
      >
        {SIDES.map((side) => (
          <FaceEditor key={side} film={film} side={side} />
        ))}
        {film.pulses.length === 0 && !film.steady && <SpotEditor film={film} />}
      </Disclosure>
      <Disclosure
        className="section"
        title="Time and accuracy"
        summary={film.steady ? `steady, ${film.steady}` : formatQuantity(film.duration, DIMENSIONS.time)}
      >
        <Select
          label="Solve"
          value={film.steady ?? 'time'}
          choices={QUESTIONS}
          onChange={(choice) =>
            editFilm((current) => withSteady(current, choice === 'time' ? undefined : choice))
          }
        />
        {!film.steady && <CaseField path={['duration']} input={FILM_INPUTS.duration} />}
        <CaseField path={['initialTemperature']} input={FILM_INPUTS.initialTemperature} />
        <CaseField
          path={['tolerance']}
          input={FILM_INPUTS.tolerance}
          hint="The wanted error, as a share of the largest change in temperature."
        />
        <Check
          checked={hasExactTwins(film)}
          disabled={film.steady !== undefined || !hasExactTwins(withExactTwins(film, true))}
          onChange={(on) => editFilm((current) => withExactTwins(current, on))}
        >
          Overlay exact (Laplace) solutions
        </Check>
        <div className="buttons">
          <Button onClick={() => goTo('numerics')}>Study the convergence…</Button>
        </div>
      </Disclosure>
      <Disclosure className="section" title="Probes" summary={String(film.view.probes.length)}>
        <ProbeEditor film={film} />
        {!film.steady && <MeasuredEditor film={film} />}
      </Disclosure>
    </div>
  );
}
