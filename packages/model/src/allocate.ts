// Giving a typed array a buffer of its own costs more than a small solve's whole iteration. So small arrays
// are cut from shared slabs. No part of a slab is handed out twice, and the collector frees it with its last array.
// Use these for working memory: posting such an array to a worker copies its whole slab.

const SLAB_BYTES = 1 << 16;
const LARGEST_SHARED_BYTES = SLAB_BYTES / 4;

let slab: ArrayBuffer | undefined;
let used = 0;

/** Reserves room in `slab`, which it may replace, and returns the offset. */
function reserve(size: number): number {
  if (slab === undefined || used + size > SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  const offset = used;
  used += (size + 7) & ~7;
  return offset;
}

/** A zeroed `Float64Array` that may share its buffer with others. */
export function doubles(length: number): Float64Array {
  if (length * 8 > LARGEST_SHARED_BYTES) return new Float64Array(length);
  const offset = reserve(length * 8);
  return new Float64Array(slab as ArrayBuffer, offset, length);
}

/** A zeroed `Int32Array` that may share its buffer with others. */
export function integers(length: number): Int32Array {
  if (length * 4 > LARGEST_SHARED_BYTES) return new Int32Array(length);
  const offset = reserve(length * 4);
  return new Int32Array(slab as ArrayBuffer, offset, length);
}

/** A zeroed `Uint8Array` that may share its buffer with others. */
export function bytes(length: number): Uint8Array {
  if (length > LARGEST_SHARED_BYTES) return new Uint8Array(length);
  const offset = reserve(length);
  return new Uint8Array(slab as ArrayBuffer, offset, length);
}
