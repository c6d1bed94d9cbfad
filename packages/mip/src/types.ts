import type { IterationCounts, Status } from "@pivotkit/core";
import type { Numbers, Problem } from "@pivotkit/model";
import type { Branching, NodeSelection } from "./tree/plug-ins.js";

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

/** Switches for the families of cutting planes. Each is on by default. */
export interface CutFamilies {
  /** Gomory mixed-integer cuts, from rows of the tableau. */
  readonly gomory?: boolean;
  /** Mixed-integer rounding of rows and of sums of rows. */
  readonly mir?: boolean;
  /** Lifted knapsack and flow covers. */
  readonly cover?: boolean;
  /** Bounds that depend on a binary. */
  readonly impliedBound?: boolean;
}

/** Objectives and bounds here are those of the minimisation, without `offset`. */
export interface SearchOptions<N = number> {
  /** The relative gap at which a point counts as optimal. Default 1e-6, or 0 in exact arithmetic. */
  readonly gap?: number;
  /** The objective's constant, which matters only to the relative gap. */
  readonly offset?: number;
  /** A time on the clock of `performance.now()`. */
  readonly deadline?: number;
  readonly nodeLimit?: number;
  readonly iterationLimit?: number;
  readonly seed?: number;
  /** Defaults 1e-7 and 1e-6. Exact arithmetic has none. */
  readonly tolerances?: { readonly feasibility?: number; readonly integrality?: number };
  /** A feasible point. An integer column left undefined is 0, and continuous ones are solved for. */
  readonly start?: ArrayLike<N | undefined>;
  /** How many of the best points to find. They differ in their integer columns. */
  readonly solutions?: number;
  readonly presolve?: boolean;
  readonly heuristics?: boolean;
  readonly cuts?: boolean | CutFamilies;
  /** Default `reliability`. */
  readonly branching?: Branching;
  /** Default `bestBound`. */
  readonly nodeSelection?: NodeSelection;
  /** Sees each point before it is accepted, and returns constraints that the point breaks, if any. */
  lazy?(values: Numbers<N>): readonly Row<N>[];
  /** Called about every 50 ms. Return `false` to cancel. */
  onProgress?(progress: Progress): unknown;
  /** Called with each point that is the best so far. Return `false` to cancel. */
  onSolution?(point: Point<N>, progress: Progress): unknown;
  /** Names a column, or row i as `columnCount + i`, in messages and for branching rules. */
  nameOf?(variable: number): string;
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
}
