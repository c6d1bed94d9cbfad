import type { Solution } from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";
import { extract, keptLines } from "./extract.js";
import { Postsolver } from "./postsolve/postsolve.js";
import { reduceInteger } from "./schedule/integer.js";
import { reduceLinear } from "./schedule/linear.js";
import type { Pass } from "./schedule/passes.js";
import { type Settings, Workspace } from "./workspace.js";

/** A linear program is left alone unless more than this share of its rows and columns has gone or gained a bound. */
const LEAST_GAIN = 0.005;

export interface PresolveOptions {
  /** A time on the clock of `performance.now()`. Once it has passed, presolve gives up. */
  readonly deadline?: number;
  /**
   * By column: whether it must be whole. Only reductions that keep an optimal integer point are then made,
   * and only `restoreValues` leads back.
   */
  readonly integer?: ArrayLike<number | boolean>;
}

/** A smaller problem with the same verdict, and the way back from its answers. */
export interface Presolved {
  /** It may have no rows or no columns. */
  readonly problem: Problem;
  /** For each of its columns, the column of the original. */
  readonly keptColumns: Int32Array;
  /** The original's objective is the reduced problem's plus this. */
  readonly offset: number;
  /**
   * Carries a solution back with its basis and its proof, whatever its status. Errors within the solver's
   * tolerances can grow on the way, so check the result and, should it fail, pivot on from its basis.
   */
  postsolve(solution: Solution): Solution;
  /** Carries a feasible point back, whether or not it is a vertex. */
  restoreValues(values: ArrayLike<number>): Float64Array;
}

/** What presolve made of a problem. */
export type Reduction =
  | { readonly status: "unchanged" }
  | {
      readonly status: "infeasible";
      /** For a linear program: the verdict with its Farkas multipliers, which are still to be checked. */
      readonly solution?: Solution;
    }
  | (Presolved & {
      readonly status: "reduced";
      /** By column of the reduced problem: 1 if it must be whole. That includes the implied integers. */
      readonly integer: Uint8Array;
      /** Some column can improve the objective without end, if there is any point. */
      readonly seemsUnbounded: boolean;
    });

function cross(lower: Float64Array, upper: Float64Array): boolean {
  // Two infinite bounds of one sign leave NaN, and count as crossed too.
  for (let k = 0; k < lower.length; k++) if (!(upper[k] - lower[k] >= 0)) return true;
  return false;
}

export function hasCrossedBounds({ lower, upper, rowLower, rowUpper }: Problem): boolean {
  return cross(lower, upper) || cross(rowLower, rowUpper);
}

function reduceBy(reduce: Pass, problem: Problem, settings: Settings): Reduction {
  if (hasCrossedBounds(problem)) return { status: "unchanged" };
  const workspace = new Workspace(problem, settings);
  const outcome = reduce(workspace);
  const { isIntegerProblem, changes, lines } = workspace;
  const gainsEnough = changes > (isIntegerProblem ? 0 : LEAST_GAIN * lines);
  if (workspace.budget.isPastDeadline || (outcome !== "infeasible" && !gainsEnough))
    return { status: "unchanged" };

  const kept = keptLines(workspace);
  const postsolver = new Postsolver(problem, workspace, kept);
  if (outcome === "infeasible")
    return { status: outcome, solution: isIntegerProblem ? undefined : postsolver.refutation() };
  return {
    status: "reduced",
    problem: extract(workspace, kept),
    keptColumns: kept.columns.slice(),
    integer: new Uint8Array(kept.columns.map((column: number): number => workspace.integer[column])),
    offset: workspace.offset,
    seemsUnbounded: workspace.seemsUnbounded,
    postsolve: (solution: Solution): Solution => postsolver.solution(solution),
    restoreValues: (values: ArrayLike<number>): Float64Array => postsolver.values(values),
  };
}

/** Presolves a linear or an integer program. Crossed bounds are left for the solver to name. */
export function reduceProblem(problem: Problem, settings: Settings = {}): Reduction {
  return reduceBy(settings.integer ? reduceInteger : reduceLinear, problem, settings);
}

/** `reduceProblem` for a caller whose bundle should not hold the integer reductions. */
export function reduceLinearProblem(
  problem: Problem,
  settings: Pick<Settings, "deadline" | "leastRowsForSearches">,
): Reduction {
  return reduceBy(reduceLinear, problem, settings);
}

/**
 * Removes rows and columns that the simplex method need not see. Gives undefined when too little can be
 * removed, when time runs out, and at any sign that the problem is infeasible or unbounded: solving the
 * original then yields the proof.
 */
export function presolve(
  problem: Problem,
  { deadline, integer }: PresolveOptions = {},
): Presolved | undefined {
  // The caller goes on with the integer columns that it knows.
  const reduction = reduceProblem(problem, { deadline, integer, findsImpliedIntegers: false });
  if (reduction.status !== "reduced" || reduction.seemsUnbounded) return undefined;
  const { keptColumns, offset, postsolve, restoreValues } = reduction;
  return { problem: reduction.problem, keptColumns, offset, postsolve, restoreValues };
}
