import type { SparseVector } from "@pivotkit/linalg";
import type { Numbers } from "@pivotkit/model";
import { isZero, subtractProduct } from "../arithmetic.js";
import { checkClock } from "../clock.js";
import type { Fraction } from "../fraction.js";
import type { Entries } from "../linear/markowitz.js";

/** target −= factor · entries. */
export function subtractMultiple(
  target: Numbers<Fraction>,
  factor: Fraction,
  entries: Entries<Fraction>,
): void {
  const { index, value } = entries;
  if (index.length === 0 || isZero(factor)) return;
  checkClock();
  for (let k = 0; k < index.length; k++)
    target[index[k]] = subtractProduct(target[index[k]], factor, value[k]);
}

/** start − entries · dense. */
export function subtractDot(
  start: Fraction,
  { index, value }: Entries<Fraction>,
  dense: Numbers<Fraction>,
): Fraction {
  let sum = start;
  for (let k = 0; k < index.length; k++) sum = subtractProduct(sum, dense[index[k]], value[k]);
  return sum;
}

/** The vector's nonzeros, but for the one at `skipped`. */
export function pack(
  { count, index, value }: SparseVector<Fraction>,
  skipped: number = -1,
): Entries<Fraction> {
  const kept = Array.from(index.subarray(0, count)).filter((i: number): boolean => i !== skipped);
  return { index: kept, value: kept.map((i: number): Fraction => value[i]) };
}

/** Overwrites a vector with dense values, and lists their nonzeros. */
export function store(vector: SparseVector<Fraction>, dense: readonly Fraction[]): void {
  vector.count = 0;
  for (let i = 0; i < dense.length; i++) {
    vector.value[i] = dense[i];
    if (!isZero(dense[i])) vector.index[vector.count++] = i;
  }
}
