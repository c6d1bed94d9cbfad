import type { Solution, StopReason } from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";

/** A range of t. An open end is the double ±Infinity, also in exact mode. */
interface Stretch<N> {
  readonly from: N | number;
  readonly to: N | number;
}

/** A stretch on which the optimum is `intercept` + `slope` × t. It includes its ends. */
export interface OptimalPiece<N = number, V extends string = string> extends Stretch<N> {
  readonly status: "optimal";
  /** The optimum at `from`, or its limit where that is -Infinity. */
  readonly objective: N | number;
  readonly slope: N;
  readonly intercept: N;
  /** A finite t of the piece: `from` wherever that is finite. */
  readonly at: N;
  /** An optimal point at t = `at`. Where a cost moves, it is optimal throughout the piece. */
  readonly values: Record<V, N>;
  /** Where a right-hand side moves: how much each value rises with a unit of t. Missing if both ends are open. */
  readonly rates?: Record<V, N>;
}

/** A stretch with no optimum, or with none known. An end that it shares with an optimal piece belongs to that. */
export interface OtherPiece<N = number> extends Stretch<N> {
  readonly status: "infeasible" | "unbounded" | StopReason;
  readonly objective?: undefined;
  readonly slope?: undefined;
}

export type Piece<N = number, V extends string = string> = OptimalPiece<N, V> | OtherPiece<N>;

/** The optimum as a function of t. */
export interface Parametric<N = number, V extends string = string> {
  /** They cover the range in order, and neighbours differ in their status or their slope. */
  readonly pieces: readonly Piece<N, V>[];
  /** Those of all the solves together. */
  readonly iterations: number;
}

/** What moves with t, and how far. */
export interface Movement<N = number> {
  readonly of: "cost" | "rhs";
  /** By column and in the model's own sense, or by row. */
  readonly direction: ArrayLike<N>;
  /** An open end is the arithmetic's own infinity. */
  readonly from: N;
  readonly to: N;
}

/** Solves a problem to a checked solution. The basis is that of a problem that differed only in its costs. */
export type SolveFrom<N = number> = (problem: Problem<N>, basis?: Uint8Array) => Solution<N>;
