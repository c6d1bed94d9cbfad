// A verdict is returned only if its proof holds in exact arithmetic. Doubles merely suggest where to look.
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC, excess, type Solution } from "@pivotkit/core";
import { indices, type Problem } from "@pivotkit/model";
import {
  compare,
  fractionArithmetic,
  fromNumber,
  isBounded,
  isZero,
  negate,
  sign,
  subtract,
  subtractProduct,
  zeros,
} from "../arithmetic.js";
import { dot, price } from "../bulk.js";
import { mapInTime } from "../clock.js";
import { type Fraction, toNumber, ZERO } from "../fraction.js";
import { factorBasis } from "../linear/basis.js";

/** A solution in fractions. Where it has `values` it also has `activities` and `objective`. */
export interface ExactSolution extends Solution<Fraction> {
  /** By row. */
  readonly activities?: Fraction[];
  /** costᵀ·values. */
  readonly objective?: Fraction;
  /** By column, when optimal. */
  readonly reducedCosts?: Fraction[];
}

export type Outcome = Omit<ExactSolution, "iterations" | "counts">;

/** What a solve in doubles suggests. */
export type Advice = Pick<Solution, "status" | "basis" | "farkas" | "ray">;

/** A basis that proves nothing yet, with its exact point and reduced costs. */
export interface Vertex {
  readonly status?: undefined;
  readonly basis: Uint8Array;
  readonly values: Fraction[];
  readonly reducedCosts: Fraction[];
  /** How far each variable that is out of bounds is from them. */
  readonly primalViolations: Fraction[];
  /** The reduced costs of the variables that could improve the objective. */
  readonly dualViolations: Fraction[];
}

/** Suggested weights keep this many digits: enough to prove with, and too few to hold rounding error. */
const WEIGHT_DIGITS = 10;
/** Weights below these shares of the largest are left out in turn, since the small ones are often noise. */
const LEAST_SHARES = [1, 1e-9];

/** The largest of the allowed weights alone, and then all of them. Each is rounded, and the largest is ±1. */
function selections(
  suggested: Fraction[],
  allowed: (weight: Fraction, variable: number) => boolean,
): Fraction[][] {
  const weights = suggested.map((weight: Fraction, j: number): number =>
    allowed(weight, j) ? toNumber(weight) : 0,
  );
  const largest = weights.reduce(
    (most: number, weight: number): number => Math.max(most, Math.abs(weight)),
    0,
  );
  return LEAST_SHARES.map((least: number): Fraction[] =>
    weights.map(
      (weight: number): Fraction =>
        Math.abs(weight / largest) >= least
          ? fromNumber(Number((weight / largest).toPrecision(WEIGHT_DIGITS)))
          : ZERO,
    ),
  );
}

function suggestion(doubles: Float64Array): Fraction[] {
  return Array.from(
    doubles,
    (double: number): Fraction => (Number.isFinite(double) ? fromNumber(double) : ZERO),
  );
}

/** Works out a basis of a working form exactly, and gives the verdict that it proves, if any. */
export function examine(
  { matrix, cost, lower, upper }: Problem<Fraction>,
  statuses: Uint8Array,
  advice: Advice,
): Outcome | Vertex {
  const { rows, columns, start, index, value } = matrix;
  const firstLogical = columns - rows;

  // Too few basic variables are made up with logicals, as are those that only looked independent in doubles.
  const chosen = indices(columns).filter((j: number): boolean => statuses[j] === BASIC);
  const basic = new Int32Array(rows).map(
    (_: number, position: number): number => chosen[position] ?? firstLogical,
  );
  const solve = factorBasis({ ...matrix, firstLogical }, basic, true);
  const basis = new Uint8Array(columns).map((_: number, j: number): number => {
    if (isBounded(upper[j]) && (statuses[j] === AT_UPPER || !isBounded(lower[j]))) return AT_UPPER;
    return isBounded(lower[j]) ? AT_LOWER : AT_ZERO;
  });
  for (const j of basic) basis[j] = BASIC;

  /** −[A −I]·x. */
  function residual(x: Fraction[]): Fraction[] {
    const sums = zeros(rows);
    mapInTime(x, (entry: Fraction, j: number): void => {
      for (let k = start[j]; k < start[j + 1]; k++)
        sums[index[k]] = subtractProduct(sums[index[k]], entry, value[k]);
    });
    return sums;
  }

  /** Fills in the basic entries, which must be zero, so that [A −I]·x = 0. */
  function complete(x: Fraction[]): Fraction[] {
    solve(residual(x)).forEach((entry: Fraction, position: number): void => {
      x[basic[position]] = entry;
    });
    return x;
  }

  /** yᵀ[A −I] for the y that makes it agree with `weights` on the basis. */
  function combineRows(weights: Fraction[]): Fraction[] {
    const y = solve(
      Array.from(basic, (j: number): Fraction => weights[j]),
      true,
    );
    const sums = price(matrix, y, (j: number): boolean => basis[j] !== BASIC);
    for (const j of basic) sums[j] = weights[j];
    return sums;
  }

  /** The bound that a variable meets when it moves at this rate, or zero if it stays. */
  const boundAhead = (rate: Fraction, j: number): Fraction =>
    isZero(rate) ? ZERO : (sign(rate) > 0 ? upper : lower)[j];

  // Every point has d·x = 0 for any d = yᵀ[A −I], so none is feasible if the bounds force d·x < 0.
  // Such a d follows from its basic entries, which are read from the multipliers in doubles.
  if (advice.farkas) {
    const suggested = price(matrix, suggestion(advice.farkas), (j: number): boolean => basis[j] === BASIC);
    for (const weights of selections(suggested, (weight: Fraction, j: number): boolean =>
      isBounded(boundAhead(weight, j)),
    )) {
      const d = combineRows(weights);
      const bounds = d.map(boundAhead);
      if (bounds.every(isBounded) && sign(dot(d, bounds)) < 0) {
        return { status: "infeasible", basis, farkas: d.slice(firstLogical).map(negate) };
      }
    }
  }

  const values = complete(
    Array.from(
      basis,
      (status: number, j: number): Fraction =>
        status === AT_LOWER ? lower[j] : status === AT_UPPER ? upper[j] : ZERO,
    ),
  );
  const primalViolations = mapInTime(
    values,
    (entry: Fraction, j: number): Fraction => excess(fractionArithmetic, entry, lower[j], upper[j]),
  ).filter(sign);
  const point = primalViolations.length === 0 && {
    basis,
    values: values.slice(0, firstLogical),
    activities: values.slice(firstLogical),
    objective: dot(cost, values),
  };

  // A ray follows from its nonbasic entries, which are read from the ray in doubles.
  if (point && advice.ray) {
    const ofColumns = suggestion(advice.ray.slice(0, firstLogical));
    const suggested = [...ofColumns, ...residual(ofColumns).map(negate)];
    const isOpen = (rate: Fraction, j: number): boolean => isZero(rate) || !isBounded(boundAhead(rate, j));
    for (const weights of selections(
      suggested,
      (rate: Fraction, j: number): boolean => basis[j] !== BASIC && isOpen(rate, j),
    )) {
      const ray = complete(weights);
      if (ray.every(isOpen) && sign(dot(cost, ray)) < 0)
        return { status: "unbounded", ...point, ray: ray.slice(0, firstLogical) };
    }
  }

  // A logical's reduced cost is its row's dual.
  const reducedCosts = mapInTime(
    combineRows(cost),
    (sum: Fraction, j: number): Fraction => subtract(cost[j], sum),
  );
  const dualViolations = reducedCosts.filter(
    (entry: Fraction, j: number): boolean =>
      !isZero(entry) &&
      basis[j] !== (sign(entry) > 0 ? AT_LOWER : AT_UPPER) &&
      compare(lower[j], upper[j]) !== 0,
  );
  if (!point || dualViolations.length > 0)
    return { basis, values, reducedCosts, primalViolations, dualViolations };
  return {
    status: "optimal",
    ...point,
    reducedCosts: reducedCosts.slice(0, firstLogical),
    duals: reducedCosts.slice(firstLogical),
  };
}
