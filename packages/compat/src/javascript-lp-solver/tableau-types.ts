// The original exports the types of its tableau's parts and of its ways out to other programs. The adapter has no
// such values, but a program that names the types must still compile.
import type { Model } from "./types.js";

/** A column of the original's tableau. */
export interface Variable {
  id: string;
  index: number;
  cost: number;
  value: number;
  priority: number;
  isInteger?: boolean;
  isSlack?: boolean;
}

/** An entry of the original's tableau. */
export interface Term {
  coefficient: number;
  variable: Variable;
}

/** A row of the original's tableau. For a model's constraints, see `ConstraintBound`. */
export interface Constraint {
  index: number;
  rhs: number;
  isUpperBound: boolean;
  terms: Term[];
  termsByVarIndex: Record<number, Term>;
  slack: Variable;
  relaxation: Variable | null;
  model: unknown;
}

/** A constant in the original's expressions. */
export interface Numeral {
  value: number;
}

/** Another program that the original can hand a model to. */
export interface ExternalSolverModule {
  solve: (model: Model) => Promise<unknown>;
  reformat?: (model: Model) => unknown;
}

/** Such programs by name. */
export type ExternalSolvers = Record<string, ExternalSolverModule>;
