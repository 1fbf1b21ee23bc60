import { formatQuantity } from '../../case/display';
import { DIMENSIONS } from '../../case/units';
import { usedProperties } from '../../physics/device/parameters';
import { ownersOf } from '../../physics/device/problem';
import { SIDES } from '../../physics/device/sides';
import { labOf } from '../../physics/labs';
import { mediumOfOwner } from '../../physics/materials/owners';
import { materialSource, modelFindings } from '../models/report';
import type { Findings } from '../shell/labs';
import { chartsOf } from './charts/catalogue';
import { deviceJobs, finalCurves, sizeJobs } from './results';

export function reportFindings(): Findings | undefined {
  const curves = finalCurves();
  const device = deviceJobs.use.getState().subject;
  const { slots } = sizeJobs.use.getState();
  if (!curves || !device || slots.some(({ progress }) => progress !== undefined)) return undefined;
  const { models, remarks, sources } = modelFindings(device, curves);
  const conductivities = curves.flatMap(({ name, scene: { run } }) =>
    run.scalars.conductivity === undefined || run.status === 'unconverged'
      ? []
      : `${name} gives ${formatQuantity(run.scalars.conductivity, DIMENSIONS.conductivity)}.`,
  );
  return {
    charts: chartsOf(
      { device, curves, sizeCurves: new Map(slots.map(({ id, result }) => [id, result])) },
      'light',
    ),
    models,
    settings: [
      ['Structure', labOf(device).summary(device)],
      ['Sides, left, right, bottom, top', SIDES.map((side) => device[side].kind).join(', ')],
    ],
    remarks: [...conductivities, ...remarks],
    sources: [
      ...sources,
      ...new Set(
        ownersOf(device).flatMap((owner) =>
          materialSource(mediumOfOwner(device, owner), usedProperties(device, owner)),
        ),
      ),
    ],
  };
}
