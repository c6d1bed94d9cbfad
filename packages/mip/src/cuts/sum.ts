import type { Draft, Line } from "../rows.js";

/** A sparse sum of rows. */
export interface Sum {
  readonly dense: Float64Array;
  /** The variables that may have a term. Some may be listed twice. */
  touched: number[];
}

export function addTerm({ dense, touched }: Sum, variable: number, amount: number): void {
  if (dense[variable] === 0) touched.push(variable);
  const total = dense[variable] + amount;
  // What is left of a cancellation is rounding error.
  dense[variable] = Math.abs(total) <= 1e-14 * Math.abs(amount) ? 0 : total;
}

export function addLine(sum: Sum, { index, value }: Line, multiplier: number): void {
  for (let k = 0; k < index.length; k++) addTerm(sum, index[k], multiplier * value[k]);
}

/** Gives the row sum ≤ upper, and starts a new sum. */
export function takeSum(sum: Sum, upper: number): Draft {
  const { dense, touched } = sum;
  const index: number[] = [];
  const value: number[] = [];
  for (const variable of touched) {
    if (dense[variable] === 0) continue;
    index.push(variable);
    value.push(dense[variable]);
    dense[variable] = 0;
  }
  sum.touched = [];
  return { index, value, lower: -Infinity, upper };
}
