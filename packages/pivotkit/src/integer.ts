import type { Result, Solution } from "@pivotkit/core";
import { fixIntegers, type Point, searchInstance, searchProblem } from "@pivotkit/mip";
import { InputError, type Problem } from "@pivotkit/model";
import { explain } from "./explain.js";
import { BRANCHINGS, NODE_SELECTIONS } from "./integer-options.js";
import type { Options } from "./options.js";
import { columnFinder, readStart } from "./point.js";
import type { Toolkit } from "./toolkit.js";

/** Without some of its rows a model may have integers with no bounds, and a search that never ends. */
const CONFLICT_TEST_NODES = 10_000;

function refuseSenseless(options: Options<unknown>): void {
  const { method, steps, observer, basis, lazy, ranging, conflict, relaxation } = options;
  const refuseAny = (given: Record<string, unknown>, reason: string): void => {
    for (const key in given) if (given[key]) throw new InputError(`The option ${key} ${reason}.`);
  };
  refuseAny(
    { "method geometric": method === "geometric", steps, observer, basis },
    "is for a single LP, and this model needs a search. Use the option relax to ignore integrality",
  );
  if (options.exact) {
    const { separators, primalHeuristics, propagators } = options;
    refuseAny({ separators, primalHeuristics, propagators }, "works in doubles, so it cannot go with exact");
  }
  if (lazy) {
    refuseAny(
      { ranging, conflict, relaxation },
      "needs every constraint, and lazy shows only some. Give one of them",
    );
  }
}

function builtIn<T extends { name: string }>(builtIns: readonly T[], chosen?: string | T): T | undefined {
  return builtIns.find(({ name }: T): boolean => name === chosen) ?? (chosen as T | undefined);
}

/** The duals and ranges of the LP in which the integer variables are fixed at the point. */
function withIntegersFixed<N>(toolkit: Toolkit<N>, { values }: Point<N>): Partial<Result<N>> {
  const { instance } = toolkit;
  const problem = fixIntegers(
    instance.arithmetic,
    { ...instance.problem, integer: instance.model.integer },
    values,
  );
  const fixed = explain({ ...toolkit, instance: { ...instance, problem } }, toolkit.solve(problem), {
    ranging: true,
  });
  return fixed.duals ? { ...fixed, integersFixed: true } : {};
}

/** Solves a model that has integer variables or lazy constraints. */
export function solveInteger<N>(toolkit: Toolkit<N>, options: Options<N>): Result<N> {
  refuseSenseless(options);
  const { instance, open, plan } = toolkit;
  const { nodeLimit, tolerances, seed, start } = options;
  const integer = options.relax ? new Uint8Array(0) : instance.model.integer;
  const { solution, bound, points } = searchInstance(instance, integer, open, {
    ...options,
    ...plan,
    branching: builtIn(BRANCHINGS, options.branching),
    nodeSelection: builtIn(NODE_SELECTIONS, options.nodeSelection),
    start: start && readStart(instance, start),
    columnOf: options.lazy && columnFinder(instance, "A lazy constraint"),
  });

  // A conflict and a relaxation have regard to integrality.
  const search = (problem: Problem<N>, nodes: number | undefined): Solution<N> =>
    searchProblem(instance, problem, integer, open, { ...plan, nodeLimit: nodes, tolerances, seed });
  const whole = { ...toolkit, solve: (problem: Problem<N>): Solution<N> => search(problem, nodeLimit) };
  const isFeasible = (problem: Problem<N>): boolean | undefined => {
    const { status, values } = search(problem, nodeLimit ?? CONFLICT_TEST_NODES);
    return values ? true : status === "infeasible" ? false : undefined;
  };

  const { basis: _, ...result } = {
    ...(options.ranging && solution.status === "optimal" && withIntegersFixed(toolkit, solution.points[0])),
    ...explain(whole, solution, { ...options, ranging: false }, isFeasible),
    bound,
    gap: solution.gap,
    nodes: solution.nodes,
    ...(options.solutions && { solutions: points() }),
  };
  return result as Result<N>;
}
