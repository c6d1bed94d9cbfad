/** V8 keeps a typed array of up to this many bytes on its own heap, which is cheaper still than a share of a buffer. */
const ON_HEAP_BYTES = 64;

/** Beyond this, a buffer costs little next to the work on its contents, and each array is better freed by itself. */
const LARGEST_BUFFER = 1 << 16;

/**
 * Zeroed working arrays with one owner. A buffer costs more to allocate than an iteration on a small problem takes,
 * so small arrays share buffers. No result may point into them.
 */
export class Arena {
  private readonly bufferBytes: number;
  private buffer: ArrayBuffer | undefined = undefined;
  private used: number;

  /** A wrong guess at the total size costs only time. */
  constructor(expectedBytes: number) {
    this.bufferBytes = Math.min(expectedBytes, LARGEST_BUFFER);
    this.used = this.bufferBytes;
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

  bytes(length: number): Uint8Array {
    const offset = this.reserve(length);
    return offset < 0 ? new Uint8Array(length) : new Uint8Array(this.buffer as ArrayBuffer, offset, length);
  }

  /** Where the array starts in the present buffer, or -1 if it is better off by itself. */
  private reserve(bytes: number): number {
    if (bytes <= ON_HEAP_BYTES || bytes > Math.min(this.bufferBytes, LARGEST_BUFFER / 8)) return -1;
    if (this.used + bytes > this.bufferBytes) {
      this.buffer = new ArrayBuffer(this.bufferBytes);
      this.used = 0;
    }
    const offset = this.used;
    this.used += (bytes + 7) & -8;
    return offset;
  }
}
