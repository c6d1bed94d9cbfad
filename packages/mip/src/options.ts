import type { Tracker } from "@pivotkit/core";
import type { Fraction } from "@pivotkit/exact";
import type { Numbers, Problem } from "@pivotkit/model";
import type { Switching } from "./constraints/switch.js";
import type { Heuristic, Propagator, Separator } from "./plugins/types.js";
import type { Listener } from "./search/deductions.js";
import type { Branching, NodeSelection } from "./tree/rules.js";
import type { Point, Progress, Row } from "./types.js";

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
  /** Sets of binaries of which at most one can be 1. */
  readonly clique?: boolean;
  /** Halves of sums of whole rows, rounded. */
  readonly zeroHalf?: boolean;
}

/** Objectives and bounds here are those of the minimisation, without `offset`. */
export interface SearchOptions<N = number> {
  /** The relative gap at which a point counts as optimal. Default 1e-6, or 0 in exact arithmetic. */
  readonly gap?: number;
  /** The search also stops once the bound is this near to the best point. */
  readonly absoluteGap?: number;
  /** Only points with a lower objective are sought. If there is none, the status is "infeasible". */
  readonly cutoff?: N;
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
  /** Values to complete and repair into a point. They may be partial or infeasible. */
  readonly hint?: ArrayLike<N | undefined>;
  /** How many of the best points to find. They differ in their integer columns. */
  readonly solutions?: number;
  readonly presolve?: boolean;
  readonly heuristics?: boolean;
  readonly cuts?: boolean | CutFamilies;
  /** Default `reliability`. */
  readonly branching?: Branching;
  /** Default `bestBound`. */
  readonly nodeSelection?: NodeSelection;
  /** Run beside the built-in ones, in doubles. With any of these three, presolve keeps every column in its place. */
  readonly separators?: readonly Separator[];
  readonly primalHeuristics?: readonly Heuristic[];
  readonly propagators?: readonly Propagator[];
  /** Sees each point before it is accepted, and returns constraints that the point breaks, if any. */
  lazy?(values: Numbers<N>): readonly Row<N>[];
  /** Called about every 50 ms. Return `false` to cancel. */
  onProgress?(progress: Progress): unknown;
  /** Called with each point that is the best so far. Return `false` to cancel. */
  onSolution?(point: Point<N>, progress: Progress): unknown;
  /** Names a column, or row i as `columnCount + i`, in messages and for branching rules. */
  nameOf?(variable: number): string;
  /**
   * The problem as it was written, for when doubles leave a doubt. By default each double stands for its shortest
   * decimal.
   * @internal
   */
  exactProblem?(): Problem<Fraction> | undefined;
  /** @internal */
  readonly switching?: Switching;
  /** @internal */
  readonly tracker?: Tracker;
  /** @internal */
  readonly listener?: Listener<N>;
}
