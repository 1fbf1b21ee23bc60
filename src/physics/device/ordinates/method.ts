import { InputError } from '../../../case/inputError';
import { allBut } from '../features';
import { FIXED_PASSES } from '../mesh/ladder';
import type { Method } from '../method';
import { callawayPhonons, grayPhonons, spectralPhonons, type PhononsOf } from './carriers';
import { costOf, fixesGrid, gridAt } from './grids';
import { passInTime, steadyPass } from './passes';
import { fourierCorrected, plain, synthetic, type Scheme } from './schemes';

const LEVELS = 8;

const methodOf = (phononsOf: PhononsOf, scheme: Scheme): Method => ({
  accepts: scheme.general ? allBut('thickness') : allBut('thickness', 'transient'),
  plan(problem, entry, { path, times }) {
    scheme.check?.(entry, path);
    if (scheme.general && entry.scattering === 'separate' && entry.fourierAbove !== undefined)
      throw new InputError([...path, 'scattering'], 'must be "shared" if a region may obey Fourier’s law');
    const fixed = fixesGrid(problem, entry);
    return {
      fixed,
      pass(level) {
        if (level >= (fixed ? FIXED_PASSES : LEVELS)) return undefined;
        const grid = gridAt(problem, entry, phononsOf, level, times);
        return {
          cost: costOf(problem, entry, grid, scheme),
          run: (problem.steady ? steadyPass : passInTime)({ problem, entry, grid, scheme }),
        };
      },
    };
  },
});

const sweeping = (phononsOf: PhononsOf) => ({
  'discrete-ordinates': methodOf(phononsOf, synthetic),
  'source-iteration': methodOf(phononsOf, plain),
});

const corrected = (phononsOf: PhononsOf) => ({
  ...sweeping(phononsOf),
  'implicit-kinetic': methodOf(phononsOf, fourierCorrected),
});

export const GRAY_ORDINATES = corrected(grayPhonons);
export const SPECTRAL_ORDINATES = corrected(spectralPhonons);
export const CALLAWAY_ORDINATES = sweeping(callawayPhonons);
