// Exact proofs of infeasibility and of unboundedness, rebuilt from rough ones in doubles.
//
// Rounding each entry of a rough proof would break the equations that it must meet exactly. So only its free entries,
// its *weights*, are taken from the doubles, and the basis gives the rest. The result is then checked with no tolerance.
import { fromNumber, isBounded, isZero, negate, sign } from "../arithmetic.js";
import { dot } from "../bulk.js";
import { type Fraction, toNumber, ZERO } from "../fraction.js";
import { price } from "../price.js";
import type { ExactBasis } from "./exact-basis.js";

/** Weights keep this many digits: enough to prove with, and too few to hold rounding error. */
const WEIGHT_DIGITS = 10;
/** Weights below these shares of the largest are left out in turn, since the small ones are often noise. */
const LEAST_SHARES = [1, 1e-9];

function toFractions(doubles: Float64Array): Fraction[] {
  return Array.from(
    doubles,
    (double: number): Fraction => (Number.isFinite(double) ? fromNumber(double) : ZERO),
  );
}

/** The largest of the allowed weights alone, and then all of them. Each is rounded, and the largest is ±1. */
function candidateWeights(
  rough: readonly Fraction[],
  isAllowed: (weight: Fraction, variable: number) => boolean,
): Fraction[][] {
  const weights = rough.map((weight: Fraction, j: number): number =>
    isAllowed(weight, j) ? toNumber(weight) : 0,
  );
  const largest = weights.reduce(
    (most: number, weight: number): number => Math.max(most, Math.abs(weight)),
    0,
  );
  const shares = weights.map((weight: number): number => weight / largest);
  const rounded = (share: number): Fraction => fromNumber(Number(share.toPrecision(WEIGHT_DIGITS)));
  return LEAST_SHARES.map((least: number): Fraction[] =>
    shares.map((share: number): Fraction => (Math.abs(share) >= least ? rounded(share) : ZERO)),
  );
}

/**
 * Farkas multipliers by row, if the rough ones lead to any. Every point has d·x = 0 for each combination of rows
 * d = yᵀ[A −I], so none is feasible if the bounds force d·x < 0. The weights are the basic entries of d.
 */
export function rebuildFarkas(basis: ExactBasis, rough: Float64Array): Fraction[] | undefined {
  const roughRow = price(basis.form.matrix, toFractions(rough), (j: number): boolean => basis.isBasic(j));
  const isAllowed = (weight: Fraction, j: number): boolean => isBounded(basis.boundAhead(weight, j));
  for (const weights of candidateWeights(roughRow, isAllowed)) {
    const row = basis.combineRows(weights);
    const maximiser = row.map((entry: Fraction, j: number): Fraction => basis.boundAhead(entry, j));
    if (maximiser.every(isBounded) && sign(dot(row, maximiser)) < 0)
      return row.slice(basis.firstLogical).map(negate);
  }
  return undefined;
}

/** A ray by column that meets no bound and lowers the cost, if the rough one leads to any. The weights are its nonbasic entries. */
export function rebuildRay(basis: ExactBasis, rough: Float64Array): Fraction[] | undefined {
  const columnRates = toFractions(rough.slice(0, basis.firstLogical));
  const roughRay = [...columnRates, ...basis.residual(columnRates).map(negate)];
  const meetsNoBound = (rate: Fraction, j: number): boolean =>
    isZero(rate) || !isBounded(basis.boundAhead(rate, j));
  const isAllowed = (rate: Fraction, j: number): boolean => !basis.isBasic(j) && meetsNoBound(rate, j);
  for (const weights of candidateWeights(roughRay, isAllowed)) {
    const ray = basis.complete(weights);
    if (ray.every(meetsNoBound) && sign(dot(basis.form.cost, ray)) < 0)
      return ray.slice(0, basis.firstLogical);
  }
  return undefined;
}
