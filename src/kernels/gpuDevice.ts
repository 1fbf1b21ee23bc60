import type { GPU } from 'gpu.js';

export interface GpuDevice {
  gpu: GPU;
  /** False for a software rasterizer, which is slower than a plain loop. */
  real: boolean;
  /** A lost context returns zeros and throws nothing, so ask after every read. */
  isLost(): boolean;
}

/** The device, a new one if the last was lost, or undefined where there is none. */
export type GpuProvider = () => GpuDevice | undefined;

const SOFTWARE = /swiftshader|llvmpipe|softpipe|software|basic render/i;

function openContext() {
  if (typeof OffscreenCanvas === 'undefined') return undefined;
  const canvas = new OffscreenCanvas(2, 2);
  const context = canvas.getContext('webgl2', { alpha: false, depth: false, antialias: false });
  if (!context?.getExtension('EXT_color_buffer_float')) return undefined;
  const names = context.getExtension('WEBGL_debug_renderer_info');
  const renderer = String(context.getParameter(names?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER));
  return { canvas, context, real: !SOFTWARE.test(renderer) };
}

// A worker keeps only a few contexts, so all its jobs share one.
let opened: ReturnType<typeof openContext>;
let device: GpuDevice | undefined;

function liveContext() {
  if (!opened || opened.context.isContextLost()) [opened, device] = [openContext(), undefined];
  return opened;
}

/** Fetches gpu.js, unless there is no adapter, or only a software one that nobody insists on. */
export async function loadGpu(evenIfSoftware: boolean): Promise<GpuProvider> {
  const first = liveContext();
  if (!first || !(first.real || evenIfSoftware)) return () => undefined;
  const library = await import('gpu.js');
  return () => {
    const live = liveContext();
    if (!live) return undefined;
    const { canvas, context, real } = live;
    return (device ??= {
      gpu: new library.GPU({ mode: 'webgl2', canvas, context }),
      real,
      isLost: () => context.isContextLost(),
    });
  };
}
