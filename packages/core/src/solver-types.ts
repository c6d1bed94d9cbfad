import type { Backend } from "@pivotkit/linalg";
import type { Numbers, Problem, SparseMatrix } from "@pivotkit/model";
import type { Phase1 } from "./phase1.js";
import type { PivotMethod } from "./pivot-method.js";
import type { RatioTest } from "./ratio-test.js";
import type { Rule } from "./rule.js";
import type { IterationCounts, Solution, Status, Tolerances } from "./solution.js";
import type { Observer, Tableau } from "./tableau.js";
import type { SteppedRun } from "./walk-types.js";

export type AntiCycling = "bland" | "lexicographic" | "perturbation" | "none";

/**
 * "auto" takes the primal loop from a basis that is only primal feasible, and otherwise the dual.
 * "resume" does the same but never runs a Phase I, which suits a basis that is nearly optimal.
 */
export type Method = "primal" | "dual" | "auto" | "resume";

export type RatioTestName = "plain" | "harris" | "long-step";

/** The parts that a solver is made of. */
export interface SolverSetup<N = number> {
  readonly backend: Backend<N>;
  /** It must have the side that `method` names. If the other side is needed and missing, the largest gain or violation is taken. */
  readonly rule: Rule;
  /** Without one, the primal method reaches a feasible basis by the dual loop. */
  readonly phase1?: Phase1;
  /** Default "primal", or "dual" for a rule that has only that side. */
  readonly method?: Method | PivotMethod;
  /** Default "bland". */
  readonly antiCycling?: AntiCycling;
  /**
   * "plain" (default) takes the smallest ratio and lets the rule break ties, as on paper. "harris" prefers large
   * pivots. "long-step" does too, and in the dual method flips bounds to take longer steps. "stable" is "long-step"
   * in doubles and "plain" in fractions.
   */
  readonly ratioTest?: RatioTestName | "stable" | RatioTest;
  /** In doubles, unless a basis is set first: begin with columns in place of the equations' logicals, which saves pivots. */
  readonly crash?: boolean;
  readonly tolerances?: Tolerances;
  readonly seed?: number;
}

/** What may differ from one solve to the next. */
export interface RunOptions<N = number> {
  readonly method?: Method;
  /** A time on the clock of `performance.now()`. */
  readonly deadline?: number;
  readonly iterationLimit?: number;
  readonly observer?: Observer<N>;
}

/** Rows to add: each column of `entries` is a new row, and is indexed by the problem's columns. */
export interface NewRows<N = number> {
  readonly entries: SparseMatrix<N>;
  readonly lower: ArrayLike<N>;
  readonly upper: ArrayLike<N>;
}

export interface NewColumns<N = number> {
  readonly entries: SparseMatrix<N>;
  readonly cost: ArrayLike<N>;
  readonly lower: ArrayLike<N>;
  readonly upper: ArrayLike<N>;
}

/**
 * A simplex solver that stays open. It works by index, minimises, and starts each solve from its last basis.
 * Between solves it can be read as a `Tableau`. Solving or changing it from one of its own callbacks is an error.
 */
export interface Solver<N = number> extends Tableau<N> {
  /** The problem as it now stands. */
  getProblem(): Problem<N>;
  /** Solves, and checks the proof. A verdict whose proof cannot be made to hold is "numerical-failure". */
  solve(options?: RunOptions<N>): Solution<N>;
  /**
   * Pivots to a verdict without building or checking a solution, for searches that solve very often.
   * The dual method ends with "cutoff" once the objective is sure to exceed `cutoff`.
   */
  run(options?: RunOptions<N>, cutoff?: N): Status | "cutoff";
  /** The unchecked solution of the latest run. */
  solution(): Solution<N>;
  /** The iterations of the latest run. */
  readonly iterations: number;
  readonly counts: IterationCounts;
  readonly tolerances: Tolerances;
  /** costᵀx at the current basis, feasible or not. */
  objective(): N;
  /** Copies the values of the first `target.length` variables: the columns, then the row activities. */
  readValues(target: Numbers<N>): void;
  /** Copies the reduced costs of the first `target.length` variables: the columns, then the row duals. */
  readReducedCosts(target: Numbers<N>): void;
  getBasis(): Uint8Array;
  /** Too many, too few or dependent basic variables are repaired, as is a status at a missing bound. */
  setBasis(basis: Uint8Array): void;
  /**
   * Saves the bounds, the basis, its factors and its weights. The result puts them back, any number of times, which costs
   * far less than `setBasis`. It answers false and does nothing once the solver has been rebuilt. Undefined if a
   * plug-in cannot save its state.
   * @internal
   */
  checkpoint?(): (() => boolean) | undefined;
  /** Sets the bounds of a column, or of row i as variable `columnCount + i`. Keeps the factorisation. */
  setBounds(variable: number, lower: N, upper: N): void;
  /** Keeps the factorisation. */
  setCost(column: number, cost: N): void;
  setTolerances(tolerances: Tolerances): void;
  /**
   * Goes on with a problem that has gained or lost rows or columns, and is otherwise the one from `getProblem`.
   * `placeOf` gives each old variable's new index, or -1. New logicals start basic. `addRows` and its kin build on this.
   */
  reshape?(problem: Problem<N>, placeOf: (variable: number) => number): void;
  /** Begins a run that the caller steps, which the next `run` or `solve` then completes. `openWalk` builds on this. */
  begin?(options?: RunOptions<N>): SteppedRun<N>;
}

/** Opens a solver on a problem, with the parts and the number type already chosen. */
export type OpenSolver<N = number> = (problem: Problem<N>) => Solver<N>;

/** A variable's index after a change of shape, or -1 if it is gone. */
export type PlaceOf = (variable: number) => number;
