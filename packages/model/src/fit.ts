import { InputError } from "./errors.js";
import type { Model, NumberField } from "./model.js";
import { type Rational, rationalToNumber } from "./rational.js";

function describePlace(model: Model, field: NumberField, index: number): string {
  const { variableNames, constraintNames, matrix } = model;
  if (field === "offset") return "The objective's constant";
  if (field === "cost") return `The cost of "${variableNames[index]}"`;
  if (field === "lower" || field === "upper") return `The ${field} bound of "${variableNames[index]}"`;
  if (field !== "matrix")
    return `The ${field === "rowLower" ? "lower" : "upper"} bound of row "${constraintNames[index]}"`;
  const column = matrix.start.findIndex((start: number): boolean => start > index) - 1;
  return `The coefficient of "${variableNames[column]}" in row "${constraintNames[matrix.index[index]]}"`;
}

/** Refuses a number that is too large or too small for a double. Only an exact value can be. */
export function checkFitsDoubles(model: Model): void {
  for (const key in model.exact) {
    const field = key as NumberField;
    model.exact[field]?.forEach((value: Rational, index: number): void => {
      const nearest = rationalToNumber(value);
      if (Number.isFinite(nearest) && nearest !== 0) return;
      const size = nearest === 0 ? "small" : "large";
      throw new InputError(
        `${describePlace(model, field, index)} is too ${size} to fit a double. Rescale it, or solve in exact mode.`,
      );
    });
  }
}
