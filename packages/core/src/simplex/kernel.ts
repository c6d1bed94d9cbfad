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
 * One loop's work on the numbers. The two are mirror images: the primal side chooses a variable and ties are
 * positions, and the dual side chooses a position and ties are variables.
 */
export interface Side {
  readonly candidates: CandidateSet;
  /** Refreshes, shifts away whatever makes the basis infeasible for this loop, and keeps `candidates` up to date. */
  prepare(): void;
  /** Finds what blocks the choice. A `stable` test allows one tie only, and in the dual loop may plan flips. */
  ratioTest(choice: number, stable: boolean): RatioOutcome;
  /** Whether a tie is so much smaller than another pivot on offer that taking it would lose accuracy. */
  isUnsafe(tie: number): boolean;
  /** Settles on a pivot, and returns the status that the leaving variable will have. */
  accept(entering: number, position: number): number;
  stepLength(choice: number): number;
  /** Shifts bounds (primal) or costs (dual) at random. */
  perturb(random: () => number): void;
  /** Takes this side's shifts away. */
  restore(): void;
}

export interface PrimalSide extends Side {
  flip(entering: number): void;
}

export interface DualSide<N> extends Side {
  /** Whether the duals prove that the true objective exceeds the cutoff. */
  exceeds(cutoff: N): boolean;
}

/**
 * The numbers of a solve. A kernel works with shifted copies of the form's costs and bounds: shifts absorb
 * rounding errors and perturbations until each side restores its own.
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
  readonly primal: PrimalSide;
  readonly dual: DualSide<N>;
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

  /** Makes the current duals the `proof` if they prove infeasibility. `duals` is a copy taken in Phase I. */
  acceptFarkas(duals: Numbers<N>): boolean;

  /** Whether the pivot that was last accepted makes no progress. */
  readonly degenerate: boolean;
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
