import type { Numbers } from "@pivotkit/model";

/** Why a solve ended without a verdict. */
export type StopReason = "time-limit" | "iteration-limit" | "cancelled" | "cycled" | "numerical-failure";

export type Status = "optimal" | "infeasible" | "unbounded" | StopReason;

/** How a solve's iterations divide up. All the others overlap with the two phases. */
export interface IterationCounts {
  phase1: number;
  phase2: number;
  /** Iterations that did not move the point (primal) or the duals (dual). */
  degenerate: number;
  boundFlips: number;
  /** Chosen by the cure for cycling, not by the rule alone. */
  antiCycling: number;
  /** Chosen by the stable ratio test where the plain one was not safe. */
  stability: number;
  /**
   * Not chosen by the rule or method at all: by Bland's cure, by a Phase I driver, for a side that the rule lacks,
   * or to finish for a method. Missing when there were none.
   */
  substituted?: number;
}

/** Counts that are all zero. */
export function noCounts(): IterationCounts {
  return { phase1: 0, phase2: 0, degenerate: 0, boundFlips: 0, antiCycling: 0, stability: 0 };
}

/** Adds one run's counts to a total. */
export function addCounts(total: IterationCounts, counts: IterationCounts): void {
  for (const kind of Object.keys(counts) as (keyof IterationCounts)[]) {
    total[kind] = (total[kind] ?? 0) + (counts[kind] ?? 0);
  }
}

/** The answer to a `Problem`, by index and in the sense of minimising. */
export interface Solution<N = number> {
  readonly status: Status;
  readonly iterations: number;
  readonly counts: IterationCounts;
  /** The status of each column, then of each row. */
  readonly basis: Uint8Array;
  /** By column, when a feasible point is known. */
  readonly values?: Numbers<N>;
  /** By row, when optimal. The reduced costs are cost − Aᵀ·duals. */
  readonly duals?: Numbers<N>;
  /** By row, when infeasible: a positive multiplier takes the row's lower bound, a negative one its upper. */
  readonly farkas?: Numbers<N>;
  /** In place of `farkas`: the variable (a column, or n + row) whose own bounds cross. */
  readonly crossed?: number;
  /** By column, when unbounded. */
  readonly ray?: Numbers<N>;
}

export interface Tolerances {
  /** How far a value may lie outside a bound. */
  readonly feasibility: number;
  /** How far a reduced cost may have the wrong sign. */
  readonly optimality: number;
}

export const defaultTolerances: Tolerances = { feasibility: 1e-7, optimality: 1e-7 };
