import type { Result } from "@pivotkit/core";
import type { Model, PlainNumber } from "@pivotkit/model";
import type { Options } from "../options.js";

/** A side that is left out stays as it is, and `null` removes it. `equal` sets both. */
export interface Bounds {
  readonly min?: PlainNumber | null;
  readonly max?: PlainNumber | null;
  readonly equal?: PlainNumber;
}

/** Coefficients by name. */
type Terms = Readonly<Record<string, PlainNumber>>;

/** A constraint with its coefficients by variable. */
export interface NewConstraint extends Bounds {
  readonly terms: Terms;
}

/** A variable with its coefficients by constraint. It is at least 0 unless `min` says otherwise. */
export interface NewVariable extends Bounds {
  readonly cost?: PlainNumber;
  readonly terms?: Terms;
}

/** The equation: the basic one + Σ coefficient · nonbasic one = 0. A constraint stands for its activity. */
export interface TableauRow<N = number> {
  /** The basic one's value. */
  readonly value: N;
  readonly variables: Record<string, N>;
  readonly constraints: Record<string, N>;
}

/** The options that each solve of an open solver can set for itself. */
export type ResolveOptions<N = number> = Pick<
  Options<N>,
  "timeLimit" | "iterationLimit" | "onIteration" | "ranging" | "conflict" | "relaxation"
>;

/**
 * A model that can be changed and solved again from its last basis. A change that is refused changes nothing.
 * While it solves, as in `onIteration`, every method but `model` is refused.
 */
export interface ModelSolver<N = number> {
  solve(options?: ResolveOptions<N>): Result<N>;
  /** The model as it now stands. */
  model(): Model;
  setCost(variable: string, cost: PlainNumber): void;
  setVariableBounds(variable: string, bounds: Bounds): void;
  setConstraintBounds(constraint: string, bounds: Bounds): void;
  addVariables(variables: Readonly<Record<string, NewVariable>>): void;
  addConstraints(constraints: Readonly<Record<string, NewConstraint>>): void;
  removeVariables(names: readonly string[]): void;
  removeConstraints(names: readonly string[]): void;
  /** The row of the current tableau in which a variable or a constraint is basic. */
  tableauRow(basic: { readonly variable: string } | { readonly constraint: string }): TableauRow<N>;
}
