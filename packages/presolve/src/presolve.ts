import type { Solution } from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";
import { extract } from "./extract.js";
import { postsolve, restore, type WayBack } from "./postsolve.js";
import { reduce, sweep } from "./reduce.js";
import { lendBound } from "./reductions/lent-bounds.js";
import { createWorkspace, REMOVED } from "./workspace.js";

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
export function presolve(
  problem: Problem,
  { deadline = Infinity, integer }: PresolveOptions = {},
): Presolved | undefined {
  const workspace = createWorkspace(problem, deadline);
  const { columns, lines, state, steps } = workspace;
  if (integer) workspace.integer.set(integer as ArrayLike<number>);
  reduce(workspace);
  const removals = steps.length;
  if (!integer) sweep(workspace, lendBound);
  if (workspace.abandoned || steps.length <= (integer ? 0 : LEAST_GAIN * lines)) return undefined;

  const keptColumns: number[] = [];
  const keptRows: number[] = [];
  for (let line = 0; line < lines; line++)
    if (state[line] !== REMOVED) (line < columns ? keptColumns : keptRows).push(line);
  const wayBack: WayBack = { workspace, keptColumns, keptRows, removals };
  return {
    problem: extract(wayBack),
    keptColumns: new Int32Array(keptColumns),
    offset: workspace.offset,
    postsolve: (solution: Solution): Solution => postsolve(problem, wayBack, solution),
    restoreValues: (values: ArrayLike<number>): Float64Array => restore(wayBack, { values }, 1).values,
  };
}
