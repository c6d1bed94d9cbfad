// The seam between the simplex method and its numbers. What runs once per iteration is written once, on an
// `Arithmetic`. What runs once per nonzero is written per number type, and listed here: a loop that both types
// share runs several times slower once fractions have passed through it.
import type { SparseVector } from "@pivotkit/linalg";
import type { Numbers, Problem } from "@pivotkit/model";
import type { RandomStream } from "../random.js";
import type { Breakpoints } from "../ratio-test.js";
import type { Solution, Tolerances } from "../solution.js";
import type { ReadonlyVector } from "../tableau.js";
import type { VectorKernels } from "./inverse.js";
import type { Parts } from "./parts.js";

/** Lists what blocks a step. Entries up to `smallest` in size are taken for rounding noise. */
export interface BreakpointFinder<N> extends Breakpoints {
  findPrimal(entering: number, column: SparseVector<N>, smallest: number): void;
  findDual(position: number, row: SparseVector<N>, smallest: number): void;
  /** The textbook's step: the smallest ratio, or the entering variable's own range. */
  shortestStep(): N;
}

/** The basic solution. */
interface PointKernels<N> {
  /** Follows a change of the variable's status or bounds, but leaves the basic values as they are. */
  place(parts: Parts<N>, variable: number): void;
  computeValues(parts: Parts<N>): void;
  computeReducedCosts(parts: Parts<N>): void;
  /** Makes the values and duals as accurate as the factorisation allows. */
  refine?(parts: Parts<N>): void;
  objective(parts: Parts<N>, cost: Numbers<N>): N;
  /** Whether the duals prove that the true objective exceeds the cutoff. */
  exceeds(parts: Parts<N>, cutoff: N): boolean;
  /** target −= factor·rates. */
  subtractMultiple(target: Numbers<N>, factor: N, rates: SparseVector<N>): void;
  /** Moves nonbasic variables to their other bounds, and the basic values with them. Returns by how much those fell. */
  flipBounds(parts: Parts<N>, variables: readonly number[]): SparseVector<N>;
  /** Moves each nonbasic cost at random, the way that keeps its variable at its bound. */
  perturbCosts(parts: Parts<N>, random: RandomStream): void;
}

/** The candidates: listed anew, or updated where a pivot's row or columns changed them. */
interface CandidateKernels<N> {
  rateGain(parts: Parts<N>, variable: number): void;
  listGains(parts: Parts<N>): void;
  updateGains(parts: Parts<N>, row: SparseVector<N>, leaving: number): void;
  listViolations(parts: Parts<N>): void;
  updateViolations(parts: Parts<N>, column: SparseVector<N>, flipped: SparseVector<N> | undefined): void;
}

/** The proofs of verdicts. */
interface ProofKernels<N> {
  check(problem: Problem<N>, solution: Solution<N>, tolerances: Tolerances): boolean;
  /** Whether multipliers prove infeasibility. It may first clear them of noise. */
  provesInfeasible(problem: Problem<N>, farkas: Numbers<N>): boolean;
  /** Clears a direction of noise, and says whether it is then an improving ray. Exact numbers have no noise. */
  cleanRay?(problem: Problem<N>, ray: Numbers<N>): boolean;
  /** Clears a solution of rounding noise. */
  tidy?(problem: Problem<N>, values: Numbers<N>, duals: Numbers<N>): void;
}

export interface NumberSystem<N>
  extends VectorKernels<N>,
    PointKernels<N>,
    CandidateKernels<N>,
    ProofKernels<N> {
  createBreakpoints(parts: Parts<N>): BreakpointFinder<N>;
  /** Statuses for a first basis, chosen by the sizes of the entries, if they improve on the slack basis. */
  crash?(parts: Parts<N>, isForPrimal: boolean): Uint8Array | undefined;
  /** Shows a vector to a rule, and takes one from it. */
  toDoubles(vector: SparseVector<N>): ReadonlyVector;
  fromDoubles(vector: ReadonlyVector): ReadonlyVector<N>;
}
