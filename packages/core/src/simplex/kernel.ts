// The seam between the loops and the numbers. The loops decide what happens next and are written once;
// a kernel does everything that touches each nonzero, and is written once per number type.
import type { Factorization, WorkingMatrix } from "@pivotkit/linalg";
import type { Arithmetic, Numbers, Problem } from "@pivotkit/model";
import type { RuleView } from "../rule.js";
import type { Solution, Tolerances } from "../solution.js";
import type { ReadonlyVector } from "../tableau.js";
import type { BasisState } from "./basis-state.js";
import type { CandidateSet } from "./candidates.js";

/** Minimise costᵀx subject to matrix·x = 0 and lower ≤ x ≤ upper. */
export interface WorkingForm<N> {
  readonly matrix: WorkingMatrix<N>;
  readonly cost: Numbers<N>;
  readonly lower: Numbers<N>;
  readonly upper: Numbers<N>;
}

export interface KernelParts<N> {
  readonly form: WorkingForm<N>;
  readonly basis: BasisState;
  readonly factorization: Factorization<N>;
  /** Whether `factorization` already stands for `basis`. */
  readonly factored: boolean;
  readonly tolerances: Tolerances;
}

/**
 * What a ratio test found. "ties" are in `Kernel.ties`; "flip" means that the entering variable reaches its
 * other bound first; "proof" is a ray or Farkas multipliers; "doubt" means that nothing blocks, yet no proof holds.
 */
export type RatioOutcome = "ties" | "flip" | "proof" | "doubt";

/** The positions (primal) or variables (dual) that a ratio test allows, in no order. */
export interface Ties {
  count: number;
  readonly items: Int32Array;
}

/** The vectors that rules read, in doubles. */
export type DoubleReader = Pick<
  RuleView,
  "column" | "row" | "inverseRow" | "solve" | "solveTransposed" | "dot"
>;

/**
 * The numbers of a solve. A kernel works with shifted copies of the form's costs and bounds: shifts absorb
 * rounding errors and perturbations until `restoreCosts` and `restoreBounds` remove them.
 */
export interface Kernel<N> {
  readonly form: WorkingForm<N>;
  readonly basis: BasisState;
  readonly factorization: Factorization<N>;
  readonly factored: boolean;
  /** How often the basis was found singular or a pivot inaccurate. */
  readonly accidents: number;
  /** The objective with shifted costs, followed through a loop in doubles. */
  readonly shiftedObjective: number;
  readonly gains: CandidateSet;
  readonly violations: CandidateSet;
  readonly ties: Ties;
  readonly inDoubles: DoubleReader;
  /** After a "proof": the ray by column, or the multipliers by row. */
  readonly proof: Numbers<N> | undefined;
  tolerances: Tolerances;

  setBounds(variable: number, lower: N, upper: N): void;
  setCost(variable: number, cost: N): void;
  setStatus(variable: number, status: number): void;
  setBasis(statuses: Uint8Array): void;
  /** A variable whose bounds cross, or -1. */
  crossedVariable(): number;

  /** Brings the factorisation, the values and the reduced costs up to date. The readers below need this. */
  refresh(): void;
  value(variable: number): N;
  reducedCost(variable: number): N;
  readValues(target: Numbers<N>): void;
  readReducedCosts(target: Numbers<N>): void;
  objective(): N;
  violation(variable: number): number;
  column(variable: number): ReadonlyVector<N>;
  row(position: number): ReadonlyVector<N>;
  /** The columns' values and the rows' duals as a solution gives them, cleared of rounding noise. */
  finalValues(): Numbers<N>;
  finalDuals(): Numbers<N>;

  /** These two refresh what they need. */
  isPrimalFeasible(): boolean;
  /** With `flipping`, a variable that could move to its other bound does not count against it. */
  isDualFeasible(flipping: boolean): boolean;

  /** Refreshes, makes the basis primal feasible by shifting bounds, and keeps `gains` up to date from now on. */
  preparePrimal(): void;
  /** Loads the entering column and finds what blocks it. A `stable` test allows one position only. */
  primalRatioTest(entering: number, stable: boolean): RatioOutcome;
  /** Settles on a tied position, and returns the status that its variable will leave with. */
  acceptLeaving(entering: number, position: number): number;
  primalStepLength(variable: number): number;
  flip(entering: number): void;
  perturbBounds(random: () => number): void;
  restoreBounds(): void;

  /** Refreshes, makes the basis dual feasible by flips and cost shifts, and keeps `violations` up to date. */
  prepareDual(): void;
  /** Loads the pivot row and finds what blocks it. A `stable` test allows one variable only, and may plan flips. */
  dualRatioTest(position: number, stable: boolean): RatioOutcome;
  /** Settles on a tied variable, and returns the status that the leaving one will have. */
  acceptEntering(entering: number, position: number): number;
  dualStepLength(position: number): number;
  /** Whether the duals prove that the true objective exceeds the cutoff. */
  exceeds(cutoff: N): boolean;
  perturbCosts(random: () => number): void;
  restoreCosts(): void;
  /** Makes the current duals the `proof` if they prove infeasibility. `duals` is a copy taken in Phase I. */
  acceptFarkas(duals: Numbers<N>): boolean;

  /** Whether the pivot that was last accepted makes no progress. */
  readonly degenerate: boolean;
  /** Whether a tie is so much smaller than another pivot on offer that taking it would lose accuracy. */
  isUnsafe(tie: number, method: "primal" | "dual"): boolean;
  /** Loads the pivot's column and row, and returns its element, or 0 if the two disagree. */
  loadPivot(entering: number, position: number): number;
  /** Makes the loaded pivot, and any planned flips. */
  exchange(entering: number, position: number, leavingStatus: number): void;
  /** Stops following candidates, ahead of a pivot that no ratio test chose. */
  untrack(): void;
  /** Plans a new factorisation, and says whether that can help. */
  distrust(): boolean;
  /** Whether the numbers are fresh enough to end a loop on. If not, the next refresh recomputes them. */
  confirm(): boolean;
  /** Makes the values and duals as accurate as the factorisation allows. */
  polish(): void;
}

/** All that depends on the number type. */
export interface NumberSystem<N> {
  readonly arithmetic: Arithmetic<N>;
  createKernel(parts: KernelParts<N>): Kernel<N>;
  check(problem: Problem<N>, solution: Solution<N>, tolerances: Tolerances): boolean;
}
