import { parameterAt, type Parameter } from '../../case/teaching';
import { entryParameters } from '../entryParameters';
import { MASSES } from './elements';
import { POTENTIALS, type PotentialEntry } from './forces/potentials';
import { CRYSTAL_INPUTS } from './inputs';
import { methodNameOf, modelOf } from './models';
import type { CrystalCase } from './schema';
import { TOYS } from './toys';
import { AMU, ANGSTROM } from './units';

export const elementsOf = ({ cell }: CrystalCase): string[] => [
  ...new Set(cell?.atoms.map(({ element }) => element)),
];

/** A crystal is unstable a few percent from its own size, so the slider keeps near it. */
function scaleParameter(subject: CrystalCase, scale: number): Parameter {
  const middle = Math.round(scale / ANGSTROM / 0.5) * 0.5 * ANGSTROM;
  const slider = [Math.max(CRYSTAL_INPUTS.scale.range[0], 0.88 * middle), 1.12 * middle] as const;
  return parameterAt(subject, ['cell', 'scale'], { ...CRYSTAL_INPUTS.scale, slider }, undefined, true);
}

/** Every ion's charge, scaled together so that the crystal stays neutral. */
function chargeParameter(subject: CrystalCase): Parameter[] {
  const [first] = Object.entries(subject.charges ?? {}).filter(([, charge]) => charge > 0);
  if (subject.potential?.kind !== 'rigid-ion' || !first) return [];
  const [element] = first;
  return [
    {
      ...parameterAt(
        subject,
        ['charges', element],
        { ...CRYSTAL_INPUTS.charge, range: [1e-3, 10], slider: [0.3, 1.3] },
        element,
        true,
      ),
      apply(edited: CrystalCase, value) {
        const { charges = {} } = edited;
        const scaled = Object.entries(charges).map(([name, charge]) => [
          name,
          (charge / charges[element]) * value,
        ]);
        return { ...edited, charges: Object.fromEntries(scaled) };
      },
    },
  ];
}

/** A rare gas is gone long before the usual slider's end. */
const temperatureInput = ({ potential }: CrystalCase): Parameter['input'] =>
  potential?.kind === 'lennard-jones'
    ? { ...CRYSTAL_INPUTS.temperature, slider: [0, 150] }
    : CRYSTAL_INPUTS.temperature;

export function parametersOf(subject: CrystalCase): Parameter[] {
  const { cell, potential, defect, mesh, toy } = subject;
  const { constants = {} }: Partial<PotentialEntry> = potential ? POTENTIALS[potential.kind] : {};
  const ofCell = cell && [
    ...(potential ? [scaleParameter(subject, cell.scale)] : []),
    ...elementsOf(subject).map((element) =>
      parameterAt(
        subject,
        ['masses', element],
        CRYSTAL_INPUTS.mass,
        element,
        true,
        (MASSES.get(element) ?? NaN) * AMU,
      ),
    ),
    ...chargeParameter(subject),
    ...Object.entries(constants).map(([name, input], n) =>
      parameterAt(subject, ['potential', name], input, undefined, n < 2),
    ),
    ...(defect?.kind === 'mass'
      ? [parameterAt(subject, ['defect', 'mass'], CRYSTAL_INPUTS.mass, 'the defect', true)]
      : []),
    ...(Array.isArray(mesh?.divisions)
      ? []
      : [parameterAt(subject, ['mesh', 'divisions'], CRYSTAL_INPUTS.divisions)]),
    parameterAt(subject, ['draws'], CRYSTAL_INPUTS.draws),
  ];
  return [
    ...(ofCell ?? []),
    ...(toy
      ? Object.entries(TOYS[toy.kind].constants).map(([name, input]) =>
          parameterAt(subject, ['toy', name], input, undefined, true),
        )
      : [parameterAt(subject, ['temperature'], temperatureInput(subject), undefined, true)]),
    ...(['seed', 'tolerance'] as const).map((name) => parameterAt(subject, [name], CRYSTAL_INPUTS[name])),
    ...subject.models.flatMap((entry, i) =>
      entryParameters(subject, i, modelOf(entry), methodNameOf(subject, i), {}),
    ),
  ];
}
