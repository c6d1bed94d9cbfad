// Iterative refinement (Gleixner, Steffy and Wolter, "Iterative refinement for linear programming", 2016).
//
// A basis can be wrong by less than doubles can see. Its *correction problem* is the working form as seen from that
// vertex through a magnifying glass: bounds are distances from the vertex, costs are its reduced costs, and both are
// scaled until the largest infeasibility is about 1. That problem has the same optimal bases, and doubles can see its
// faults. No answer rests on a problem in doubles, so its numbers may be rough.
import type { Problem } from "@pivotkit/model";
import { compare, isBounded, sign, subtract } from "../arithmetic.js";
import { mapInTime } from "../clock.js";
import { type Fraction, toNumber, ZERO } from "../fraction.js";
import type { Vertex } from "./vertex.js";

/** Numbers are kept within this and its reciprocal, so that products of a few still fit a double. */
const EXTREME = 1e60;
/** A magnified bound or cost is cut down to this, so that neither rounding nor scaling hides the infeasibilities. */
const FAR = 1e6;
/** Infeasibilities between 1 and this are left as they are: they suit the solver's tolerances already. */
const ORDINARY = 1e7;
/** A magnification is kept between this and its reciprocal, so that it fits a double with room for `EXTRA_SCALE`. */
const LEAST_SCALE = 1e-290;
/** Scaling can hide an infeasibility from the solver, so each return to a basis magnifies this much more. */
const EXTRA_SCALE = 1000;
/** Each round gains about seven digits. After this many rounds, or returns to one basis, doubles are not helping. */
const MOST_ROUNDS = 30;
const MOST_RETURNS = 3;

/** The values times `scale`, with the finite ones at most `largest` in size and nothing rounded to zero. */
function roughly(values: readonly Fraction[], scale: number = 1, largest: number = EXTREME): Float64Array {
  const rough = mapInTime(values, (value: Fraction): number => {
    if (!isBounded(value)) return toNumber(value);
    const size = Math.abs(toNumber(value)) * scale;
    return sign(value) * Math.min(largest, Math.max(1 / EXTREME, size));
  });
  return Float64Array.from(rough);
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

/** The factor that brings the largest infeasibility to between 1 and `ORDINARY`. */
function magnification(infeasibilities: readonly Fraction[]): number {
  let largest = LEAST_SCALE;
  for (const amount of infeasibilities) largest = Math.max(largest, Math.abs(toNumber(amount)));
  if (largest < 1) return 1 / largest;
  return largest <= ORDINARY ? 1 : Math.max(LEAST_SCALE, ORDINARY / largest);
}

/** The rounds of refinement of one working form. */
export class Refinement {
  private readonly visited: string[] = [];
  /** How often the latest basis had been seen before. */
  private returns: number = 0;
  private primalScale: number = 1;
  private dualScale: number = 1;

  constructor(private readonly form: Problem<Fraction>) {}

  /** Notes the basis that a round has reached, and says how refinement is going. */
  visit(basis: Uint8Array): "new" | "returned" | "stuck" {
    const key = basis.join("");
    this.returns = this.visited.filter((earlier: string): boolean => earlier === key).length;
    this.visited.push(key);
    if (this.visited.length > MOST_ROUNDS || this.returns === MOST_RETURNS) return "stuck";
    return this.returns > 0 ? "returned" : "new";
  }

  correctionProblem({ values, reducedCosts, primalInfeasibilities, dualInfeasibilities }: Vertex): Problem {
    const { lower, upper } = this.form;
    const extra = EXTRA_SCALE ** this.returns;
    // What is already right keeps its magnification, or the next round would undo it within the tolerances.
    if (primalInfeasibilities.length > 0) this.primalScale = magnification(primalInfeasibilities) * extra;
    if (dualInfeasibilities.length > 0) this.dualScale = magnification(dualInfeasibilities) * extra;
    const distance = (bound: Fraction, j: number): Fraction =>
      isBounded(bound) ? subtract(bound, values[j]) : bound;
    // A fixed variable cannot move, so its cost would only disturb the scaling.
    const cost = reducedCosts.map(
      (entry: Fraction, j: number): Fraction => (compare(lower[j], upper[j]) === 0 ? ZERO : entry),
    );
    return {
      ...toDoubles(this.form),
      cost: roughly(cost, this.dualScale, FAR),
      lower: roughly(mapInTime(lower, distance), this.primalScale, FAR),
      upper: roughly(mapInTime(upper, distance), this.primalScale, FAR),
    };
  }
}
