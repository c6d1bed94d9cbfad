// Changes to one row that keep its integer points and cut off fractional ones.
import { PROPAGATION_TOLERANCE } from "../domain.js";
import { largestSize } from "../rows.js";
import { sideOf, signOf } from "../sides.js";
import type { Row } from "../types.js";
import { commonDivisor } from "../whole.js";

export type EditableRow = { -readonly [Field in keyof Row]: Row[Field] };

/** A coefficient is changed only if it moves by this share of its size. */
const LEAST_CHANGE = 1e-4;

/** The largest value of sign·row within the bounds by side, leaving out one column. */
export function largestActivity(row: Row, sign: number, bound: Float64Array, skipped: number = -1): number {
  const { index, value } = row;
  let sum = 0;
  for (let k = 0; k < index.length; k++) {
    if (index[k] === skipped || value[k] === 0) continue;
    sum -= Math.abs(value[k]) * bound[sideOf(index[k], sign * value[k]) ^ 1];
  }
  return sum;
}

/** Turns a row that has only a lower bound into one that has only an upper bound. */
export function orient(row: EditableRow): void {
  if (row.upper < Infinity) return;
  for (let k = 0; k < row.value.length; k++) row.value[k] = -row.value[k];
  [row.lower, row.upper] = [-Infinity, -row.lower];
}

export function divide(row: EditableRow, divisor: number): void {
  for (let k = 0; k < row.value.length; k++) row.value[k] /= divisor;
  row.lower /= divisor;
  row.upper /= divisor;
}

/** Scales up a row of small coefficients, so that absolute tolerances mean something for it. */
export function magnify(row: EditableRow): void {
  const largest = largestSize(row.value);
  if (largest > 0 && largest < 1) divide(row, 2 ** Math.floor(Math.log2(largest)));
}

/**
 * Divides a row of integer columns by its coefficients' common divisor, and rounds its bounds inwards, so that
 * they cross if no whole activity fits. Rows whose coefficients would grow past `largest` are left.
 */
export function divideEvenly(row: EditableRow, integer: Uint8Array, largest: number): void {
  if (!row.index.every((j: number): number => integer[j])) return;
  const divisor = commonDivisor(row.value);
  if (divisor === 0 || (divisor < 1 && largestSize(row.value) > largest * divisor)) return;
  divide(row, divisor);
  for (let k = 0; k < row.value.length; k++) row.value[k] = Math.round(row.value[k]);
  const allowance = (bound: number): number =>
    Math.min(0.5, PROPAGATION_TOLERANCE / Math.min(1, divisor) + 1e-14 * Math.abs(bound));
  row.lower = Math.ceil(row.lower - allowance(row.lower));
  row.upper = Math.floor(row.upper + allowance(row.upper));
}

/** In a row with only an upper bound, no integer column needs more weight than the row can be exceeded by. */
export function tightenCoefficients(row: EditableRow, integer: Uint8Array, bound: Float64Array): void {
  const { index, value } = row;
  const excess = largestActivity(row, 1, bound) - row.upper;
  if (!(excess > PROPAGATION_TOLERANCE)) return;
  for (let k = 0; k < index.length; k++) {
    const weight = Math.abs(value[k]);
    if (!integer[index[k]] || excess >= weight * (1 - LEAST_CHANGE)) continue;
    row.upper += (weight - excess) * bound[sideOf(index[k], value[k]) ^ 1];
    value[k] = Math.sign(value[k]) * excess;
  }
}

/**
 * `bound` holds what follows from raising a binary's side. If the row (with only an upper bound) then has slack
 * at every point, the binary's coefficient takes that slack up. True if the row changed.
 */
export function absorbSlack(row: EditableRow, side: number, bound: Float64Array): boolean {
  const column = side >> 1;
  const k = row.index.indexOf(column);
  const others = largestActivity(row, 1, bound, column);
  const weight = signOf(side) * row.value[k];
  const slack = row.upper - weight * bound[side] - others;
  if (!(slack > LEAST_CHANGE * Math.max(1, Math.abs(weight)))) return false;
  const roomOtherwise = row.upper - weight * (bound[side] - 1);
  const change = roomOtherwise - others;
  const noise = 1e-13 * (Math.abs(others) + Math.abs(row.upper) + Math.abs(roomOtherwise - row.upper));
  const newWeight = Math.abs(change) <= noise ? 0 : change;
  row.value[k] = signOf(side) * newWeight;
  row.upper = roomOtherwise + newWeight * (bound[side] - 1);
  return true;
}
