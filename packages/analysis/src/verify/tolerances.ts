import { InputError } from "@pivotkit/model";

/** How far a result in doubles may be off. They have the same meaning as the solver's. */
export interface VerifyTolerances {
  /** How far a value may lie outside a bound, relative to max(1, |bound|). Default 1e-7. */
  readonly feasibility: number;
  /** How far a reduced cost may have the wrong sign, relative to max(1, |cost|). Default 1e-7. */
  readonly optimality: number;
  /** How far an integer variable may lie from a whole number. Default 1e-6. */
  readonly integrality: number;
}

/** The rounding error of a sum, as a share of the sum of its terms' sizes. */
export const ROUNDING = 1e-13;

/** A sum below this share of its terms' sizes has cancelled: what is left is the error of a linear solve. */
export const CANCELLED = 1e-9;

/**
 * A tolerance relative to max(1, …) presumes numbers near 1. Where a model's scale would magnify a
 * tolerated error by more than this factor, the tolerance tightens in proportion.
 */
export const LEEWAY = 1e3;

export function withDefaults(given: Partial<VerifyTolerances> = {}): VerifyTolerances {
  const { feasibility = 1e-7, optimality = 1e-7, integrality = 1e-6 } = given;
  const tolerances = { feasibility, optimality, integrality };
  for (const [name, value] of Object.entries(tolerances)) {
    if (!(Number.isFinite(value) && value >= 0)) {
      throw new InputError(`The ${name} tolerance must be a number that is at least 0, not ${String(value)}`);
    }
  }
  return tolerances;
}
