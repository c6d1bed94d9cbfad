import type { Logic } from "./logic.js";
import type { SparseMatrix } from "./problem.js";
import type { Rational } from "./rational.js";

export type Sense = "min" | "max";

/** The model's numbers by group. `matrix` is indexed like `matrix.value`; `offset` has index 0. */
export type NumberField = "cost" | "lower" | "upper" | "rowLower" | "rowUpper" | "matrix" | "offset";

/**
 * The numbers that differ from their double's shortest decimal, such as 1/3. A value too large or too small
 * for a double is stored as ±`Number.MAX_VALUE` or ±`Number.MIN_VALUE`, and can be solved only exactly.
 */
export type ExactValues = { readonly [Field in NumberField]?: ReadonlyMap<number, Rational> };

/** A remark on input that had more than one reading. */
export interface Warning {
  readonly message: string;
  readonly line?: number;
}

/**
 * Minimise or maximise costᵀx + offset subject to rowLower ≤ matrix·x ≤ rowUpper and lower ≤ x ≤ upper.
 * A missing bound is ±Infinity. A model is plain data, so it can be posted to a worker. Never change one.
 */
export interface Model<V extends string = string, C extends string = string> {
  readonly kind: "pivotkit-model";
  readonly name: string;
  readonly sense: Sense;
  readonly objectiveName: string;
  readonly variableNames: readonly V[];
  readonly constraintNames: readonly C[];
  readonly matrix: SparseMatrix;
  readonly cost: Float64Array;
  readonly offset: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  /** 1 for each variable that must be whole. */
  readonly integer: Uint8Array;
  /** There only if the model has logical constraints. Some of its rows and bounds then hold only at times. */
  readonly logic?: Logic;
  readonly exact: ExactValues;
  readonly warnings: readonly Warning[];
}

export function isModel(value: unknown): value is Model {
  return (value as Partial<Model> | null | undefined)?.kind === "pivotkit-model";
}

/** The doubles of one group. */
export function numbersOf(model: Model, field: NumberField): ArrayLike<number> {
  if (field === "offset") return [model.offset];
  return field === "matrix" ? model.matrix.value : model[field];
}
