import { type ConflictOptions, findConflict, findRanging, findRelaxation } from "@pivotkit/analysis";
import { afterAttempt, nameSolution, type Result, type Solution } from "@pivotkit/core";
import { withDeadline } from "@pivotkit/exact";
import { solveFrom } from "@pivotkit/lp";
import { forEachNamed, InputError, type Instance, type Problem, unknownName } from "@pivotkit/model";
import { rules } from "./built-ins.js";
import type { Options } from "./options.js";
import type { Toolkit } from "./toolkit.js";

/** Ranges are read from the tableau of the model as written, which presolve and exact checks never build. */
function withRanging<N>({ instance, open, plan }: Toolkit<N>, solution: Solution<N>): Result<N> {
  const { deadline } = plan;
  const solver = open(instance.problem);
  const again = solveFrom(solver, solution.basis, { method: "resume", deadline });
  if (again.status !== "optimal") return nameSolution(instance, solution);
  const ranged = again.iterations === 0 ? solution : afterAttempt(solution, again);
  return {
    ...nameSolution(instance, ranged),
    ...withDeadline(deadline, () => findRanging(instance, solver, { deadline })),
  };
}

/** The weights of the option `relaxation` by row, if it has any. */
function readWeights<N>(
  { model, arithmetic }: Instance<N>,
  { relaxation }: Options<N>,
): Map<number, N> | undefined {
  if (typeof relaxation !== "object") return undefined;
  const rowOf = new Map(model.constraintNames.map((name: string, i: number) => [name, i]));
  const weights = new Map<number, N>();
  forEachNamed(relaxation.weights, ["relaxation", "weights"], (weight: unknown, name: string): void => {
    const row = rowOf.get(name);
    if (row === undefined)
      throw unknownName(
        `relaxation weighs "${name}", which is not a constraint of the model.`,
        name,
        rowOf.keys(),
      );
    if (!Number.isFinite(weight) || (weight as number) <= 0)
      throw new InputError(`The weight of "${name}" in relaxation must be a finite number above 0.`);
    weights.set(row, arithmetic.fromNumber(weight as number));
  });
  return weights;
}

/** The proofs that these two rules end hold for the plain ratio test, which in doubles takes tiny entries for zero. */
function withCauseOfCycle<N>({ instance, setup }: Toolkit<N>, result: Result<N>): Result<N> {
  const { rule, ratioTest } = setup;
  const isProved = (rule === rules.bland || rule === rules.lexicographic) && ratioTest === "plain";
  if (!isProved || instance.arithmetic.exact) return result;
  const message = `Rule "${rule.name}" cannot cycle in exact arithmetic, so round-off made this basis repeat. Solve in exact mode, or allow a cure for cycling.`;
  return { ...result, warnings: [{ message }] };
}

/** Names a solution, with the ranges, conflict or relaxation that the options ask for. `search` is for integer models. */
export function explain<N>(
  toolkit: Toolkit<N>,
  solution: Solution<N>,
  options: Options<N>,
  search: Omit<ConflictOptions<N>, "deadline"> = {},
): Result<N> {
  const { instance, open, plan } = toolkit;
  const weights = readWeights(instance, options);
  plan.tracker?.enter("result");
  if (solution.status === "optimal" && options.ranging) return withRanging(toolkit, solution);
  const result = nameSolution(instance, solution);
  if (solution.status === "cycled") return withCauseOfCycle(toolkit, result);
  if (solution.status !== "infeasible") return result;
  const conflict = options.conflict
    ? findConflict(instance, open, solution, { ...search, deadline: plan.deadline })
    : undefined;
  const relaxation = options.relaxation
    ? findRelaxation(instance, (problem: Problem<N>) => toolkit.solve(problem), weights)
    : undefined;
  return { ...result, ...(conflict && { conflict }), ...(relaxation && { relaxation }) };
}
