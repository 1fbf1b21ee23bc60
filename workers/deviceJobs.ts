import { loadGpu } from '../src/kernels/gpuDevice';
import { benchmarkJob } from '../src/physics/device/benchmark';
import { methodOf } from '../src/physics/device/methods';
import { sceneJob } from '../src/physics/device/scene';
import type { DeviceCase } from '../src/physics/device/schema';
import type { SceneInput } from './protocol';

export { sizeCurveJob } from '../src/physics/device/sizeCurve';

export const kernelBenchmark = async () => benchmarkJob(await loadGpu(true));

export async function deviceScene({ subject, index, sketch }: SceneInput<DeviceCase>) {
  if (sketch) return sceneJob(subject, index, { budget: 0 }, 120);
  const { processor } = subject.models[index];
  const gpu =
    methodOf(subject, index).usesGpu && processor !== 'cpu' ? await loadGpu(processor === 'gpu') : undefined;
  return sceneJob(subject, index, { gpu });
}
