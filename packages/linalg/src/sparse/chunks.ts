// The arithmetic of the sweeps on one chunk: the four entries from `k` on. These are written out, and call nothing,
// so that V8 inlines four of them into one pass of a loop.

/** Takes the chunk's product with `x` from the slot that owns it. */
export function gather(
  x: Float64Array,
  owner: Int32Array,
  index: Int32Array,
  value: Float64Array,
  k: number,
): void {
  x[owner[k >> 2]] -=
    x[index[k]] * value[k] +
    x[index[k | 1]] * value[k | 1] +
    (x[index[k | 2]] * value[k | 2] + x[index[k | 3]] * value[k | 3]);
}

/** Subtracts the chunk from `x`, times the entry of the slot that owns it. */
export function scatter(
  x: Float64Array,
  owner: Int32Array,
  index: Int32Array,
  value: Float64Array,
  k: number,
): void {
  const factor = x[owner[k >> 2]];
  x[index[k]] -= factor * value[k];
  x[index[k | 1]] -= factor * value[k | 1];
  x[index[k | 2]] -= factor * value[k | 2];
  x[index[k | 3]] -= factor * value[k | 3];
}

export function product(x: Float64Array, index: Int32Array, value: Float64Array, k: number): number {
  return (
    x[index[k]] * value[k] +
    x[index[k | 1]] * value[k | 1] +
    (x[index[k | 2]] * value[k | 2] + x[index[k | 3]] * value[k | 3])
  );
}

export function subtract(
  x: Float64Array,
  factor: number,
  index: Int32Array,
  value: Float64Array,
  k: number,
): void {
  x[index[k]] -= factor * value[k];
  x[index[k | 1]] -= factor * value[k | 1];
  x[index[k | 2]] -= factor * value[k | 2];
  x[index[k | 3]] -= factor * value[k | 3];
}
