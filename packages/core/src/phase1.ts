import type { NonbasicStatus } from "./basis.js";
import type { Tableau } from "./tableau.js";

/** A variable that exists only to find a feasible basis. It starts nonbasic, with cost zero. */
export interface AddedVariable<N> {
  readonly name: string;
  readonly lower: N;
  readonly upper: N;
  /** Its column in the equations [A −I]·x = 0. */
  readonly entries: readonly (readonly [row: number, value: N])[];
}

/** What a Phase I driver may do. Every cost starts at zero. */
export interface Phase1Context<N> extends Tableau<N> {
  /** The variable's column in the equations [A −I]·x = 0. */
  entries(variable: number): [row: number, value: N][];
  /** -1 if the variable is below its lower bound, 1 if above its upper, else 0. Allows for the tolerance. */
  violation(variable: number): number;
  /** Whether a value is zero: exactly in fractions, within the feasibility tolerance in doubles. */
  isNegligible(value: N): boolean;
  /** Adds variables and returns the first one's index. Allowed only before the first iteration. */
  addVariables(variables: readonly AddedVariable<N>[]): number;
  setCost(variable: number, cost: N): void;
  /** A nonbasic variable moves to the bound that `status` names, or else keeps its side if that is finite. */
  setBounds(variable: number, lower: N, upper: N, status?: NonbasicStatus): void;
  /** Moves a nonbasic variable to one of its bounds. */
  setStatus(variable: number, status: NonbasicStatus): void;
  /** Changes the basis as set-up, which is not counted as an iteration. */
  exchange(entering: number, position: number, leavingStatus: NonbasicStatus): void;
  /** Changes the basis as an iteration of Phase I. */
  pivot(entering: number, position: number, leavingStatus: NonbasicStatus): void;
  /**
   * Runs the primal loop, with the user's rule, from a basis that is feasible for the current bounds.
   * `afterPivot` hears which variable left, may change costs and bounds, and returns true to end the loop.
   */
  minimize(afterPivot?: (leaving: number) => boolean): void;
}

/**
 * Finds a feasible basis for the primal method, and is run even if the first basis is feasible already.
 * After "feasible" the core restores the problem's costs and bounds, keeps each variable's status, and fixes
 * added variables at zero. After "infeasible" the current duals must be the Farkas multipliers.
 */
export interface Phase1 {
  readonly name: string;
  run<N>(context: Phase1Context<N>): "feasible" | "infeasible";
}
