// Giving a typed array a buffer of its own costs more than a small solve's whole iteration. So small arrays
// are cut from shared slabs. No part of a slab is handed out twice, and the collector frees it with its last array.
// Use these for working memory: posting such an array to a worker copies its whole slab.

const SLAB_BYTES = 1 << 16;
const LARGEST_SHARED_BYTES = SLAB_BYTES / 4;

/** The constructor of a typed array. */
interface ArrayType<T> {
  new (length: number): T;
  new (buffer: ArrayBuffer, offset: number, length: number): T;
}

let slab: ArrayBuffer;
let used = SLAB_BYTES;

function allocate<T>(Type: ArrayType<T>, length: number, size: number): T {
  if (size > LARGEST_SHARED_BYTES) return new Type(length);
  if (used + size >= SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  const array = new Type(slab, used, length);
  used += (size + 7) & ~7;
  return array;
}

/** A zeroed `Float64Array` that may share its buffer with others. */
export function doubles(length: number): Float64Array {
  return allocate<Float64Array>(Float64Array, length, 8 * length);
}

/** A zeroed `Int32Array` that may share its buffer with others. */
export function integers(length: number): Int32Array {
  return allocate<Int32Array>(Int32Array, length, 4 * length);
}

/** A zeroed `Uint8Array` that may share its buffer with others. */
export function bytes(length: number): Uint8Array {
  return allocate<Uint8Array>(Uint8Array, length, length);
}
