import { inModelSense, type Result, type Solution } from "@pivotkit/core";
import { exactInstance } from "@pivotkit/exact";
import {
  branchAndCut,
  exactBranchAndBound,
  type IntegerSolution,
  type Point,
  type Progress,
  type Row,
  rowsOf,
  type SearchOptions,
} from "@pivotkit/mip";
import {
  byName,
  createModel,
  InputError,
  type Instance,
  ModelError,
  type Numbers,
  nameOf,
  type Problem,
  toInstance,
} from "@pivotkit/model";
import { explain } from "./explain.js";
import { BRANCHINGS, type IntegerPoint, NODE_SELECTIONS } from "./integer-options.js";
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
  if (lazy) {
    refuseAny(
      { ranging, conflict, relaxation },
      "needs every constraint, and lazy shows only some. Give one of them",
    );
  }
}

/** Lazy constraints are read as a model of their own, so they take the same forms and get the same checks. */
function lazyRows<N>(instance: Instance<N>, lazy: NonNullable<Options<N>["lazy"]>): SearchOptions<N>["lazy"] {
  const { model, arithmetic } = instance;
  const columnOf = columnFinder(instance, "A lazy constraint");
  return (values: ArrayLike<N>): Row<N>[] => {
    const constraints = lazy(byName(model.variableNames, (j: number): N => values[j])) ?? {};
    if (constraints instanceof Promise)
      throw new InputError("lazy must return its constraints, not a promise.");
    try {
      const carrier = createModel({ sense: "min", objective: {}, constraints });
      const { problem } = (arithmetic.exact ? exactInstance : toInstance)(carrier) as Instance<N>;
      return rowsOf(problem).map(
        (row: Row<N>, i: number): Row<N> => ({
          ...row,
          index: row.index.map((j: number): number => columnOf(carrier.variableNames[j])),
          name: carrier.constraintNames[i],
        }),
      );
    } catch (error) {
      throw error instanceof ModelError ? new InputError(`In what lazy returned: ${error.message}`) : error;
    }
  };
}

function builtIn<T extends { name: string }>(builtIns: readonly T[], chosen?: string | T): T | undefined {
  return builtIns.find(({ name }: T): boolean => name === chosen) ?? (chosen as T | undefined);
}

/** The duals and ranges of the LP in which the integer variables are fixed at the point. */
function withIntegersFixed<N>(toolkit: Toolkit<N>, { values }: Point<N>): Partial<Result<N>> {
  const { instance } = toolkit;
  const fix = (bounds: Numbers<N>): Numbers<N> =>
    (bounds as unknown as N[]).map(
      (bound: N, j: number): N => (instance.model.integer[j] ? values[j] : bound),
    ) as unknown as Numbers<N>;
  const problem = {
    ...instance.problem,
    lower: fix(instance.problem.lower),
    upper: fix(instance.problem.upper),
  };
  const fixed = explain({ ...toolkit, instance: { ...instance, problem } }, toolkit.solve(problem), {
    ranging: true,
  });
  return fixed.duals ? { ...fixed, integersFixed: true } : {};
}

/** Solves a model that has integer variables or lazy constraints. */
export function solveInteger<N>(toolkit: Toolkit<N>, options: Options<N>): Result<N> {
  refuseSenseless(options);
  const { instance, open, plan } = toolkit;
  const { model, arithmetic } = instance;
  const { nodeLimit, tolerances, seed, start, lazy, onProgress, onSolution } = options;
  const sense = model.sense === "max" ? -1 : 1;
  const limits = { ...plan, nodeLimit, tolerances, seed };

  /** Also for problems that add continuous columns to the model's. The answer has the form of an LP's. */
  const search = (problem: Problem<N>, settings: SearchOptions<N>): IntegerSolution<N> & Solution<N> => {
    const integer = Uint8Array.from(problem.cost, (_: N, j: number): number =>
      options.relax ? 0 : model.integer[j],
    );
    // Which of the two number types N is shows only at run time.
    const [given, opens, chosen] = [{ ...problem, integer }, open, settings] as never[];
    const found = (
      arithmetic.exact
        ? exactBranchAndBound(given, arithmetic as never, opens, chosen)
        : branchAndCut(given, opens, chosen)
    ) as IntegerSolution<N>;
    return { ...found, ...found.points[0], basis: new Uint8Array(0) } as IntegerSolution<N> & Solution<N>;
  };

  const isFeasible = (problem: Problem<N>): boolean | undefined => {
    const { status, values } = search(problem, { ...limits, nodeLimit: nodeLimit ?? CONFLICT_TEST_NODES });
    return values ? true : status === "infeasible" ? false : undefined;
  };

  const stated = (objective: N): N => arithmetic.add(inModelSense(instance, objective), instance.offset);

  const namePoint = ({ objective, values }: Point<N>): IntegerPoint<N> => ({
    objective: stated(objective),
    values: byName(model.variableNames, (j: number): N => values[j]),
  });

  const nameProgress = (progress: Progress): Progress => ({
    ...progress,
    ...(progress.objective !== undefined && { objective: model.offset + sense * progress.objective }),
    bound: model.offset + sense * progress.bound,
  });

  const solution = search(instance.problem, {
    ...options,
    ...plan,
    offset: sense * model.offset,
    branching: builtIn(BRANCHINGS, options.branching),
    nodeSelection: builtIn(NODE_SELECTIONS, options.nodeSelection),
    start: start && readStart(instance, start),
    lazy: lazy && lazyRows(instance, lazy),
    onProgress: onProgress && ((progress: Progress): unknown => onProgress(nameProgress(progress))),
    onSolution: (point: Point<N>, progress: Progress): unknown =>
      onSolution?.(namePoint(point), nameProgress(progress)),
    nameOf: (variable: number): string => nameOf(model, variable),
  });
  const { status, points, bound, gap, nodes } = solution;
  // A conflict and a relaxation have regard to integrality.
  const whole = { ...toolkit, solve: (problem: Problem<N>): Solution<N> => search(problem, limits) };
  const { basis: _, ...result } = {
    ...(options.ranging && status === "optimal" && withIntegersFixed(toolkit, points[0])),
    ...explain(whole, solution, { ...options, ranging: false }, isFeasible),
    bound: bound === Infinity || bound === -Infinity ? sense * (bound as number) : stated(bound as N),
    gap,
    nodes,
    ...(options.solutions && { solutions: points.map(namePoint) }),
  };
  return result as Result<N>;
}
