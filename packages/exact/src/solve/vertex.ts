// The exact check of a basis (Applegate, Cook, Dash and Espinoza, "Exact solutions to linear programming problems", 2007).
//
// A solve in doubles gives *advice*: a basis, and perhaps rough multipliers or a rough ray. Advice merely says where to
// look. A verdict is returned only if its proof holds in exact arithmetic.
import { AT_LOWER, AT_UPPER, excess, type Solution } from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";
import { compare, fractionArithmetic, isZero, sign, subtract } from "../arithmetic.js";
import { dot } from "../bulk.js";
import { mapInTime } from "../clock.js";
import type { Fraction } from "../fraction.js";
import { rebuildFarkas, rebuildRay } from "./certificates.js";
import { ExactBasis } from "./exact-basis.js";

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

export type Advice = Pick<Solution, "status" | "basis" | "farkas" | "ray">;

/** A basis that proves nothing yet, with its exact basic solution and reduced costs. */
export interface Vertex {
  readonly status?: undefined;
  readonly basis: Uint8Array;
  readonly values: Fraction[];
  readonly reducedCosts: Fraction[];
  /** How far each variable that is out of bounds is from them. */
  readonly primalInfeasibilities: Fraction[];
  /** The reduced costs of the variables that could improve the objective. */
  readonly dualInfeasibilities: Fraction[];
}

function primalInfeasibilitiesOf(
  { form: { lower, upper } }: ExactBasis,
  values: readonly Fraction[],
): Fraction[] {
  const excesses = mapInTime(
    values,
    (value: Fraction, j: number): Fraction => excess(fractionArithmetic, value, lower[j], upper[j]),
  );
  return excesses.filter((amount: Fraction): boolean => !isZero(amount));
}

function dualInfeasibilitiesOf(
  { form, statuses }: ExactBasis,
  reducedCosts: readonly Fraction[],
): Fraction[] {
  return reducedCosts.filter((reducedCost: Fraction, j: number): boolean => {
    if (isZero(reducedCost)) return false;
    const bestStatus = sign(reducedCost) > 0 ? AT_LOWER : AT_UPPER;
    const isFixed = compare(form.lower[j], form.upper[j]) === 0;
    return statuses[j] !== bestStatus && !isFixed;
  });
}

function pointOf({ form, statuses, firstLogical }: ExactBasis, values: Fraction[]): Omit<Outcome, "status"> {
  return {
    basis: statuses,
    values: values.slice(0, firstLogical),
    activities: values.slice(firstLogical),
    objective: dot(form.cost, values),
  };
}

/** Works out a basis of a working form exactly, and gives the verdict that it proves, if any. */
export function examine(form: Problem<Fraction>, statuses: Uint8Array, advice: Advice): Outcome | Vertex {
  const basis = new ExactBasis(form, statuses);
  const farkas = advice.farkas && rebuildFarkas(basis, advice.farkas);
  if (farkas) return { status: "infeasible", basis: basis.statuses, farkas };

  const values = basis.basicSolution();
  const primalInfeasibilities = primalInfeasibilitiesOf(basis, values);
  const isFeasible = primalInfeasibilities.length === 0;
  const ray = isFeasible && advice.ray && rebuildRay(basis, advice.ray);
  if (ray) return { status: "unbounded", ...pointOf(basis, values), ray };

  const prices = basis.combineRows(form.cost);
  const reducedCosts = mapInTime(
    form.cost,
    (cost: Fraction, j: number): Fraction => subtract(cost, prices[j]),
  );
  const dualInfeasibilities = dualInfeasibilitiesOf(basis, reducedCosts);
  if (!isFeasible || dualInfeasibilities.length > 0)
    return { basis: basis.statuses, values, reducedCosts, primalInfeasibilities, dualInfeasibilities };
  return {
    status: "optimal",
    ...pointOf(basis, values),
    reducedCosts: reducedCosts.slice(0, basis.firstLogical),
    // A logical's reduced cost is its row's dual.
    duals: reducedCosts.slice(basis.firstLogical),
  };
}
