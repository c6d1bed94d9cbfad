import type { Numbers, SparseMatrix } from "@pivotkit/model";

/**
 * A vector whose `value` is dense, and whose first `count` entries of `index` list its nonzeros, each once
 * and in any order. Every unlisted entry is zero.
 */
export interface SparseVector<N = number> {
  count: number;
  readonly index: Int32Array;
  readonly value: Numbers<N>;
}

/** The matrix [A −I]: column `firstLogical + i` is −1 in row i. Phase I may add columns after these. */
export interface WorkingMatrix<N = number> extends SparseMatrix<N> {
  readonly firstLogical: number;
}

/**
 * Why a system is solved. A backend may ignore this, or use it to guess how sparse the answer will be and to
 * keep partial results for `update`. "column" is an entering variable's column; "row" is a unit vector.
 * "weights" is whatever a rule or an observer reads, and "other" a recomputation that a read may set off. These two
 * should leave no trace, or else looking at a solve changes its path.
 */
export type SolvePurpose = "column" | "row" | "weights" | "flips" | "other";

/** The inverse of a basis matrix B, whose column at position p is column `basis[p]` of the working matrix. */
export interface Factorization<N = number> {
  /**
   * Starts afresh. Where columns depend on the others, it puts logicals in their positions in `basis`, and
   * returns how many. Other positions never move.
   */
  factor(matrix: WorkingMatrix<N>, basis: Int32Array): number;
  /** Overwrites `vector` (by row) with B⁻¹·vector (by position). */
  solve(vector: SparseVector<N>, purpose: SolvePurpose): void;
  /** Overwrites `vector` (by position) with B⁻ᵀ·vector (by row). */
  solveTransposed(vector: SparseVector<N>, purpose: SolvePurpose): void;
  /**
   * Replaces the basis column at `position`. `column` is the unchanged answer of the latest "column" solve.
   * Returns false when the update was inaccurate or starting afresh would pay: `factor` is then called next.
   */
  update(position: number, column: SparseVector<N>): boolean;
  /** Hears that answers were inaccurate, so that later factorisations can trade speed for stability. */
  raiseAccuracy?(): void;
  /** A copy of the factors and of all that later answers depend on, so that a walk returns to a snapshot at once. */
  save?(): unknown;
  /** Goes back to what `save` returned. It may be given the same copy again, so it must not keep or change it. */
  restore?(saved: unknown): void;
}

/** A way to keep the basis. */
export interface Backend<N = number> {
  readonly name: string;
  /** True for a backend that works in fractions. */
  readonly exact?: boolean;
  create(rows: number): Factorization<N>;
}
