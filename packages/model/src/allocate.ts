// Every array has a buffer of its own. Cutting small arrays from a shared buffer would save a tiny solve about a
// quarter of its time, but a caller who transferred one result to a worker would then empty other solves' arrays.

/** A zeroed `Float64Array` that owns its buffer. */
export function doubles(length: number): Float64Array {
  return new Float64Array(length);
}

/** A zeroed `Int32Array` that owns its buffer. */
export function integers(length: number): Int32Array {
  return new Int32Array(length);
}

/** A zeroed `Uint8Array` that owns its buffer. */
export function bytes(length: number): Uint8Array {
  return new Uint8Array(length);
}
