// A search on a model, whose points and progress are told by name and in the model's own sense.
import { inModelSense, type OpenSolver, type Solution } from "@pivotkit/core";
import { exactInstance, type Fraction } from "@pivotkit/exact";
import {
  byName,
  createModel,
  InputError,
  type Instance,
  type Logic,
  ModelError,
  nameOf,
  type PlainConstraint,
  type Problem,
  toInstance,
} from "@pivotkit/model";
import { branchAndCut } from "../branch-and-cut.js";
import { searchWithLogic } from "../constraints/search.js";
import type { SearchOptions } from "../options.js";
import { type Proving, provenSearch } from "../proving/search.js";
import { rowsOf } from "../rows.js";
import type { IntegerProblem, IntegerSolution, Point, Progress, Row } from "../types.js";

interface NamedPoint<N> {
  readonly objective: N;
  readonly values: Record<string, N>;
}

type Lazy<N> = (values: Record<string, N>) => Readonly<Record<string, PlainConstraint>> | undefined;

export interface NamedOptions<N>
  extends Proving,
    Omit<SearchOptions<N>, "lazy" | "onSolution" | "offset" | "nameOf"> {
  /** In the model's own sense, with its constant. */
  readonly cutoff?: N;
  readonly logic?: Logic;
  /** With `lazy`: the column of a variable that a lazy constraint names. */
  columnOf?(name: string): number;
  readonly lazy?: Lazy<N>;
  onSolution?(point: NamedPoint<N>, progress: Progress): unknown;
}

/** An answer that also has the form of an LP's: the best point's values and objective, and no basis. */
export type Found<N> = IntegerSolution<N> & Solution<N>;

/** Searches in the instance's number type. Columns beyond those of `integer` are continuous. */
export function searchProblem<N>(
  { arithmetic }: Instance<N>,
  problem: Problem<N>,
  integer: Uint8Array,
  open: OpenSolver<N>,
  options: SearchOptions<N> & Proving & { readonly logic?: Logic },
): Found<N> {
  const whole: IntegerProblem<N> = { ...problem, integer: new Uint8Array(problem.cost.length) };
  whole.integer.set(integer.subarray(0, problem.cost.length));
  // Which of the two number types N is shows only at run time.
  const search = (given: IntegerProblem<N>, settings: SearchOptions<N>): IntegerSolution<N> =>
    (arithmetic.exact
      ? provenSearch(given as never, open as never, settings as never, options)
      : branchAndCut(given as never, open as never, settings as never)) as IntegerSolution<N>;
  const { logic } = options;
  const found = logic ? searchWithLogic(whole, logic, arithmetic, options, search) : search(whole, options);
  return { ...found, ...found.points[0], basis: new Uint8Array(0) } as Found<N>;
}

/** Lazy constraints are read as a model of their own, so they take the same forms and get the same checks. */
function lazyRows<N>(
  { model, arithmetic }: Instance<N>,
  lazy: Lazy<N>,
  columnOf: (name: string) => number,
): SearchOptions<N>["lazy"] {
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

/** Searches the instance's own problem. `points` and `bound` are the solution's, as the model states them. */
export function searchInstance<N>(
  instance: Instance<N>,
  integer: Uint8Array,
  open: OpenSolver<N>,
  options: NamedOptions<N>,
): { readonly solution: Found<N>; readonly bound: N | number; points(): NamedPoint<N>[] } {
  const { model, arithmetic } = instance;
  const { cutoff, lazy, columnOf, onProgress, onSolution } = options;
  const sense = model.sense === "max" ? -1 : 1;
  const stated = (objective: N): N => arithmetic.add(inModelSense(instance, objective), instance.offset);
  const namePoint = ({ objective, values }: Point<N>): NamedPoint<N> => ({
    objective: stated(objective),
    values: byName(model.variableNames, (j: number): N => values[j]),
  });
  const nameProgress = (progress: Progress): Progress => ({
    ...progress,
    ...(progress.objective !== undefined && { objective: model.offset + sense * progress.objective }),
    bound: model.offset + sense * progress.bound,
  });
  const solution = searchProblem(instance, instance.problem, integer, open, {
    ...options,
    offset: sense * model.offset,
    cutoff:
      cutoff === undefined ? undefined : inModelSense(instance, arithmetic.subtract(cutoff, instance.offset)),
    lazy: lazy && columnOf && lazyRows(instance, lazy, columnOf),
    onProgress: onProgress && ((progress: Progress): unknown => onProgress(nameProgress(progress))),
    onSolution:
      onSolution &&
      ((point: Point<N>, progress: Progress) => onSolution(namePoint(point), nameProgress(progress))),
    nameOf: (variable: number): string => nameOf(model, variable),
    exactProblem: (): Problem<Fraction> => exactInstance(model).problem,
  });
  const { bound } = solution;
  return {
    solution,
    bound: bound === Infinity || bound === -Infinity ? sense * (bound as number) : stated(bound as N),
    points: (): NamedPoint<N>[] => solution.points.map(namePoint),
  };
}
