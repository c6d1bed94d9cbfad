import type { Result } from "@pivotkit/core";
import { InputError } from "@pivotkit/model";
import type { Options } from "./options.js";
import type { Toolkit } from "./toolkit.js";
import { aCount, anAmount, type Check } from "./value-checks.js";

/** The options that only integer models use. */
export interface IntegerOptions<_N = number, _V extends string = string> {
  /** The relative gap at which to stop. Default 1e-6. */
  readonly gap?: number;
  readonly nodeLimit?: number;
}

export function integerOptionChecks(): Record<keyof IntegerOptions, Check> {
  return { gap: anAmount, nodeLimit: aCount };
}

export function solveInteger<N>({ instance }: Toolkit<N>, _options: Options<N>): Result<N> {
  const name = instance.model.variableNames[instance.model.integer.indexOf(1)];
  throw new InputError(`Variable "${name}" is integer. Use the option relax to ignore integrality.`);
}
