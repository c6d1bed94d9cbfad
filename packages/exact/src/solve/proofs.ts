// Each function returns a verdict only if its proof holds in exact arithmetic. Doubles merely suggest where to look.
import { BASIC, type Solution } from "@pivotkit/core";
import type { SparseMatrix } from "@pivotkit/model";
import { isBounded } from "../arithmetic.js";
import { checkClock } from "../clock.js";
import { type Fraction, numerator } from "../fraction.js";
import { lowestTerms } from "../linear/lowest-terms.js";
import { NOTHING, plus, type Ratio, signOf } from "../linear/ratio.js";
import type { Vertex } from "./vertex.js";

/** A solution in fractions. Where it has `values` it also has `activities` and `objective`. */
export interface ExactSolution extends Solution<Fraction> {
  /** By row. */
  readonly activities?: readonly Fraction[];
  /** costᵀ·values. */
  readonly objective?: Fraction;
  /** By column, when optimal. */
  readonly reducedCosts?: readonly Fraction[];
}

export type Outcome = Omit<ExactSolution, "iterations" | "counts">;

/** A sum this much smaller than its terms is taken for rounding error. */
const CANCELLED = 1e-9;
/** Suggested weights keep this many bits: enough to prove with, and too few to hold rounding error. */
const WEIGHT_BITS = 32;

function innerProduct(vector: readonly Ratio[], weight: (variable: number) => Fraction): Ratio {
  // Terms with the same denominator are added first, which needs no gcd.
  const terms = new Map<string, Ratio>();
  vector.forEach(({ num, den }: Ratio, j: number): void => {
    if (num === 0n || weight(j).n === 0n) return;
    checkClock();
    const term = { num: num * numerator(weight(j)), den: den * weight(j).d };
    const kind = String(term.den % 0x1fffffffffffffffn);
    terms.set(kind, plus(terms.get(kind) ?? NOTHING, term));
  });
  return [...terms.values()].reduce(plus, NOTHING);
}

/** The part of a solution that describes a feasible vertex. */
function point({ form, values, basis }: Vertex): Omit<Outcome, "status"> {
  const objective = innerProduct(values, (j: number): Fraction => form.cost[j]);
  const all = lowestTerms([...values, objective]);
  return {
    basis,
    values: all.slice(0, form.columnCount),
    activities: all.slice(form.columnCount, -1),
    objective: all[values.length],
  };
}

/** For a vertex with no violation of either kind. */
export function optimum(vertex: Vertex): Outcome {
  const { columnCount } = vertex.form;
  const all = lowestTerms(vertex.reducedCosts);
  return {
    status: "optimal",
    ...point(vertex),
    reducedCosts: all.slice(0, columnCount),
    duals: all.slice(columnCount),
  };
}

/** Exact weights in about the given proportions, the largest being ±1. */
function roundWeights(weights: number[]): Ratio[] {
  const largest = weights.reduce((most: number, weight: number) => Math.max(most, Math.abs(weight)), 0);
  return weights.map((weight: number): Ratio => {
    const share = weight / largest;
    if (!(Math.abs(share) > 2 ** -200)) return NOTHING;
    if (Math.abs(share) === 1) return { num: BigInt(share), den: 1n };
    const bits = WEIGHT_BITS - Math.floor(Math.log2(Math.abs(share)));
    return { num: BigInt(Math.round(share * 2 ** bits)), den: 1n << BigInt(bits) };
  });
}

/** matrix·vector or matrixᵀ·vector, without the entries that are only rounding error. */
function cleanProduct(matrix: SparseMatrix, vector: ArrayLike<number>, transposed: boolean): number[] {
  const sums = new Float64Array(transposed ? matrix.columns : matrix.rows);
  const sizes = new Float64Array(sums.length);
  for (let j = 0; j < matrix.columns; j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const to = transposed ? j : matrix.index[k];
      const term = matrix.value[k] * vector[transposed ? matrix.index[k] : j];
      sums[to] += term;
      sizes[to] += Math.abs(term);
    }
  }
  return Array.from(sums, (sum: number, i: number) => (Math.abs(sum) > CANCELLED * sizes[i] ? sum : 0));
}

/** The largest of the allowed weights alone, since the rest are often noise, and then all of them. */
function* selections(weights: number[], allowed: (variable: number) => boolean): Generator<Ratio[]> {
  const all = roundWeights(weights.map((weight: number, j: number): number => (allowed(j) ? weight : 0)));
  const largest = all.map((weight: Ratio): Ratio => (weight.den === 1n ? weight : NOTHING));
  yield largest;
  if (all.some((weight: Ratio): boolean => weight.den !== 1n)) yield all;
}

/**
 * Every point has d·x = 0 for any d = −[A −I]ᵀy, so none is feasible if the bounds force d·x > 0.
 * Such a d follows from its basic entries, which are read from the multipliers in doubles.
 */
export function proveInfeasible(
  vertex: Vertex,
  doubles: SparseMatrix,
  farkas: Float64Array,
): Outcome | undefined {
  const { form, basis } = vertex;
  const bound = (j: number, sign: number): Fraction => (sign > 0 ? form.lower : form.upper)[j];
  const suggested = cleanProduct(doubles, farkas, true)
    .map((sum: number): number => -sum)
    .concat(Array.from(farkas));
  const allowed = (j: number): boolean => basis[j] === BASIC && isBounded(bound(j, suggested[j]));
  for (const weights of selections(suggested, allowed)) {
    const d = vertex.price(weights.map(({ num, den }: Ratio): Ratio => (num ? { num: -num, den } : NOTHING)));
    weights.forEach((weight: Ratio, j: number): void => {
      if (basis[j] === BASIC) d[j] = weight;
    });
    const taken = (j: number): Fraction => bound(j, signOf(d[j]));
    if (d.some(({ num }: Ratio, j: number): boolean => num !== 0n && !isBounded(taken(j)))) continue;
    if (signOf(innerProduct(d, taken)) <= 0) continue;
    return { status: "infeasible", basis, farkas: lowestTerms(d.slice(form.columnCount)) };
  }
  return undefined;
}

/** For a feasible vertex. A ray follows from its nonbasic entries, which are read from the ray in doubles. */
export function proveUnbounded(
  vertex: Vertex,
  doubles: SparseMatrix,
  ray: Float64Array,
): Outcome | undefined {
  const { form, basis } = vertex;
  const isOpen = (j: number, sign: number): boolean => !isBounded((sign > 0 ? form.upper : form.lower)[j]);
  const suggested = Array.from(ray.subarray(0, form.columnCount)).concat(cleanProduct(doubles, ray, false));
  const allowed = (j: number): boolean => basis[j] !== BASIC && isOpen(j, suggested[j]);
  for (const weights of selections(suggested, allowed)) {
    const direction = vertex.complete([...weights]);
    if (direction.some((rate: Ratio, j: number): boolean => rate.num !== 0n && !isOpen(j, signOf(rate))))
      continue;
    if (signOf(innerProduct(direction, (j: number): Fraction => form.cost[j])) >= 0) continue;
    return { status: "unbounded", ...point(vertex), ray: lowestTerms(direction.slice(0, form.columnCount)) };
  }
  return undefined;
}
