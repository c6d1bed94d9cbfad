// Problems in doubles whose optimal bases suggest where to go. No answer rests on them, so they may be rough.
import { BASIC } from "@pivotkit/core";
import { type Problem, rationalToNumber, type SparseMatrix } from "@pivotkit/model";
import { compare, isBounded } from "../arithmetic.js";
import { checkClock } from "../clock.js";
import { type Fraction, toNumber } from "../fraction.js";
import { abs, bitLength } from "../integers/bits.js";
import { gapTo, type Ratio } from "../linear/ratio.js";
import type { Vertex } from "./vertex.js";
import { withIdentity } from "./working-form.js";

/** Numbers are kept within this and its reciprocal, so that products of a few still fit a double. */
const EXTREME = 1e60;
/** A magnified bound or cost is cut down to this, so that neither rounding nor scaling hides the violations. */
const FAR = 1e6;
/** Violations between 1 and this power of two are left as they are: they suit the tolerances already. */
const ORDINARY_BITS = 24;

function clamp(value: number, largest: number): number {
  return Math.max(-largest, Math.min(largest, value));
}

function roughly(values: ArrayLike<Fraction>): Float64Array {
  return new Float64Array(values.length).map((_: number, k: number): number => {
    const value = values[k];
    if (k % 64 === 0) checkClock();
    const double = toNumber(value);
    if (value.n === 0n || !isBounded(value)) return double;
    return Math.abs(double) < 1 / EXTREME ? Number(value.s) / EXTREME : clamp(double, EXTREME);
  });
}

export function toDoubles({ matrix, cost, lower, upper, rowLower, rowUpper }: Problem<Fraction>): Problem {
  return {
    matrix: { ...matrix, value: roughly(matrix.value) },
    cost: roughly(cost),
    lower: roughly(lower),
    upper: roughly(upper),
    rowLower: roughly(rowLower),
    rowUpper: roughly(rowUpper),
  };
}

/** The power of two that brings the largest violation to about 1, or undefined if there is none. */
export function magnification(violations: readonly Ratio[]): number | undefined {
  if (violations.length === 0) return undefined;
  const bits = violations.reduce((least: number, { num, den }: Ratio): number => {
    checkClock();
    return Math.min(least, bitLength(den) - bitLength(abs(num)));
  }, Infinity);
  return bits >= 0 ? bits : Math.min(0, bits + ORDINARY_BITS);
}

function magnified({ num, den }: Ratio, bits: number): number {
  if (num === 0n) return 0;
  checkClock();
  const scaled = bits < 0 ? { num, den: den << BigInt(-bits) } : { num: num << BigInt(bits), den };
  return clamp(rationalToNumber(scaled), FAR);
}

/**
 * The problem seen from a vertex through a magnifying glass: bounds are distances from its point, and costs are
 * its reduced costs (Gleixner, Steffy and Wolter, "Iterative refinement for linear programming", 2016).
 * The logicals now have costs, so they become columns, and every row is fixed at zero.
 */
export function correctionProblem(
  vertex: Vertex,
  doubles: SparseMatrix,
  primalBits: number,
  dualBits: number,
): Problem {
  const { lower, upper } = vertex.form;
  const distances = (bounds: Fraction[]): Float64Array =>
    Float64Array.from(bounds, (bound: Fraction, j: number): number =>
      isBounded(bound) ? magnified(gapTo(bound, vertex.values[j]), primalBits) : toNumber(bound),
    );
  const matrix = withIdentity(doubles, -1);
  return {
    matrix: { ...matrix, value: new Float64Array(matrix.value) },
    // A fixed variable cannot move, so its cost would only disturb the scaling.
    cost: Float64Array.from(vertex.reducedCosts, (cost: Ratio, j: number): number =>
      compare(lower[j], upper[j]) === 0 ? 0 : magnified(cost, dualBits),
    ),
    lower: distances(lower),
    upper: distances(upper),
    rowLower: new Float64Array(doubles.rows),
    rowUpper: new Float64Array(doubles.rows),
  };
}

/** The basis without the copies of the logicals that follow them. A basic copy stands for its logical. */
export function foldCopies(basis: Uint8Array, columns: number, rows: number): Uint8Array {
  const folded = basis.slice(0, columns + rows);
  for (let j = folded.length; j < basis.length; j++) {
    if (basis[j] === BASIC) folded[columns + ((j - columns) % rows)] = BASIC;
  }
  return folded;
}
