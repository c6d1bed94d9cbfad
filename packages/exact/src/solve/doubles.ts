// Problems in doubles whose optimal bases suggest where to go. No answer rests on them, so they may be rough.
import type { Problem } from "@pivotkit/model";
import { compare, isBounded, sign, subtract } from "../arithmetic.js";
import { mapInTime } from "../clock.js";
import { type Fraction, toNumber, ZERO } from "../fraction.js";
import type { Vertex } from "./vertex.js";

/** Numbers are kept within this and its reciprocal, so that products of a few still fit a double. */
const EXTREME = 1e60;
/** A magnified bound or cost is cut down to this, so that neither rounding nor scaling hides the violations. */
const FAR = 1e6;
/** Violations between 1 and this are left as they are: they suit the tolerances already. */
const ORDINARY = 1e7;

/** The values times `scale`, with the finite ones at most `largest` in size and nothing rounded to zero. */
function roughly(values: Fraction[], scale: number = 1, largest: number = EXTREME): Float64Array {
  return new Float64Array(
    mapInTime(values, (value: Fraction): number => {
      const size = Math.abs(toNumber(value)) * scale;
      return sign(value) * (isBounded(value) ? Math.min(largest, Math.max(1 / EXTREME, size)) : size);
    }),
  );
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

/** The factor that brings the largest violation to about 1, or 0 if there is none. */
export function magnification(violations: Fraction[]): number {
  const largest = violations.reduce(
    (most: number, violation: Fraction): number => Math.max(most, Math.abs(toNumber(violation))),
    1e-290,
  );
  return violations.length && Math.max(1 / largest, Math.min(1, ORDINARY / largest), 1e-290);
}

/**
 * A working form seen from a vertex through a magnifying glass: bounds are distances from its point, and costs are
 * its reduced costs (Gleixner, Steffy and Wolter, "Iterative refinement for linear programming", 2016).
 */
export function correctionProblem(
  form: Problem<Fraction>,
  { values, reducedCosts }: Vertex,
  primalScale: number,
  dualScale: number,
): Problem {
  const { lower, upper } = form;
  const distances = (bounds: Fraction[]): Float64Array =>
    roughly(
      mapInTime(
        bounds,
        (bound: Fraction, j: number): Fraction => (isBounded(bound) ? subtract(bound, values[j]) : bound),
      ),
      primalScale,
      FAR,
    );
  // A fixed variable cannot move, so its cost would only disturb the scaling.
  const cost = reducedCosts.map(
    (entry: Fraction, j: number): Fraction => (compare(lower[j], upper[j]) === 0 ? ZERO : entry),
  );
  return {
    ...toDoubles(form),
    cost: roughly(cost, dualScale, FAR),
    lower: distances(lower),
    upper: distances(upper),
  };
}
