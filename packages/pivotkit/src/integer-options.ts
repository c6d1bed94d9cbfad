import {
  type Branching,
  bestBound,
  bestEstimate,
  type CutFamilies,
  depthFirst,
  type Heuristic,
  mostFractional,
  type NodeSelection,
  type Progress,
  type Propagator,
  pseudocost,
  reliability,
  type Separator,
} from "@pivotkit/mip";
import {
  aBoolean,
  aCount,
  aFunction,
  anAmount,
  anObject,
  type Check,
  isObject,
  must,
  oneOf,
  type PlainConstraint,
  type PlainNumber,
} from "@pivotkit/model";

/** A feasible point of an integer model. */
export interface IntegerPoint<N = number, V extends string = string> {
  readonly objective: N;
  readonly values: Record<V, N>;
}

/** The options that only integer models use. */
export interface IntegerOptions<N = number, V extends string = string> {
  /** The relative gap at which to stop. Default 1e-6, or 0 with `exact`. */
  readonly gap?: number;
  /** The search also stops once the bound is this near to the best point. */
  readonly absoluteGap?: number;
  /** Only points better than this are sought. If there is none, the status is "infeasible", with this as its `bound`. */
  readonly cutoff?: number;
  /** Values to complete and repair into a first point. They may be partial or infeasible, and unknown names are passed over. */
  readonly hint?: Readonly<Record<string, PlainNumber | undefined>>;
  readonly nodeLimit?: number;
  /** Adds `solutions`: this many of the best points, which differ in their integer variables. */
  readonly solutions?: number;
  /** `false` turns all cutting planes off, and `{ gomory: false }` one family. */
  readonly cuts?: boolean | CutFamilies;
  readonly heuristics?: boolean;
  readonly branching?: "reliability" | "pseudocost" | "most-fractional" | Branching;
  readonly nodeSelection?: "best-bound" | "best-estimate" | "depth-first" | NodeSelection;
  /** Your own cuts, heuristics and propagation, which run beside the built-in ones. Not with `exact`. */
  readonly separators?: readonly Separator[];
  readonly primalHeuristics?: readonly Heuristic[];
  readonly propagators?: readonly Propagator[];
  /** Sees each point before it is accepted, and returns by name the constraints that it breaks, if any. */
  lazy?(values: Record<V, N>): Readonly<Record<string, PlainConstraint<V>>> | undefined;
  /** Called about every 50 ms. Return `false` to cancel. */
  onProgress?(progress: Progress): unknown;
  /** Called with each point that is the best so far. Return `false` to cancel. */
  onSolution?(point: IntegerPoint<N, V>, progress: Progress): unknown;
}

export const BRANCHINGS: readonly Branching[] = [reliability, pseudocost, mostFractional];
export const NODE_SELECTIONS: readonly NodeSelection[] = [bestBound, bestEstimate, depthFirst];
const CUT_FAMILIES: readonly string[] = ["gomory", "mir", "cover", "impliedBound", "clique", "zeroHalf"];
const TIMINGS: readonly unknown[] = ["start", "relaxation", "root", "node", "tree"];

function isPlugin({ name, start, effort = 1 }: Record<string, unknown>): boolean {
  return typeof name === "string" && typeof start === "function" && !anAmount(effort);
}

function hasTimings({ timings }: Record<string, unknown>): boolean {
  return Array.isArray(timings) && timings.every((timing: unknown): boolean => TIMINGS.includes(timing));
}

function listOfPlugins(also: string = "", hasAlso?: typeof hasTimings): Check {
  const fits = (plugin: Record<string, unknown>): boolean =>
    isObject(plugin) && isPlugin(plugin) && (hasAlso?.(plugin) ?? true);
  return must(
    `a list of objects, each with a name, a start function${also} and perhaps a number for effort`,
    (value: unknown) => Array.isArray(value) && value.every(fits),
  );
}

export function integerOptionChecks(): Record<keyof IntegerOptions, Check> {
  const isSwitch = ([family, on]: [string, unknown]): boolean =>
    CUT_FAMILIES.includes(family) && !aBoolean(on ?? true);
  return {
    gap: anAmount,
    absoluteGap: anAmount,
    cutoff: must("a finite number", Number.isFinite),
    hint: anObject,
    nodeLimit: aCount,
    solutions: must("a whole number of at least 1", (value: number) => !aCount(value) && value > 0),
    cuts: must(
      `true or false, or an object that sets any of ${CUT_FAMILIES.join(", ")} to true or false`,
      (value: unknown) => (isObject(value) ? Object.entries(value).every(isSwitch) : !aBoolean(value)),
    ),
    branching: oneOf(
      BRANCHINGS.map(({ name }) => name),
      "start",
    ),
    nodeSelection: oneOf(
      NODE_SELECTIONS.map(({ name }) => name),
      "start",
    ),
    heuristics: aBoolean,
    separators: listOfPlugins(),
    primalHeuristics: listOfPlugins(`, timings from ${TIMINGS.join(", ")},`, hasTimings),
    propagators: listOfPlugins(),
    lazy: aFunction,
    onProgress: aFunction,
    onSolution: aFunction,
  };
}
