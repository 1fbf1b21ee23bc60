import { formatNumber } from '../../../case/display';
import { PAPERS } from '../../papers';
import { combinedPath } from '../../phonons/ofMedium';
import { PROCESSOR } from '../explicit/entry';
import { LATTICE_OPTIONS, latticeConductivity, narrowestChannel } from '../lattices/entry';
import type { DeviceModel } from '../model';
import { GRAY, WITH_NORMAL_SCATTERING } from './phonons';

export const lattice: DeviceModel = {
  kind: 'lattice',
  title: 'Phonon lattice',
  equations: [
    String.raw`f_\alpha(\mathbf x + c\,\mathbf e_\alpha\Delta t,\, t + \Delta t) = f_\alpha + \omega\,(T - f_\alpha)`,
    String.raw`T = \langle f\rangle,\quad \mathbf q = C c\,\langle \mathbf e f\rangle`,
  ],
  lookFor:
    'Phonons may fly in six or eight directions only. A spot that is smaller than a free path breaks into as many, and turns round again when it is larger.',
  source: PAPERS.nabovati,
  line: 1,
  ...GRAY,
  bulkConductivity: latticeConductivity,
  options: { ...LATTICE_OPTIONS, processor: PROCESSOR },
  methods: { 'lattice-boltzmann': 'Collide and stream' },
  usualMethod: () => 'lattice-boltzmann',
  warnings: (_problem, entry) =>
    entry.lattice === 'D1Q2' ? ['D1Q2 has links along x only, so no heat flows up or down.'] : [],
};

export const guyerKrumhansl: DeviceModel = {
  kind: 'guyer-krumhansl',
  title: 'Guyer-Krumhansl',
  equations: [
    String.raw`C\,\partial_t T = -\nabla\!\cdot\mathbf q + S`,
    String.raw`\tau_R\,\partial_t \mathbf q + \mathbf q = -k\,\nabla T + \tfrac15\tau_C\tau_R v^2\bigl(\nabla^2 \mathbf q + \tfrac13\nabla\nabla\!\cdot \mathbf q\bigr)`,
  ],
  lookFor:
    'Heat flows like a viscous fluid: a hot spot sends out a ring of second sound, and a flow in a channel takes the shape of a parabola.',
  source: PAPERS.guoWang,
  line: 11,
  advanced: true,
  ...WITH_NORMAL_SCATTERING,
  options: { processor: PROCESSOR },
  methods: { 'lattice-boltzmann': 'D2Q8 lattice (Guo, Wang)' },
  usualMethod: () => 'lattice-boltzmann',
  warnings(problem) {
    const paths = narrowestChannel(problem) / combinedPath(problem.media[0]);
    return paths < 10
      ? [
          `The structure is only ${formatNumber(paths, 2)} free paths across, too few for phonons to flow as a fluid.`,
        ]
      : [];
  },
};
