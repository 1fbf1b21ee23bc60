import type { Direction } from './direction';
import type { Work } from './frame';
import { dressed, followed, responseAt } from './hessian';
import { addMatrix, fromModes, toModes } from './matrices';
import type { Trial } from './minimise';
import { verticesOf } from './vertices';

const PRECISION = 1e-11;

/**
 * Newton's step for the springs, δD = Δ + ½·V⁗·Λ·δD, where Δ is the plain one. A very soft mode's spread answers so strongly to
 * its frequency that plain steps must be tiny; this one foresees that answer.
 */
export function* newtonDirection(trial: Trial, { matrices, move }: Direction): Work<Direction> {
  const { frame } = trial.system;
  const { waves } = trial.gaussian;
  const blocks = frame.emptyBlocks();
  waves.forEach(({ frequencies, vectors }, n) => {
    const responses = trial.bath.responses(frequencies, frequencies);
    const { size, re, im } = matrices[n];
    const weighted = (value: number, at: number) => value * responses[at];
    frame.addWave(
      fromModes({ size, re: re.map(weighted), im: im.map(weighted) }, vectors),
      frame.phases[n],
      blocks,
    );
  });
  const fourth = yield* verticesOf(trial, 4);
  const bare = followed(frame, fourth, frame.matricesOf(blocks));
  const springs = frame.blocksOf(yield* dressed(frame, fourth, responseAt(trial, 0), bare, PRECISION));
  return {
    move,
    matrices: matrices.map((matrix, n) =>
      addMatrix(toModes(frame.matrixAt(springs, frame.phases[n]), waves[n].vectors), matrix),
    ),
  };
}
