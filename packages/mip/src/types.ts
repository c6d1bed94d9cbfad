import type { IterationCounts, Status } from "@pivotkit/core";
import type { Numbers, Problem } from "@pivotkit/model";

/** A problem in which some columns must be whole. */
export interface IntegerProblem<N = number> extends Problem<N> {
  /** 1 for each column that must be whole. */
  readonly integer: Uint8Array;
}

/** The constraint lower ≤ Σ value[k]·x[index[k]] ≤ upper. A column appears at most once. */
export interface Row<N = number> {
  readonly index: readonly number[];
  readonly value: readonly N[];
  readonly lower: N;
  readonly upper: N;
  /** For messages. */
  readonly name?: string;
}

/** The entries of a row or of a column. */
export type Line<N = number> = Pick<Row<N>, "index" | "value">;

/** A feasible point, by column, and its costᵀx. */
export interface Point<N = number> {
  readonly objective: N;
  readonly values: Numbers<N>;
}

/** The state of a search, in doubles. */
export interface Progress {
  readonly nodes: number;
  readonly iterations: number;
  /** Of the best point, once there is one. */
  readonly objective?: number;
  /** No point is better than this. Infinite until something is proved. */
  readonly bound: number;
  /** |objective − bound| / |objective|. Infinite without a point. */
  readonly gap: number;
}

/** What one plug-in did in a solve. Work is counted in matrix entries visited, so it is the same in every run. */
export interface PluginStatistics {
  readonly kind: "separator" | "heuristic" | "propagator";
  readonly name: string;
  readonly calls: number;
  readonly work: number;
  /** Cuts that entered the relaxation, better points, or tightened bounds. */
  readonly found: number;
}

/** The answer to an `IntegerProblem`, by index and in the sense of minimising. */
export interface IntegerSolution<N = number> {
  readonly status: Status | "node-limit";
  readonly iterations: number;
  readonly counts: IterationCounts;
  readonly nodes: number;
  /** The best points found, the best first. */
  readonly points: readonly Point<N>[];
  /** No point is better than this. It is the double ±Infinity where there is no finite bound. */
  readonly bound: N | number;
  readonly gap: number;
  /** By row, when the relaxation is already infeasible. */
  readonly farkas?: Numbers<N>;
  /** In place of `farkas`: the variable (a column, or n + row) whose own bounds cross. */
  readonly crossed?: number;
  /** By column, when unbounded. */
  readonly ray?: Numbers<N>;
  /** Of each plug-in that ran. */
  readonly plugins?: readonly PluginStatistics[];
}
