import { expect, test, vi } from 'vitest';
import { ChosenKernel } from '../../src/kernels/choose';

let clock = 0;
vi.spyOn(performance, 'now').mockImplementation(() => clock);

/** A kernel that adds up its sources, and takes `busy` milliseconds on the clock above. */
function adder({ factor = 1, busy = 0, isLost = () => false } = {}) {
  const state = new Float64Array(1);
  return {
    advance(from, to, sourceAt) {
      for (let step = from; step < to; step++) state[0] += factor * sourceAt(step);
      clock += busy;
    },
    read: () => (isLost() ? new Float64Array(1) : state),
    load: (saved) => state.set(saved),
    dispose() {},
  };
}

const choose = (wanted, { real = true, cpu = {}, gpu = {} }) =>
  new ChosenKernel({ cpu: () => adder(cpu), gpu: () => adder(gpu), trialSource: 1 }, wanted, () => ({
    real,
    isLost: gpu.isLost ?? (() => false),
  }));

test.each([
  ['a real adapter that wins', 'auto', { cpu: { busy: 60 } }, 'gpu'],
  ['a real adapter that loses', 'auto', { gpu: { busy: 60 } }, 'cpu'],
  ['a software adapter', 'auto', { real: false, cpu: { busy: 60 } }, 'cpu'],
  ['a software adapter, forced', 'gpu', { real: false }, 'gpu'],
  ['a wrong adapter, forced', 'gpu', { gpu: { factor: 1.01 } }, 'cpu'],
  ['the CPU, forced', 'cpu', { cpu: { busy: 60 } }, 'cpu'],
])('%s', (_, wanted, machine, processor) => {
  expect(choose(wanted, machine).processor).toBe(processor);
});

test('a context lost in mid-run loses no step', () => {
  let lost = false;
  const kernel = choose('gpu', { gpu: { isLost: () => lost } });
  kernel.advanceTo(10, (step) => step);
  lost = true;
  expect(kernel.advanceTo(100, (step) => step)[0]).toBe(4950);
  expect([kernel.processor, kernel.note]).toEqual(['cpu', expect.stringContaining('lost')]);
});
