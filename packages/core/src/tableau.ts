import type { Arithmetic } from "@pivotkit/model";

/** A sparse vector to read: `value` is dense, and the first `count` entries of `index` list its nonzeros. */
export interface ReadonlyVector<N = number> {
  readonly count: number;
  readonly index: ArrayLike<number>;
  readonly value: ArrayLike<N>;
}

/** A cost or bound that the core has moved for a while. Values and reduced costs are computed with `to`. */
export interface Shift<N = number> {
  readonly variable: number;
  readonly of: "cost" | "lower" | "upper";
  readonly from: N;
  readonly to: N;
}

/**
 * The simplex method's state, for reading. The equations are [A −I]·x = 0: variables are the columns, then
 * one logical per row, then any that Phase I added. A returned vector is valid until the next call of the
 * same method, or the next pivot.
 */
export interface Tableau<N = number> {
  readonly arithmetic: Arithmetic<N>;
  readonly rowCount: number;
  /** The number of the problem's own variables. Row i's logical is variable `columnCount + i`. */
  readonly columnCount: number;
  readonly variableCount: number;
  /** The variable that is basic at a position. An entering variable takes the leaving one's position. */
  basicVariable(position: number): number;
  /** A basic variable's position, or -1. */
  position(variable: number): number;
  /** `BASIC`, `AT_LOWER`, `AT_UPPER` or `AT_ZERO`. */
  status(variable: number): number;
  value(variable: number): N;
  /** Costs and bounds are those of the phase in progress, without any perturbation. */
  cost(variable: number): N;
  lower(variable: number): N;
  upper(variable: number): N;
  /** A logical's reduced cost is its row's dual value. */
  reducedCost(variable: number): N;
  /** B⁻¹ times the variable's column, by position. As the variable rises by 1, basic ones fall by this. */
  column(variable: number): ReadonlyVector<N>;
  /** The nonbasic entries α of a row of B⁻¹[A −I], by variable: basic variable + Σ αⱼxⱼ = 0. */
  row(position: number): ReadonlyVector<N>;
  /** The name that Phase I gave to a variable that it added. */
  addedName(variable: number): string | undefined;
  /** The shifts in force. */
  shifts?(): Shift<N>[];
}

/** One pivot or bound flip. */
export interface Iteration {
  /** Counts from 1. */
  readonly number: number;
  readonly phase: 1 | 2;
  readonly method: "primal" | "dual";
  readonly entering: number;
  /** The same as `entering` in a bound flip. */
  readonly leaving: number;
  /** Where the leaving variable was basic; -1 in a bound flip. */
  readonly position: number;
  readonly degenerate: boolean;
  /** "phase1" marks a pivot that the Phase I driver made itself, such as one that removes an artificial. */
  readonly chosenBy: "rule" | "anti-cycling" | "stability" | "phase1";
  /**
   * Who named the entering variable (primal) or the leaving one (dual). "caller" is a walk's caller, "bland" the
   * cure for cycling, and "core" the largest gain or violation, where the rule has no side for this method.
   */
  readonly chooser?: "rule" | "caller" | "bland" | "core" | "phase1" | "method";
  /** The variables that tied in the ratio test, in rising order, if there were several; and what picked one. */
  readonly ties?: readonly number[];
  readonly tieBrokenBy?: "smallest-index" | "rule" | "caller" | "lexicographic";
  /** The bound at which the leaving variable comes to rest: `AT_LOWER`, `AT_UPPER` or `AT_ZERO`. */
  readonly leavingStatus?: number;
  /** The name of the plug-in method that made the iteration. */
  readonly methodName?: string;
  /** The name of the ratio test that was made. */
  readonly ratioTest?: string;
  /** The variables that a long dual step also moves to their other bounds. */
  readonly flips?: readonly number[];
}

/** Something that the core does besides iterating. */
export type SolveEvent<N = number> =
  /**
   * Costs or bounds were moved, and `shifts` are all that are now in force. "perturbation" breaks degenerate ties;
   * "feasibility" makes the basis feasible for the method; "overshoot" absorbs a step that rounding made negative.
   */
  | {
      readonly kind: "shifted";
      readonly cause: "perturbation" | "feasibility" | "overshoot";
      readonly shifts: readonly Shift<N>[];
    }
  /** These shifts are about to go, and the tableau still has them. If that spoils the basis, the other method cleans up. */
  | { readonly kind: "unshifted"; readonly shifts: readonly Shift<N>[]; readonly tableau: Tableau<N> }
  /** The dual method moved these variables to their other bounds, where their reduced costs have the right sign. */
  | { readonly kind: "flipped"; readonly variables: readonly number[] }
  /** The latest pivot led back to an earlier basis, or was one of too many without progress, and `cure` begins. */
  | {
      readonly kind: "repeated" | "stalled";
      readonly cure: "bland" | "lexicographic" | "perturbation" | "none";
    }
  /** From here on the ratio test prefers large pivots. */
  | { readonly kind: "stabilised" };

/** Watches a solve. */
export interface Observer<N = number> {
  beforeIteration?(iteration: Iteration, tableau: Tableau<N>): void;
  /** Return `false` to cancel the solve. */
  afterIteration?(iteration: Iteration, tableau: Tableau<N>): unknown;
  /** Called as a phase ends, for whatever reason, while its costs and added variables are in place. */
  afterPhase?(phase: 1 | 2, tableau: Tableau<N>): void;
  onEvent?(event: SolveEvent<N>): void;
}
