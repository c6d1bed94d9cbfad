import { InputError } from "./errors.js";
import type { Model, NumberField } from "./model.js";
import { rationalToNumber } from "./rational.js";

function describePlace(
  { variableNames, constraintNames, matrix }: Model,
  field: NumberField,
  index: number,
): string {
  const column = matrix.start.findIndex((start: number): boolean => start > index) - 1;
  return {
    offset: "objective's constant",
    cost: `cost of "${variableNames[index]}"`,
    lower: `lower bound of "${variableNames[index]}"`,
    upper: `upper bound of "${variableNames[index]}"`,
    rowLower: `lower bound of row "${constraintNames[index]}"`,
    rowUpper: `upper bound of row "${constraintNames[index]}"`,
    matrix: `coefficient of "${variableNames[column]}" in row "${constraintNames[matrix.index[index]]}"`,
  }[field];
}

/** Refuses a number that is too large or too small for a double. Only an exact value can be. */
export function checkFitsDoubles(
  model: Model,
  describe: (field: NumberField, index: number) => string = describePlace.bind(undefined, model),
): void {
  for (const [field, values] of Object.entries(model.exact)) {
    for (const [index, value] of values) {
      const nearest = rationalToNumber(value);
      if (nearest && Number.isFinite(nearest)) continue;
      throw new InputError(
        `The ${describe(field as NumberField, index)} is too ${nearest ? "large" : "small"} to fit a double. Rescale it, or solve in exact mode.`,
      );
    }
  }
}
