import type { DeviceStepCase, Lesson } from '../lesson';

const PERIODIC = { kind: 'periodic' } as const;

const spot = (models: DeviceStepCase['models']): DeviceStepCase => ({
  lab: 'device',
  width: '100 nm',
  height: '100 nm',
  properties: { heatCapacity: 1.66e6, groupVelocity: 6400, meanFreePath: '400 nm' },
  shapes: [
    { kind: 'hot-spot', rise: 1, outline: { kind: 'circle', x: '50 nm', y: '50 nm', radius: '6 nm' } },
  ],
  left: PERIODIC,
  right: PERIODIC,
  bottom: PERIODIC,
  top: PERIODIC,
  duration: '5 ps',
  models,
  tolerance: 0.1,
  view: { charts: ['map'], rescale: true, flow: 'none', time: 0, probes: [{ x: '76 nm', y: '50 nm' }] },
});

const HEXAGONAL = { kind: 'lattice', label: 'Six directions', lattice: 'D2Q7', cells: 96 };
const ORDINATES = { kind: 'boltzmann', label: 'Ordinates', cells: 64, directions: 8 };

const uneven = (model: string, before = false) => ({ model, measure: 'unevenness', before });

export const rayEffects: Lesson = {
  name: 'ray-effects',
  picture: 'ray-effects',
  title: 'Rays that are not there',
  summary:
    'A solver with few directions can draw patterns that no solid has. Learn to spot them, and when they vanish.',
  steps: [
    {
      case: { ...spot([HEXAGONAL]), duration: '0.2 ps' },
      question:
        'A round hot spot sits in a solid with no preferred direction, whose phonons fly 400 nm. This lattice lets them fly in six directions. What will it show?',
      choices: ['A round, spreading hill', 'A round ring', 'Six separate spots'],
      answer: 2,
      task: 'Run it for 5 ps, and play it.',
      change: { duration: '5 ps' },
      numbers: { peaks: uneven('lattice') },
      explanation:
        'Six spots. On a circle through them, the warmest place has {peaks} times the mean rise, where symmetry demands 1. With no collisions on the way, each direction carries its own copy of the spot.',
      claims: ['2 < peaks'],
    },
    {
      case: {
        ...spot([HEXAGONAL]),
        view: { ...spot([]).view, time: '5 ps', probes: [{ x: '62 nm', y: '50 nm' }] },
      },
      question: 'Is the lattice useless, then? What if phonons collide every 3 nm?',
      choices: ['The six spots stay', 'The spot spreads round', 'It turns into a hexagon'],
      answer: 1,
      task: 'Shorten the mean free path to 3 nm.',
      change: { 'properties.meanFreePath': '3 nm' },
      numbers: { peaks: uneven('lattice') },
      explanation:
        'The warmest place on a circle now has {peaks} times the mean. After a few collisions, a walk in six directions is as round as one in all of them. Lattices are sound where the free path is short.',
      claims: ['0.99 < peaks < 1.1'],
    },
    {
      case: { ...spot([ORDINATES]), view: { ...spot([]).view, time: '5 ps' } },
      question:
        'Discrete ordinates have rays too: these are eight directions, with the long free path. What cures them?',
      choices: ['Smaller cells', 'More directions', 'Shorter steps'],
      answer: 1,
      task: 'Give it 160 directions.',
      change: { 'models[0].directions': 160 },
      numbers: { few: uneven('boltzmann', true), many: uneven('boltzmann') },
      explanation:
        'The unevenness falls from {few} to {many}. Neighbouring rays must still overlap where they arrive, so a smaller spot or a longer flight needs more of them. Finer cells only draw the rays more sharply.',
      claims: ['1.5 < few', 'many < 1.25'],
    },
  ],
};
