import type { Solution } from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";
import { Activities } from "./activities.js";
import { extract } from "./extract.js";
import { postsolve, restorePoint, type WayBack } from "./postsolve.js";
import { reduce } from "./reduce.js";
import { lendBounds } from "./reductions/implied-bound.js";
import { Workspace } from "./workspace.js";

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

/**
 * Removes rows and columns that the simplex method need not see. Gives undefined when too little can be
 * removed, when time runs out, and at any sign that the problem is infeasible or unbounded: solving the
 * original then yields the proof.
 */
export function presolve(problem: Problem, options: PresolveOptions = {}): Presolved | undefined {
  const { deadline = Infinity, integer } = options;
  if (performance.now() >= deadline) return undefined;
  const workspace = new Workspace(problem, deadline, integer);
  const activities = new Activities(workspace);
  reduce(workspace, activities);
  if (workspace.abandoned || performance.now() >= deadline) return undefined;
  const lent = integer === undefined ? lendBounds(workspace, activities) : [];
  const gain = workspace.removedRows + workspace.removedColumns + lent.length;
  if (gain <= (integer === undefined ? LEAST_GAIN * workspace.variables : 0)) return undefined;
  return describe(
    { ...extract(workspace), lent, journal: workspace.journal, original: problem },
    workspace.offset,
  );
}

/** A function of its own, so that the closures do not keep the workspace alive during the solve. */
function describe(wayBack: WayBack, offset: number): Presolved {
  const { problem, origin } = wayBack;
  return {
    problem,
    keptColumns: origin.slice(0, problem.matrix.columns),
    offset,
    postsolve: (solution: Solution): Solution => postsolve(wayBack, solution),
    restoreValues: (values: ArrayLike<number>): Float64Array => restorePoint(wayBack, values),
  };
}
