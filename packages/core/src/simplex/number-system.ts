// The seam between the simplex method and its numbers. What runs once per iteration is written once, on an
// `Arithmetic`. What runs once per nonzero is written per number type, and listed here.
import type { SparseVector } from "@pivotkit/linalg";
import type { Arithmetic, Numbers, Problem } from "@pivotkit/model";
import type { Solution, Tolerances } from "../solution.js";
import type { ReadonlyVector } from "../tableau.js";
import type { Kernel } from "./kernel.js";

/**
 * What a ratio test found: the tied positions (primal) or variables (dual), in no order; "flip" if the entering
 * variable reaches its other bound first; "proof" for a ray or Farkas multipliers, which are left in the kernel;
 * "doubt" if nothing blocks, yet no proof holds.
 */
export type RatioOutcome = number[] | "flip" | "proof" | "doubt";

/**
 * The two loops are mirror images. Where `primal` is true, a `choice` is the entering variable and `vector` its
 * column. Otherwise it is the leaving position, and `vector` its row.
 */
export interface NumberSystem<N> {
  readonly arithmetic: Arithmetic<N>;
  check(problem: Problem<N>, solution: Solution<N>, tolerances: Tolerances): boolean;
  /** Whether multipliers prove infeasibility. It may first clear them of noise. */
  provesInfeasible(problem: Problem<N>, farkas: Numbers<N>): boolean;
  /** Adds to a new kernel whatever else this number type keeps. */
  equip?(kernel: Kernel<N>): void;
  /** Chooses a first basis by the sizes of the entries. */
  crash?(kernel: Kernel<N>, withCosts: boolean): void;

  /** Follows a change of the variable's status or bounds, but leaves the basic values as they are. */
  place(kernel: Kernel<N>, variable: number): void;
  computeValues(kernel: Kernel<N>): void;
  computeReducedCosts(kernel: Kernel<N>): void;
  objective(kernel: Kernel<N>, cost: Numbers<N>): N;
  /** Makes the values and duals as accurate as the factorisation allows. */
  refine?(kernel: Kernel<N>): void;
  /** Clears a solution of rounding noise. */
  tidy?(problem: Problem<N>, values: Numbers<N>, duals: Numbers<N>): void;

  /** A vector of zeros. It may be `old`, cleared. */
  emptyVector(length: number, old: SparseVector<N> | undefined): SparseVector<N>;
  /** Writes weightsᵀ·[A −I] for the nonbasic variables into an empty vector. */
  price(kernel: Kernel<N>, weights: SparseVector<N>, result: SparseVector<N>): void;
  /** target −= factor·rates. */
  subtractMultiple(target: Numbers<N>, factor: N, rates: SparseVector<N>): void;
  /** Shows a vector to a rule, and copies a rule's vector into an empty one. */
  toDoubles(vector: SparseVector<N>): ReadonlyVector;
  fromDoubles(source: ReadonlyVector, target: SparseVector<N>): void;

  /** These bring the kernel's candidates up to date. */
  rateGain(kernel: Kernel<N>, variable: number): void;
  listGains(kernel: Kernel<N>): void;
  listViolations(kernel: Kernel<N>): void;
  /** The same after a pivot that the loop in progress chose. */
  followPivot(kernel: Kernel<N>, primal: boolean, leaving: number): void;

  /** Finds what blocks the choice. A `stable` test allows one tie only, and in the dual loop may plan flips. */
  ratioTest(
    kernel: Kernel<N>,
    primal: boolean,
    choice: number,
    vector: SparseVector<N>,
    stable: boolean,
  ): RatioOutcome;
  /** A trial ratio test, which disturbs nothing. */
  stepLength(kernel: Kernel<N>, primal: boolean, choice: number, vector: SparseVector<N>): number;
  makePlannedFlips?(kernel: Kernel<N>): void;
  /** Moves each nonbasic cost at random, the way that keeps its variable at its bound. */
  perturbCosts(kernel: Kernel<N>, random: () => number): void;
  /** Whether the duals prove that the true objective exceeds the cutoff. */
  exceeds(kernel: Kernel<N>, cutoff: N): boolean;
}
