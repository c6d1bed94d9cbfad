// Pricing: the product of a vector of weights with each column of a matrix, as for reduced costs or a row of the tableau.
//
// A column's sum needs only the denominators of the weights that it meets, which may be far shorter than the common
// one of all weights. What is carried needlessly must be cancelled again by a long gcd. So the columns are put in
// *classes* by the length of the longest denominator that they meet, and each class has its own common denominator.
import { type SparseMatrix, sequence } from "@pivotkit/model";
import { isZero, multiply, zeros } from "./arithmetic.js";
import { lowestTerms, overCommon } from "./bulk.js";
import { forEachInTime, mapInTime } from "./clock.js";
import { cancel, type Fraction, ZERO } from "./fraction.js";
import { bitLength, LONG, lcm } from "./integers.js";

/** Lengths within a class differ by at most this factor. Narrower classes cancel less, but each finds its denominator anew. */
const CLASS_WIDTH = 1.05;
/** The class of a weight that is zero, and of a column that meets no other. */
const NO_CLASS = -1;

function classOf(weight: Fraction): number {
  if (isZero(weight)) return NO_CLASS;
  return weight.d < LONG ? 0 : Math.round(Math.log(bitLength(weight.d)) / Math.log(CLASS_WIDTH));
}

/** The wanted columns whose sums need not be zero, by class. */
function classify(
  { columns, start, index }: SparseMatrix<Fraction>,
  weights: readonly Fraction[],
  isWanted: (column: number) => boolean,
): Iterable<number[]> {
  const rowClasses = mapInTime(weights, classOf);
  const classes = new Map<number, number[]>();
  for (let j = 0; j < columns; j++) {
    let highest = NO_CLASS;
    for (let k = start[j]; k < start[j + 1]; k++) highest = Math.max(highest, rowClasses[index[k]]);
    if (highest === NO_CLASS || !isWanted(j)) continue;
    const members = classes.get(highest) ?? [];
    members.push(j);
    classes.set(highest, members);
  }
  return classes.values();
}

function priceClass(
  { start, index, value }: SparseMatrix<Fraction>,
  weights: readonly Fraction[],
  members: readonly number[],
): Fraction[] {
  const met = weights.map((): Fraction => ZERO);
  for (const j of members) {
    for (let k = start[j]; k < start[j + 1]; k++) met[index[k]] = weights[index[k]];
  }
  const { nums, den } = overCommon(met);
  // Each column's entries have a short denominator of their own, which is divided in last.
  const columnDens = sequence(members.length, (): bigint => 1n);
  const sums = sequence(members.length, (): bigint => 0n);
  forEachInTime(members, (j: number, at: number): void => {
    for (let k = start[j]; k < start[j + 1]; k++) {
      const weight = nums[index[k]];
      if (weight === 0n) continue;
      const { s, n, d } = value[k];
      const common = lcm(columnDens[at], d);
      if (common !== columnDens[at]) sums[at] *= common / columnDens[at];
      sums[at] += weight * (s * n * (common / d));
      columnDens[at] = common;
    }
  });
  const reduced = lowestTerms({ nums: sums, den });
  return mapInTime(
    reduced,
    (sum: Fraction, at: number): Fraction => multiply(sum, cancel(1n, columnDens[at])),
  );
}

/** weightsᵀ·matrix for the wanted columns, and zero for the rest. */
export function price(
  matrix: SparseMatrix<Fraction>,
  weights: ArrayLike<Fraction>,
  isWanted: (column: number) => boolean,
): Fraction[] {
  const listed = Array.from(weights);
  const sums = zeros(matrix.columns);
  for (const members of classify(matrix, listed, isWanted)) {
    for (const [at, sum] of priceClass(matrix, listed, members).entries()) sums[members[at]] = sum;
  }
  return sums;
}
