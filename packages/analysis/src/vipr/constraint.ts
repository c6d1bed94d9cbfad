// Linear constraints in exact numbers. A constraint is *absurd* if it has no terms and is false.
import type { Quotient } from "../verify/scalars.js";
import { checkRoom, commonDenominator, compare, over } from "./numbers.js";

/** Entry k is `nums[k] / den`, on the variable `index[k]`. The indices rise, and no entry is zero. */
export interface Vector {
  readonly index: readonly number[];
  readonly nums: readonly bigint[];
  readonly den: bigint;
}

export const AT_LEAST = 1;
export const EQUAL = 0;
export const AT_MOST = -1;
export type Relation = typeof AT_LEAST | typeof EQUAL | typeof AT_MOST;

export interface Constraint {
  readonly vector: Vector;
  readonly relation: Relation;
  readonly rhs: Quotient;
}

export function symbolOf(relation: Relation): string {
  return relation === EQUAL ? "=" : relation === AT_LEAST ? ">=" : "<=";
}

/** The same entries by rising index. */
export function sorted(vector: Vector): Vector {
  const { index, nums, den } = vector;
  if (index.every((j: number, k: number) => k === 0 || index[k - 1] < j)) return vector;
  const order = index.map((_: number, k: number) => k).sort((a: number, b: number) => index[a] - index[b]);
  return { index: order.map((k: number) => index[k]), nums: order.map((k: number) => nums[k]), den };
}

/** Puts values over their common denominator, and drops the zeros. */
export function toVector(variables: readonly number[], values: readonly Quotient[]): Vector {
  let den = 1n;
  for (const value of values) den = commonDenominator(den, value.den);
  checkRoom(den, values.length);
  const index: number[] = [];
  const nums: bigint[] = [];
  for (let k = 0; k < values.length; k++) {
    const value = values[k];
    if (value.num === 0n) continue;
    index.push(variables[k]);
    nums.push(over(den, value.num, value.den));
  }
  return sorted({ index, nums, den });
}

export function coefficientOf({ index, nums, den }: Vector, j: number): Quotient {
  return { num: nums[index.indexOf(j)] ?? 0n, den };
}

export function isSameVector(a: Vector, b: Vector): boolean {
  if (a === b) return true;
  if (a.index.length !== b.index.length) return false;
  return a.index.every((j: number, k: number) => j === b.index[k] && a.nums[k] * b.den === b.nums[k] * a.den);
}

/** Whether `0 relation rhs` is false. */
export function excludesZero(relation: Relation, { num }: Quotient): boolean {
  return relation === EQUAL ? num !== 0n : relation === AT_LEAST ? num > 0n : num < 0n;
}

export function isAbsurd({ vector, relation, rhs }: Constraint): boolean {
  return vector.index.length === 0 && excludesZero(relation, rhs);
}

/** Whether `relation rhs` says as much as the stated constraint does, of the same left side. */
export function isAsTight(relation: Relation, rhs: Quotient, stated: Constraint): boolean {
  if (relation !== EQUAL && relation !== stated.relation) return false;
  const order = compare(rhs, stated.rhs);
  return order === 0 || order === stated.relation;
}

export function dominates(known: Constraint, stated: Constraint): boolean {
  if (isAbsurd(known)) return true;
  return isSameVector(known.vector, stated.vector) && isAsTight(known.relation, known.rhs, stated);
}

/** The vector's value at a point whose coordinates, by variable, are `nums / den`. */
export function valueAt(vector: Vector, nums: readonly bigint[], den: bigint): Quotient {
  let num = 0n;
  for (let k = 0; k < vector.index.length; k++) num += vector.nums[k] * nums[vector.index[k]];
  return { num, den: vector.den * den };
}
