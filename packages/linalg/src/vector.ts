import { doubles, integers } from "@pivotkit/model";
import type { SparseVector } from "./backend.js";

export function createVector(length: number): SparseVector {
  return { count: 0, index: integers(length), value: doubles(length) };
}

export function clearVector(vector: SparseVector): void {
  const { count, index, value } = vector;
  if (count * 8 > value.length) value.fill(0);
  else for (let k = 0; k < count; k++) value[index[k]] = 0;
  vector.count = 0;
}

/** Rebuilds the list of nonzeros after `value` was written directly. */
export function indexVector(vector: SparseVector): void {
  const { index, value } = vector;
  let count = 0;
  for (let i = 0; i < value.length; i++) if (value[i] !== 0) index[count++] = i;
  vector.count = count;
}
