import type { Numbers } from "@pivotkit/model";
import type { RowProblem } from "../rows.js";
import type { Pseudocosts } from "../tree/pseudocosts.js";

/**
 * What a search is for. One for "any-point" ignores the objective and ends at its first point, or proves that there
 * is none. One that a "heuristic" starts proves nothing, so it may skip what is costly or doubtful.
 */
export type Purpose = "optimum" | "any-point" | "heuristic";

/** A problem that stands in for the user's. One tree searches it. */
export interface Stage<N = number> extends RowProblem<N> {
  readonly integer: Uint8Array;
  /** For each column, the user's column that has the same value. */
  readonly origin: readonly number[];
  /** The user's point for one of this stage's. */
  restoreValues(values: Numbers<N>): Numbers<N>;
  readonly purpose: Purpose;
  /** Asked before each node. True ends the search unfinished. */
  isOver?(): boolean;
}

/** A stage in doubles, whose objective is the user's times `costScale`, less `offset`. */
export interface ScaledStage extends Stage {
  readonly offset: number;
  /** A power of two. */
  readonly costScale: number;
  /** The objective is a heuristic's own, and says nothing about the user's. */
  readonly hasOwnObjective?: boolean;
  /** An earlier tree of the same search has narrowed it. */
  readonly isRestarted?: boolean;
  /** For a heuristic's search: the count of work at which its budget ends. */
  readonly lastWork?: number;
  /** Of the tree that it was made from. */
  readonly earlierPseudocosts?: Pseudocosts;
}

/** How a search ended. */
export interface Ending<N = number> {
  /** "unbounded" speaks of the relaxation only. "stopped" is by `isOver`, and "failed" leaves nodes undecided. */
  readonly status: "finished" | "unbounded" | "stopped" | "restart" | "failed";
  /** No point that the search has passed over has a lower objective, in the user's terms. */
  readonly bound: N;
}
