import type { Arithmetic, Numbers } from "@pivotkit/model";
import { copyInto } from "../numbers.js";

/** V8 keeps a typed array of up to this many bytes on its own heap, which is cheaper still than a share of a buffer. */
const ON_HEAP_BYTES = 64;

const BUFFER_BYTES = 4096;
const LARGEST_SHARE = BUFFER_BYTES / 2;

/**
 * The working arrays of one state, all zero at first. A buffer costs more to allocate than an iteration on a small
 * problem takes, so small arrays share buffers. These belong to the one state, and no result points into them.
 */
export class Memory<N> {
  private buffer: ArrayBuffer | undefined = undefined;
  private used: number = BUFFER_BYTES;

  constructor(private readonly arithmetic: Arithmetic<N>) {}

  numbers(length: number): Numbers<N> {
    return this.arithmetic.exact
      ? this.arithmetic.array(length)
      : (this.doubles(length) as unknown as Numbers<N>);
  }

  /** A copy, with `more` zeros at its end. */
  copyOf(source: ArrayLike<N>, more: number = 0): Numbers<N> {
    return copyInto(this.numbers(source.length + more), source);
  }

  doubles(length: number): Float64Array {
    const offset = this.reserve(8 * length);
    return offset < 0
      ? new Float64Array(length)
      : new Float64Array(this.buffer as ArrayBuffer, offset, length);
  }

  integers(length: number): Int32Array {
    const offset = this.reserve(4 * length);
    return offset < 0 ? new Int32Array(length) : new Int32Array(this.buffer as ArrayBuffer, offset, length);
  }

  /** Where the array starts in the present buffer, or -1 if it is better off by itself. */
  private reserve(bytes: number): number {
    if (bytes <= ON_HEAP_BYTES || bytes > LARGEST_SHARE) return -1;
    if (this.used + bytes > BUFFER_BYTES) {
      this.buffer = new ArrayBuffer(BUFFER_BYTES);
      this.used = 0;
    }
    const offset = this.used;
    this.used += 8 * Math.ceil(bytes / 8);
    return offset;
  }
}
