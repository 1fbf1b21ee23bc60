import { formatNumber, formatQuantity } from '../../../case/display';
import { DIMENSIONS } from '../../../case/units';
import { nearest } from '../../../numerics/arrays';
import type { Crystal } from '../crystal';
import type { Transport } from '../run';

interface Substance extends NonNullable<Transport['measured']> {
  name: string;
  element: string;
  /** Of its primitive cell, by which its structure is known. */
  atoms: number;
  operations: number;
}

/** With natural isotopes, from the tables of Incropera and DeWitt's Fundamentals of Heat and Mass Transfer. */
const SUBSTANCES: readonly Substance[] = [
  {
    name: 'silicon',
    element: 'Si',
    atoms: 2,
    operations: 48,
    temperatures: [100, 200, 300, 400, 600, 1000],
    conductivities: [884, 264, 148, 98.9, 61.9, 31.2],
  },
  {
    name: 'graphite, along its sheets,',
    element: 'C',
    atoms: 4,
    operations: 24,
    temperatures: [100, 200, 300, 400, 600, 1000],
    conductivities: [4970, 3230, 1950, 1390, 892, 534],
  },
];

export const substanceOf = ({ cell, operations }: Crystal): Substance | undefined =>
  SUBSTANCES.find(
    (known) =>
      known.atoms === cell.atoms.length &&
      known.operations === operations.length &&
      cell.atoms.every(({ element }) => element === known.element),
  );

/** The measured temperature that is nearest to the case's, and the conductivity there. */
export function nearestMeasured({ temperatures, conductivities }: Substance, temperature: number) {
  const place = nearest(temperatures, temperature);
  return { temperature: temperatures[place], conductivity: conductivities[place] };
}

/** @param compared with what this run gives at the measured temperature */
export function potentialWarning(compared?: {
  name: string;
  temperature: number;
  conductivity: number;
  own: number;
}): string {
  const reason = 'A classical potential shows the trends, but its lifetimes can be wrong several times over.';
  if (!compared) return `${reason} Do not take this for a measured conductivity.`;
  const { name, temperature, conductivity, own } = compared;
  return `Real ${name} conducts ${formatQuantity(conductivity, DIMENSIONS.conductivity)} at ${temperature} K. With its isotopes and no walls, these forces give ${formatNumber(own / conductivity, 2)} times that. ${reason}`;
}
