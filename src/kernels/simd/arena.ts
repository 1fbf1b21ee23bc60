import { BINARY } from './binary';

/** The functions of asm/. Their arguments are numbers and addresses, and are described there. */
export type Simd = Record<
  | 'evaluateGates'
  | 'setSlots'
  | 'feedSlots'
  | 'moments'
  | 'collide'
  | 'prepareGain'
  | 'upwind'
  | 'blend'
  | 'dugksFaces'
  | 'dugksTransport'
  | 'dugksScattered'
  | 'substituteFour',
  (...numbers: number[]) => void
>;

const PAGE = 65536;
const CACHE_LINE = 64;

let compiled: WebAssembly.Module | undefined;

/** The SIMD functions with a memory of their own, which starts as zeros and is freed with this object. */
export class Arena {
  readonly simd: Simd;
  private readonly memory = new WebAssembly.Memory({ initial: 1 });
  /** The address 0 means “none”. */
  private used = CACHE_LINE;

  constructor() {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(BINARY), (letter) => letter.charCodeAt(0)));
    this.simd = new WebAssembly.Instance(compiled, { env: { memory: this.memory } }).exports as Simd;
  }

  /** The address of room for so many doubles. Views that were taken before are void. */
  reserve(doubles: number): number {
    const address = this.used;
    this.used += CACHE_LINE * Math.ceil((8 * doubles) / CACHE_LINE);
    const lacking = this.used - this.memory.buffer.byteLength;
    if (lacking > 0) this.memory.grow(Math.ceil(lacking / PAGE));
    return address;
  }

  doubles(address: number, length: number): Float64Array {
    return new Float64Array(this.memory.buffer, address, length);
  }

  integers(address: number, length: number): Int32Array {
    return new Int32Array(this.memory.buffer, address, length);
  }

  storeDoubles(values: ArrayLike<number>): number {
    const address = this.reserve(values.length);
    this.doubles(address, values.length).set(values);
    return address;
  }

  storeIntegers(values: ArrayLike<number>): number {
    const address = this.reserve(values.length / 2);
    this.integers(address, values.length).set(values);
    return address;
  }
}
