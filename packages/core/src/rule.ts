import type { Arithmetic } from "@pivotkit/model";
import type FractionJs from "fraction.js";
import type { Saveable } from "./saving.js";
import type { Tolerances } from "./solution.js";
import type { ReadonlyVector } from "./tableau.js";

/** The numbers of exact mode. */
export type ExactNumber = InstanceType<typeof FractionJs>;

/** A view's numbers with no rounding, under the same names. Test for a missing bound with `arithmetic.isFinite`. */
export interface ExactView<N = ExactNumber> {
  readonly arithmetic: Arithmetic<N>;
  value(variable: number): N;
  lower(variable: number): N;
  upper(variable: number): N;
  reducedCost(variable: number): N;
  /** An entry of `gains`, or of `violations`. */
  gain(variable: number): N;
  violation(position: number): N;
  stepLength(candidate: number): N;
  column(variable: number): ReadonlyVector<N>;
  row(position: number): ReadonlyVector<N>;
  inverseRow(position: number): ReadonlyVector<N>;
  solve(vector: ReadonlyVector<N>): ReadonlyVector<N>;
  solveTransposed(vector: ReadonlyVector<N>): ReadonlyVector<N>;
  dot(variable: number, vector: ReadonlyVector<N>): N;
  entries(variable: number): [row: number, value: N][];
}

/**
 * What a rule can see of the solve. All numbers are doubles, also in exact mode, where the core has decided
 * eligibility and ties exactly. Vectors are computed on demand, and stay valid until the next call of the
 * same method. Reading never changes the solve's path. Variables are the model's, then one slack per row, then any
 * that Phase I added.
 */
export interface RuleView {
  readonly rowCount: number;
  /** The number of the model's own variables. */
  readonly columnCount: number;
  readonly variableCount: number;
  readonly phase: 1 | 2;
  /** Iterations finished so far. */
  readonly iteration: number;
  basicVariable(position: number): number;
  /** A basic variable's position, or -1. */
  position(variable: number): number;
  /** `BASIC`, `AT_LOWER`, `AT_UPPER` or `AT_ZERO`. */
  status(variable: number): number;
  value(variable: number): number;
  lower(variable: number): number;
  upper(variable: number): number;
  /** The change of the minimised objective as the variable rises by 1. */
  reducedCost(variable: number): number;
  /** B⁻¹ times the variable's column, by position. */
  column(variable: number): ReadonlyVector;
  /** The nonbasic entries of a row of the tableau, by variable. */
  row(position: number): ReadonlyVector;
  /** A row of B⁻¹. */
  inverseRow(position: number): ReadonlyVector;
  /** B⁻¹ times a vector. */
  solve(vector: ReadonlyVector): ReadonlyVector;
  /** B⁻ᵀ times a vector. */
  solveTransposed(vector: ReadonlyVector): ReadonlyVector;
  /** The inner product of the variable's column of the constraint matrix with a vector by row. */
  dot(variable: number, vector: ReadonlyVector): number;
  /** The variable's column in the equations [A −I]·x = 0. */
  entries?(variable: number): [row: number, value: number][];
  /** A seeded random number in [0, 1). */
  random(): number;
  /** How far a value may lie outside a bound, and a reduced cost have the wrong sign. Both are 0 in exact mode. */
  readonly tolerances?: Tolerances;
  /** Only in exact mode. */
  readonly exact?: ExactView;
}

export interface PrimalView extends RuleView {
  /** The variables that may enter, in rising order. Never empty when the rule is asked. */
  candidates(): Int32Array;
  /** The size of each candidate's reduced cost, and 0 for other variables. Its `index` is in no order. */
  readonly gains: ReadonlyVector;
  /** A trial ratio test: how far the candidate can move. Infinite along a ray. */
  stepLength(variable: number): number;
}

export interface DualView extends RuleView {
  /** The positions whose basic variable is out of bounds, by rising variable. Never empty when asked. */
  candidates(): Int32Array;
  /** By position, how far each candidate is out of bounds, and 0 elsewhere. Its `index` is in no order. */
  readonly violations: ReadonlyVector;
  /** A trial ratio test: how far the duals can move if this position leaves. */
  stepLength(position: number): number;
}

/** A change of basis that is about to happen. Its column and row cost nothing more to read from the view. */
export interface Pivot {
  readonly entering: number;
  readonly leaving: number;
  readonly position: number;
  /** The entering column's entry at `position`. */
  readonly element: number;
}

interface Pricer extends Saveable {
  /** Called before each change of basis in this loop, whoever chose it. */
  beforePivot?(pivot: Pivot): void;
  /** Called when a new phase begins, or after the basis changed without `beforePivot`. */
  reset?(reason: "phase" | "basis"): void;
}

export interface PrimalPricer extends Pricer {
  /** One of the candidates. */
  chooseEntering(): number;
  /** Picks among the positions tied in the ratio test, which come by rising variable. Default: the first. */
  breakTie?(positions: Int32Array, entering: number): number;
  /** Called before an iteration in which the chosen variable only moves to its other bound. */
  beforeFlip?(variable: number): void;
}

export interface DualPricer extends Pricer {
  /** One of the candidate positions. */
  chooseLeaving(): number;
  /** Picks among the variables tied in the ratio test, which come in rising order. Default: the first. */
  breakTie?(variables: Int32Array, position: number): number;
}

/** A pivot rule for the primal loop, the dual loop or both. Each side starts once, when first needed. */
export interface Rule {
  readonly name: string;
  startPrimal?(view: PrimalView): PrimalPricer;
  startDual?(view: DualView): DualPricer;
}
