import { findConflict, findRelaxation } from "@pivotkit/analysis";
import { nameSolution, type OpenSolver, type Result } from "@pivotkit/core";
import { exactInstance } from "@pivotkit/exact";
import {
  type Branching,
  bestBound,
  bestEstimate,
  branchAndCut,
  type CutFamilies,
  depthFirst,
  exactBranchAndBound,
  type IntegerProblem,
  type IntegerSolution,
  mostFractional,
  type NodeSelection,
  type Point,
  type Progress,
  pseudocost,
  type Row,
  reliability,
  rowsOf,
  type SearchOptions,
} from "@pivotkit/mip";
import {
  byName,
  createModel,
  InputError,
  type Instance,
  ModelError,
  type PlainConstraint,
  type Problem,
  toInstance,
} from "@pivotkit/model";
import { explain } from "./explain.js";
import type { Options } from "./options.js";
import { columnFinder, readStart } from "./point.js";
import type { Toolkit } from "./toolkit.js";
import { aBoolean, aCount, aFunction, anAmount, type Check, isObject, must, oneOf } from "./value-checks.js";

/** A feasible point of an integer model. */
export interface IntegerPoint<N = number, V extends string = string> {
  readonly objective: N;
  readonly values: Record<V, N>;
}

/** The options that only integer models use. */
export interface IntegerOptions<N = number, V extends string = string> {
  /** The relative gap at which to stop. Default 1e-6, or 0 with `exact`. */
  readonly gap?: number;
  readonly nodeLimit?: number;
  /** Adds `solutions`: this many of the best points, which differ in their integer variables. */
  readonly solutions?: number;
  /** `false` turns all cutting planes off, and `{ gomory: false }` one family. */
  readonly cuts?: boolean | CutFamilies;
  readonly heuristics?: boolean;
  readonly branching?: "reliability" | "pseudocost" | "most-fractional" | Branching;
  readonly nodeSelection?: "best-bound" | "best-estimate" | "depth-first" | NodeSelection;
  /** Sees each point before it is accepted, and returns by name the constraints that it breaks, if any. */
  lazy?(values: Record<V, N>): Readonly<Record<string, PlainConstraint<V>>> | undefined;
  /** Called about every 50 ms. Return `false` to cancel. */
  onProgress?(progress: Progress): unknown;
  /** Called with each point that is the best so far. Return `false` to cancel. */
  onSolution?(point: IntegerPoint<N, V>, progress: Progress): unknown;
}

const BRANCHINGS: readonly Branching[] = [reliability, pseudocost, mostFractional];
const NODE_SELECTIONS: readonly NodeSelection[] = [bestBound, bestEstimate, depthFirst];
/** Without some of its rows a model may have integers with no bounds, and a search that never ends. */
const CONFLICT_TEST_NODES = 10_000;
const CUT_FAMILIES: readonly string[] = ["gomory", "mir", "cover", "clique", "impliedBound"];

export function integerOptionChecks(): Record<keyof IntegerOptions, Check> {
  const aPlugIn = (builtIns: readonly { name: string }[]): Check =>
    oneOf(
      builtIns.map(({ name }) => name),
      "start",
    );
  const isSwitch = ([family, on]: [string, unknown]): boolean =>
    CUT_FAMILIES.includes(family) && typeof (on ?? true) === "boolean";
  return {
    gap: anAmount,
    nodeLimit: aCount,
    solutions: must(
      "a whole number of at least 1",
      (value: number) => aCount(value) === undefined && value > 0,
    ),
    cuts: must(
      `true, false, or an object that sets any of ${CUT_FAMILIES.join(", ")} to one of those`,
      (value: unknown) =>
        isObject(value) ? Object.entries(value).every(isSwitch) : typeof value === "boolean",
    ),
    heuristics: aBoolean,
    branching: aPlugIn(BRANCHINGS),
    nodeSelection: aPlugIn(NODE_SELECTIONS),
    lazy: aFunction,
    onProgress: aFunction,
    onSolution: aFunction,
  };
}

function refuseSenseless(options: Options<unknown>): void {
  const given = (["steps", "observer", "basis"] as const).find((key) => options[key]);
  const culprit = options.method === "geometric" ? "method geometric" : given;
  if (culprit !== undefined) {
    throw new InputError(
      `The option ${culprit} is for a single LP, and this model needs a search. Use the option relax to ignore integrality.`,
    );
  }
  const analysis = (["ranging", "conflict", "relaxation"] as const).find((key) => options[key]);
  if (options.lazy && analysis !== undefined) {
    throw new InputError(
      `The option ${analysis} needs every constraint, and lazy shows only some. Give one of them.`,
    );
  }
}

/** Lazy constraints are read as a model of their own, so they take the same forms and get the same checks. */
function lazyRows<N>(instance: Instance<N>, lazy: NonNullable<Options<N>["lazy"]>): SearchOptions<N>["lazy"] {
  const { model, arithmetic } = instance;
  const columnOf = columnFinder(instance, "A lazy constraint");
  return (values: ArrayLike<N>): Row<N>[] => {
    const constraints = lazy(byName(model.variableNames, (j: number): N => values[j])) ?? {};
    try {
      if (constraints instanceof Promise)
        throw new InputError("lazy must return its constraints, not a promise.");
      const carrier = createModel({ sense: "min", objective: {}, constraints });
      const { problem } = (arithmetic.exact ? exactInstance(carrier) : toInstance(carrier)) as Instance<N>;
      const columns = carrier.variableNames.map(columnOf);
      return rowsOf(arithmetic, problem).map(
        (row: Row<N>, i: number): Row<N> => ({
          ...row,
          index: row.index.map((j: number): number => columns[j]),
          name: carrier.constraintNames[i],
        }),
      );
    } catch (error) {
      throw error instanceof ModelError ? new InputError(`In what lazy returned: ${error.message}`) : error;
    }
  };
}

/** An objective of the minimised problem, as the model states it. */
function inModelTerms<N>({ model, arithmetic, offset }: Instance<N>, objective: N): N {
  return model.sense === "max" ? arithmetic.subtract(offset, objective) : arithmetic.add(offset, objective);
}

function namePoint<N>(instance: Instance<N>, { objective, values }: Point<N>): IntegerPoint<N> {
  return {
    objective: inModelTerms(instance, objective),
    values: byName(instance.model.variableNames, (j: number): N => values[j]),
  };
}

function nameProgress({ model }: Instance<unknown>, { objective, bound, ...rest }: Progress): Progress {
  const stated = (value: number): number => model.offset + (model.sense === "max" ? -value : value);
  return { ...rest, ...(objective !== undefined && { objective: stated(objective) }), bound: stated(bound) };
}

function searchOptions<N>({ instance, plan }: Toolkit<N>, options: Options<N>): SearchOptions<N> {
  const { model } = instance;
  const {
    gap,
    nodeLimit,
    seed,
    tolerances,
    solutions,
    cuts,
    heuristics,
    start,
    lazy,
    onProgress,
    onSolution,
  } = options;
  const plugIn = <T extends { name: string }>(builtIns: readonly T[], chosen?: string | T): T | undefined =>
    typeof chosen === "string" ? builtIns.find(({ name }: T): boolean => name === chosen) : chosen;
  return {
    ...{ gap, nodeLimit, seed, tolerances, solutions, cuts, heuristics },
    offset: model.sense === "max" ? -model.offset : model.offset,
    deadline: plan.deadline,
    iterationLimit: plan.iterationLimit,
    presolve: plan.presolve,
    branching: plugIn(BRANCHINGS, options.branching),
    nodeSelection: plugIn(NODE_SELECTIONS, options.nodeSelection),
    start: start && readStart(instance, start),
    lazy: lazy && lazyRows(instance, lazy),
    onProgress: onProgress && ((progress: Progress): unknown => onProgress(nameProgress(instance, progress))),
    onSolution:
      onSolution &&
      ((point: Point<N>, progress: Progress): unknown =>
        onSolution(namePoint(instance, point), nameProgress(instance, progress))),
    nameOf: (variable: number): string =>
      model.variableNames[variable] ?? model.constraintNames[variable - model.variableNames.length],
  };
}

function search<N>(
  { instance, open }: Toolkit<N>,
  problem: IntegerProblem<N>,
  options: SearchOptions<N>,
): IntegerSolution<N> {
  if (instance.arithmetic.exact) return exactBranchAndBound(problem, instance.arithmetic, open, options);
  const inDoubles = [problem, open, options] as unknown as [IntegerProblem, OpenSolver, SearchOptions];
  return branchAndCut(...inDoubles) as unknown as IntegerSolution<N>;
}

/** The duals and ranges of the LP in which the integer variables are fixed at the point. */
function withIntegersFixed<N>(toolkit: Toolkit<N>, { values }: Point<N>): Partial<Result<N>> {
  const { model, problem, arithmetic } = toolkit.instance;
  const [lower, upper] = [arithmetic.array(values.length), arithmetic.array(values.length)];
  for (let j = 0; j < values.length; j++) {
    lower[j] = model.integer[j] ? values[j] : problem.lower[j];
    upper[j] = model.integer[j] ? values[j] : problem.upper[j];
  }
  const instance = { ...toolkit.instance, problem: { ...problem, lower, upper } };
  const fixed = explain({ ...toolkit, instance }, toolkit.solve(instance.problem), { ranging: true });
  const { duals, reducedCosts, ranging, degenerate, mayNotBeUnique } = fixed;
  return duals ? { duals, reducedCosts, ranging, degenerate, mayNotBeUnique, integersFixed: true } : {};
}

/** The conflict and the relaxation that the options ask for, both with regard to integrality. */
function diagnose<N>(
  toolkit: Toolkit<N>,
  options: Options<N>,
  integer: Uint8Array,
  { farkas }: IntegerSolution<N>,
): Partial<Result<N>> {
  const { instance, open, plan } = toolkit;
  const { deadline, iterationLimit } = plan;
  const { tolerances, seed } = options;
  const solveWhole = (problem: Problem<N>, nodeLimit?: number): IntegerSolution<N> => {
    const padded = new Uint8Array(problem.matrix.columns);
    padded.set(integer);
    return search(
      toolkit,
      { ...problem, integer: padded },
      { deadline, iterationLimit, nodeLimit, tolerances, seed },
    );
  };
  const isFeasible = (problem: Problem<N>): boolean | undefined => {
    const { status, points } = solveWhole(problem, options.nodeLimit ?? CONFLICT_TEST_NODES);
    return points.length > 0 || (status === "infeasible" ? false : undefined);
  };
  const conflict = options.conflict && findConflict(instance, open, { farkas }, { deadline, isFeasible });
  const relaxation =
    options.relaxation &&
    findRelaxation(instance, (elastic: Problem<N>) => {
      const { status, points } = solveWhole(elastic, options.nodeLimit);
      return { status, values: points[0]?.values };
    });
  return { ...(conflict && { conflict }), ...(relaxation && { relaxation }) };
}

/** Solves a model that has integer variables or lazy constraints. */
export function solveInteger<N>(toolkit: Toolkit<N>, options: Options<N>): Result<N> {
  refuseSenseless(options);
  const { instance } = toolkit;
  const { model } = instance;
  const integer = options.relax ? new Uint8Array(model.integer.length) : model.integer;
  const solution = search(toolkit, { ...instance.problem, integer }, searchOptions(toolkit, options));
  const { status, points, bound, gap, nodes } = solution;
  // A search has no basis, and a status of its own.
  const { basis: _, ...named } = nameSolution(instance, {
    ...solution,
    ...points[0],
    status: "cancelled",
    basis: new Uint8Array(0),
  });
  const unproved = bound === Infinity || bound === -Infinity;
  return {
    ...named,
    status,
    bound: unproved ? (model.sense === "max" ? -bound : bound) : inModelTerms(instance, bound as N),
    gap,
    nodes,
    ...(options.solutions && { solutions: points.map((point: Point<N>) => namePoint(instance, point)) }),
    ...(options.ranging && status === "optimal" && withIntegersFixed(toolkit, points[0])),
    ...(status === "infeasible" && diagnose(toolkit, options, integer, solution)),
  } as Result<N>;
}
