import { formatQuantity } from '../../case/display';
import { DIMENSIONS } from '../../case/units';
import type { Lab } from '../lab';
import { mediumOfOwner } from '../materials/owners';
import { withMarksInside } from './edits';
import { methodNameOf, MODELS } from './models';
import { allParameters, gridInputs } from './parameters';
import { ownersOf } from './problem';
import { deviceSchema, type DeviceCase } from './schema';

export const device: Lab<DeviceCase> = {
  schema: deviceSchema,
  models: MODELS,
  methodNameOf,
  gridInputs,
  suits: (subject, model) =>
    ['fourier', 'boltzmann', 'spectral-boltzmann'].includes(model.kind) &&
    ownersOf(subject)
      .map((owner) => mediumOfOwner(subject, owner))
      .every((medium) => model.uses(medium).every((name) => medium.properties[name])),
  owners: ownersOf,
  parametersOf: (subject) => allParameters(subject).filter(({ unused }) => !unused),
  findParameter: (subject, key) => allParameters(subject, key).find((candidate) => candidate.key === key),
  reconcile: withMarksInside,
  summary({ material = 'Custom', width, height, shapes }) {
    const [across, up] = [width, height].map((length) => formatQuantity(length, DIMENSIONS.length));
    return `${material}, ${across} × ${up}, ${shapes.length} ${shapes.length === 1 ? 'shape' : 'shapes'}`;
  },
};
