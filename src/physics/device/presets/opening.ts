import { PAPERS } from '../../papers';
import { device, DRIVEN, type DevicePreset } from './parts';

/** The device lab opens on this one, without loading the others. */
export const OPENING: DevicePreset = {
  name: 'silicon-with-pores',
  case: {
    ...device,
    title: 'Silicon with pores',
    note: 'One cell of an endless sheet, with heat flowing to the right. Fourier’s law lets it slip round the pore at any size; phonons scatter from its wall and keep to the corridors. Drag the pore, or slide the size.',
    source: `The pattern of ${PAPERS.romano}, with the gray silicon of ${PAPERS.nabovati}.`,
    width: '100 nm',
    height: '100 nm',
    material: 'Si',
    shapes: [{ kind: 'pore', outline: { kind: 'circle', x: '50 nm', y: '50 nm', radius: '25 nm' } }],
    ...DRIVEN,
    models: [{ kind: 'fourier' }, { kind: 'boltzmann' }],
    view: { field: 'heatFlux', cutField: 'heatFluxX', cut: { along: 'y', at: '15 nm' }, flow: 'streamlines' },
  },
};
