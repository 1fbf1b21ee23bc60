import type { ReactNode } from 'react';
import type { Path } from '../../../case/inputError';
import { FILM_INPUTS } from '../../../physics/film/inputs';
import { modelOf } from '../../../physics/film/models';
import { layerBounds, type SIDES } from '../../../physics/film/problem';
import type { Face, FilmCase, Support } from '../../../physics/film/schema';
import { Check, Disclosure, Select } from '../../controls/basics';
import { CaseField } from '../../controls/CaseField';
import { FormulaField } from '../../controls/WrittenField';
import { set } from '../../state/caseStore';

export const FACE_KINDS: Record<Face['kind'], string> = {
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

const SUPPORTS: Record<Support['kind'], string> = {
  free: 'Free',
  clamped: 'Clamped',
  loaded: 'Under pressure',
};

function InTime({
  path,
  of,
  given,
  children,
}: {
  path: Path;
  of: string;
  given: boolean;
  children?: ReactNode;
}) {
  return (
    <Disclosure title="Varying in time" open={given}>
      {children}
      <FormulaField
        path={[...path, 'formula']}
        label="Formula"
        of={of}
        placeholder="such as value*step(1e-12 - t)"
        hint="In SI. It may use t, T0, and value, the number above."
      />
    </Disclosure>
  );
}

function SupportEditor({ film, side }: { film: FilmCase; side: (typeof SIDES)[number] }) {
  const { supports = { front: { kind: 'free' }, back: { kind: 'free' } } } = film;
  const support = supports[side];
  const of = `the ${side} face`;
  return (
    <>
      <Select
        label="Support"
        of={of}
        value={support.kind}
        choices={SUPPORTS}
        onChange={(kind) =>
          set(['supports'], { ...supports, [side]: kind === 'loaded' ? { kind, value: 1e7 } : { kind } })
        }
      />
      {support.kind === 'loaded' && (
        <>
          <CaseField path={['supports', side, 'value']} input={FILM_INPUTS.pressure} of={of} />
          <InTime
            path={['supports', side]}
            of={`the pressure on ${of}`}
            given={support.formula !== undefined}
          />
        </>
      )}
    </>
  );
}

/** How an insulated face reflects phonons. */
function Finish({
  face: { roughness },
  side,
}: {
  face: Face & { kind: 'adiabatic' };
  side: (typeof SIDES)[number];
}) {
  const of = `the ${side} face`;
  const name = roughness === undefined ? 'specularity' : 'roughness';
  return (
    <>
      <CaseField key={name} path={[side, name]} input={FILM_INPUTS[name]} fallback={0} of={of} />
      <Check
        checked={roughness !== undefined}
        onChange={(on) => set([side], { kind: 'adiabatic', ...(on && { roughness: 3e-10 }) })}
      >
        Estimate it from a roughness
      </Check>
    </>
  );
}

export function FaceEditor({ film, side }: { film: FilmCase; side: (typeof SIDES)[number] }) {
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
      {face.kind !== 'adiabatic' && !film.steady && (
        <InTime path={[side]} of={of} given={(face.formula ?? face.until) !== undefined}>
          <CaseField path={[side, 'until']} input={FILM_INPUTS.until} optional placeholder="never" of={of} />
        </InTime>
      )}
      {face.kind === 'adiabatic' && film.models.some(({ kind }) => modelOf(kind).followsPhonons) && (
        <Finish face={face} side={side} />
      )}
      {film.models.some(({ kind }) => modelOf(kind).mechanical) && <SupportEditor film={film} side={side} />}
    </div>
  );
}
