import { KERNELS_WASM } from "./kernels.generated.ts";
import type { Kernels } from "./kernels.ts";
import { plainKernels } from "./plain-kernels.ts";

export type Backend = "simd" | "plain";

/** TypeScript declares WebAssembly only along with the DOM. */
declare const WebAssembly: {
  validate(bytes: Uint8Array): boolean;
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

const PAGE_BYTES = 65_536;
const CACHE_LINE_BYTES = 64;

let compiled: object | undefined;

export function fastestBackend(): Backend {
  return typeof WebAssembly === "object" && WebAssembly.validate(KERNELS_WASM) ? "simd" : "plain";
}

/** The memory of one run, with kernels that work on it. Its size is fixed, and it is collected with the run. */
export class Workspace {
  readonly kernels: Kernels;

  private readonly buffer: ArrayBuffer;
  private usedBytes = 0;

  /** `lengths` lists every array that will be taken from it, in entries of 8 bytes. */
  constructor(lengths: readonly number[], backend: Backend) {
    const bytes = lengths.reduce((total, length) => total + alignedBytes(length), 0);
    if (backend === "plain") {
      this.buffer = new ArrayBuffer(bytes);
      this.kernels = plainKernels(this.buffer);
      return;
    }
    const pages = Math.ceil(bytes / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    compiled ??= new WebAssembly.Module(KERNELS_WASM);
    this.buffer = memory.buffer;
    this.kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports;
  }

  reals(length: number): Float64Array {
    const array = new Float64Array(this.buffer, this.usedBytes, length);
    this.usedBytes += alignedBytes(length);
    return array;
  }

  /** `length` must be even. */
  words(length: number): Int32Array {
    return new Int32Array(this.buffer, this.reals(length / 2).byteOffset, length);
  }

  /** `length` must be even. */
  singles(length: number): Float32Array {
    return new Float32Array(this.buffer, this.reals(length / 2).byteOffset, length);
  }

  /** `length` must be a multiple of 4. */
  shorts(length: number): Int16Array {
    return new Int16Array(this.buffer, this.reals(length / 4).byteOffset, length);
  }
}

function alignedBytes(length: number): number {
  return Math.ceil((8 * length) / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
}
