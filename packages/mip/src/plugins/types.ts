// The plug-ins of branch and cut. Each is a named object whose `start` runs once for each tree, and gets a view that
// stays valid for that tree. All numbers are doubles, and the objective is minimised.
import type { Direction } from "../tree/rules.js";
import type { IntegerProblem, Line, Row } from "../types.js";

/** What every plug-in sees. */
export interface PluginView {
  /** The problem that this tree searches, with the bounds that it had at first. It must not be changed. */
  readonly problem: IntegerProblem;
  /** The same constraints, by rows. */
  readonly rows: readonly Row[];
  /** 0 at the root. */
  readonly depth: number;
  /** Only points with an objective up to this are of interest. Infinite until a point is known. */
  readonly cutoff: number;
  /** What is left of this call's budget, in matrix entries visited. A plug-in should return once it is used up. */
  readonly workLeft: number;
  /** Counts the plug-in's own work. It also lets a time limit or a cancellation end the search. */
  spend(work: number): void;
  name(column: number): string;
  /** A separator sees the bounds that hold in the whole tree, and the others those of the node. */
  lower(column: number): number;
  upper(column: number): number;
  /** A seeded random number in [0, 1). */
  random(): number;
}

/** What a plug-in sees of the solved relaxation. */
export interface RelaxationView extends PluginView {
  /** By column. It must not be changed. */
  readonly values: Float64Array;
  readonly objective: number;
  /** The integer columns with fractional values. */
  candidates(): readonly number[];
}

/** Bounds of a column that follow from a guess. */
export interface Implication {
  readonly column: number;
  readonly lower: number;
  readonly upper: number;
}

export interface SeparatorView extends RelaxationView {
  /** `rows`, then the lazy rows and cuts that the relaxation has now. */
  readonly relaxationRows: readonly Row[];
  /** By row of `relaxationRows`, at the relaxation's point. */
  readonly activities: Float64Array;
  /**
   * The multipliers that sum `relaxationRows` to the tableau's row for a basic column, or for row i as variable
   * `columns + i`. They are only as accurate as the factorisation.
   */
  multipliers(variable: number): Line | undefined;
  /** What propagation finds when a column with two values left takes the lower or the upper. Only at the root. */
  probe(column: number, direction: Direction): readonly Implication[];
  /** Offers a row that every integer point meets. False if it does not cut off the point, or is of no use. */
  addCut(cut: Row): boolean;
}

/** Finds rows that cut off the relaxation's point and no integer point. */
export interface Separator {
  readonly name: string;
  /** Its budget, as a multiple of the usual one. Default 1. */
  readonly effort?: number;
  start(view: SeparatorView): { separate(): void };
}

/**
 * Before any relaxation is solved; in pauses of a first one that takes long; after the first; after the root's cuts; now and then at a solved node; and now and
 * then between dives in the tree, with the root's bounds and the point of whichever relaxation was solved last.
 * `objective` is then the lowest bound of an open node.
 */
export type Timing = "start" | "waiting" | "relaxation" | "root" | "node" | "tree";

/** Whatever a heuristic changes through its view is undone when it returns. At "start" and "waiting" there is no relaxation's point. */
export interface HeuristicView extends RelaxationView {
  readonly timing: Timing;
  /** The best point and a few earlier ones, the best first, by this problem's columns. They must not be changed. */
  points(): readonly Float64Array[];
  /** Of one of `rows`, in the relaxation as it was solved when the heuristic was called. */
  dual(row: number): number;
  /** Narrows a column's bounds. */
  tighten(column: number, lower: number, upper: number): void;
  /** Tightens what follows from the rows and the cutoff. False if no point of interest is left. */
  propagate(): boolean;
  /** A place to which `backtrack` can undo the bounds. */
  mark(): number;
  backtrack(mark: number): void;
  /**
   * Propagates and solves the relaxation again, within the budget. True if it has an optimum within the cutoff, or any
   * optimum for the costs that are given in place of its own.
   */
  solve(cost?: ArrayLike<number>): boolean;
  /**
   * Runs a small branch and cut within the present bounds and the budget, perhaps with more rows. True if it searched
   * them all. With other costs, it ends at the first better point.
   */
  search(changes?: { readonly rows?: readonly Row[]; readonly cost?: ArrayLike<number> }): boolean;
  /** Has a point rounded, completed and checked. True if it is feasible. */
  offer(values: ArrayLike<number>): boolean;
}

/** Looks for feasible points. It cannot make an answer wrong. */
export interface Heuristic {
  readonly name: string;
  readonly timings: readonly Timing[];
  /** Its budget, as a multiple of the usual one. Default 1. */
  readonly effort?: number;
  start(view: HeuristicView): {
    /** Whether a call now could find anything. Default: always. */
    applies?(): boolean;
    search(): void;
  };
}

export interface PropagatorView extends PluginView {
  /** Narrows a column's bounds in this node and below. Bounds that cross drop the node. */
  tighten(column: number, lower: number, upper: number): void;
}

/** Tightens a node's bounds before its relaxation is solved. It must keep every point that is wanted. */
export interface Propagator {
  readonly name: string;
  /** Its budget, as a multiple of the usual one. Default 1. */
  readonly effort?: number;
  start(view: PropagatorView): { propagate(): void };
}
