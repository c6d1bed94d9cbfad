import type { Result, Solution, Solver } from "@pivotkit/core";
import { openInDoubles } from "@pivotkit/lp";
import { fixIntegers, type Point, searchInstance, searchProblem, settledAt } from "@pivotkit/mip";
import { InputError, type Instance, type Logic, logicOfRows, type Problem } from "@pivotkit/model";
import { explain } from "./explain.js";
import { BRANCHINGS, NODE_SELECTIONS } from "./integer-options.js";
import type { Options } from "./options.js";
import { columnFinder, readPoint, readStart } from "./point.js";
import type { Toolkit } from "./toolkit.js";

/** Without some of its rows a model may have integers with no bounds, and a search that never ends. */
const CONFLICT_TEST_NODES = 10_000;

function refuseSenseless(options: Options<unknown>, logic: Logic | undefined): void {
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
  if (logic?.sets.length && (options.solutions ?? 1) > 1) {
    refuseAny(
      { solutions: true },
      `tells points apart by their integers, so it cannot go with the ordered set "${logic.sets[0].name}"`,
    );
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
function withIntegersFixed<N>(toolkit: Toolkit<N>, { values }: Point<N>, logic?: Logic): Partial<Result<N>> {
  const { instance } = toolkit;
  const { arithmetic, model } = instance;
  const settled = logic ? settledAt(arithmetic, instance.problem, logic, values) : instance.problem;
  const problem = fixIntegers(arithmetic, { ...settled, integer: model.integer }, values);
  const fixed = explain({ ...toolkit, instance: { ...instance, problem } }, toolkit.solve(problem), {
    ranging: true,
  });
  return fixed.duals ? { ...fixed, integersFixed: true } : {};
}

/** The option `hint` by column. */
function readHint<N>(instance: Instance<N>, hint: NonNullable<Options["hint"]>): (N | undefined)[] {
  const { variableNames } = instance.model;
  const known = variableNames.filter(
    (name: string): boolean => Object.hasOwn(hint, name) && hint[name] !== undefined,
  );
  const values = readPoint(
    instance,
    Object.fromEntries(known.map((name: string) => [name, hint[name]])),
    "hint",
  );
  return variableNames.map((name: string) => (Object.hasOwn(values, name) ? values[name] : undefined));
}

/** Solves a model that has integer variables, lazy constraints or logical ones. The toolkit's model lacks the last. */
export function solveInteger<N>(toolkit: Toolkit<N>, options: Options<N>, logic?: Logic): Result<N> {
  refuseSenseless(options, logic);
  const { instance, open, plan } = toolkit;
  const { nodeLimit, tolerances, seed, start, hint, cutoff, certificate } = options;
  const guide = plan.pivotsExactly ? undefined : (problem: Problem): Solver => openInDoubles(problem, plan);
  const integer = options.relax ? new Uint8Array(0) : instance.model.integer;
  const { solution, bound, points } = searchInstance(instance, integer, open, {
    ...options,
    ...plan,
    branching: builtIn(BRANCHINGS, options.branching),
    nodeSelection: builtIn(NODE_SELECTIONS, options.nodeSelection),
    start: start && readStart(instance, start),
    hint: hint && readHint(instance, hint),
    cutoff: cutoff === undefined ? undefined : instance.arithmetic.fromNumber(cutoff),
    logic,
    guide,
    request: typeof certificate === "object" ? { model: instance.model, output: certificate } : undefined,
    columnOf: options.lazy && columnFinder(instance, "A lazy constraint"),
  });

  // A conflict and a relaxation have regard to integrality.
  const settings = { ...plan, tracker: undefined, tolerances, seed, guide };
  const search = (problem: Problem<N>, nodes: number | undefined, kept: Logic | undefined): Solution<N> =>
    searchProblem(instance, problem, integer, open, { ...settings, nodeLimit: nodes, logic: kept });
  const whole = {
    ...toolkit,
    solve: (problem: Problem<N>): Solution<N> => search(problem, nodeLimit, logic),
  };
  const isFeasible = (problem: Problem<N>, rows: readonly number[]): boolean | undefined => {
    const { status, values } = search(
      problem,
      nodeLimit ?? CONFLICT_TEST_NODES,
      logic && logicOfRows(logic, rows),
    );
    return values ? true : status === "infeasible" ? false : undefined;
  };

  const { columns } = instance.problem.matrix;
  const conditional =
    logic && new Set([...logic.orZero, ...logic.indicators.map(({ row }) => columns + row)]);
  // Without a proof, "infeasible" may mean only that nothing beats the cutoff, and then there is nothing to explain.
  const hasProof = solution.farkas !== undefined || solution.crossed !== undefined;
  const isCutOff = cutoff !== undefined && solution.status === "infeasible" && !hasProof;
  const explained = { ...options, ranging: false, ...(isCutOff && { conflict: false, relaxation: false }) };
  const warnings = [
    { message: `No point is better than the cutoff of ${cutoff}. The model may have worse ones.` },
  ];

  const { basis: _, ...result } = {
    ...(options.ranging &&
      solution.status === "optimal" &&
      withIntegersFixed(toolkit, solution.points[0], logic)),
    ...explain(whole, solution, explained, { isFeasible, conditional }),
    bound,
    gap: solution.gap,
    nodes: solution.nodes,
    ...(isCutOff && { warnings }),
    ...(options.solutions && { solutions: points() }),
  };
  return result as Result<N>;
}
