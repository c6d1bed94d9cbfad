import type { Problem } from "@pivotkit/model";
import { modelOf } from "@pivotkit/testing";
import { solve } from "pivotkit";
import { reduceProblem } from "../src/index.js";
import { activitiesOf, objectiveOf } from "./evaluate.js";
import type { IntegerProblem } from "./integer-problems.js";

/** The search in fractions, which uses no integer presolve. */
function solveExactly(problem: Problem, integer: Uint8Array) {
  const model = { ...modelOf(problem), integer };
  const { status, objective, values } = solve(model, { exact: true, presolve: false, nodeLimit: 300 });
  return {
    status,
    objective: Number(objective),
    values: model.variableNames.map((name) => Number(values?.[name])),
  };
}

export function pointFault(problem: IntegerProblem, values: Float64Array): string | undefined {
  const { matrix, integer } = problem;
  const sizes = activitiesOf(
    { ...problem, matrix: { ...matrix, value: matrix.value.map(Math.abs) } },
    values.map(Math.abs),
  );
  const row = activitiesOf(problem, values).findIndex(
    (activity, i) =>
      !(Math.max(problem.rowLower[i] - activity, activity - problem.rowUpper[i]) <= 1e-8 + 1e-14 * sizes[i]),
  );
  if (row >= 0) return `row ${row} is broken`;
  const column = values.findIndex(
    (x, j) =>
      x < problem.lower[j] || x > problem.upper[j] || (integer[j] && Math.abs(x - Math.round(x)) > 1e-8),
  );
  return column >= 0 ? `column ${column} is ${values[column]}` : undefined;
}

/**
 * Why presolve changed the answer to an integer problem, or "unjudged" if a search did not end. `hide` stands for
 * constraints that presolve does not see: it changes the bounds of the columns with the given original indices.
 */
export function integerFault(
  problem: IntegerProblem,
  settings = {},
  hide = (given: Problem, _: ArrayLike<number>) => given,
): string | undefined {
  const reduction = reduceProblem(problem, { ...settings, integer: problem.integer });
  if (reduction.status === "unchanged") return undefined;
  const truth = solveExactly(hide(problem, [...problem.integer.keys()]), problem.integer);
  if (truth.status === "node-limit") return "unjudged";
  if (reduction.status === "infeasible")
    return truth.status === "infeasible" ? undefined : `refuted, but ${truth.status}`;
  const found = solveExactly(hide(reduction.problem, reduction.keptColumns), reduction.integer);
  if (found.status === "node-limit") return "unjudged";
  if (found.status !== truth.status) return `${found.status}, but truly ${truth.status}`;
  if (found.status !== "optimal") return undefined;
  const values = reduction.restoreValues(found.values);
  const allowed = 1e-6 * Math.max(1e-3, Math.abs(truth.objective));
  const objectives = [found.objective + reduction.offset, objectiveOf(problem, values)];
  if (objectives.some((objective) => !(Math.abs(objective - truth.objective) <= allowed)))
    return `${objectives}, but truly ${truth.objective}`;
  return pointFault(problem, values);
}
