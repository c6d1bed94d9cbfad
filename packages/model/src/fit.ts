import { InputError } from "./errors.js";
import type { Model, NumberField } from "./model.js";
import { rationalToNumber } from "./rational.js";

function describePlace(
  { variableNames, constraintNames, matrix }: Model,
  field: NumberField,
  index: number,
): string {
  switch (field) {
    case "offset":
      return "objective's constant";
    case "cost":
      return `cost of "${variableNames[index]}"`;
    case "lower":
    case "upper":
      return `${field} bound of "${variableNames[index]}"`;
    case "rowLower":
      return `lower bound of row "${constraintNames[index]}"`;
    case "rowUpper":
      return `upper bound of row "${constraintNames[index]}"`;
    case "matrix": {
      const column = matrix.start.findIndex((start: number): boolean => start > index) - 1;
      return `coefficient of "${variableNames[column]}" in row "${constraintNames[matrix.index[index]]}"`;
    }
  }
}

/** Refuses a number that is too large or too small for a double. Only an exact value can be. */
export function checkFitsDoubles(
  model: Model,
  describe: (field: NumberField, index: number) => string = describePlace.bind(undefined, model),
): void {
  for (const [field, values] of Object.entries(model.exact)) {
    for (const [index, value] of values) {
      const nearest = rationalToNumber(value);
      if (nearest !== 0 && Number.isFinite(nearest)) continue;
      throw new InputError(
        `The ${describe(field as NumberField, index)} is too ${nearest === 0 ? "small" : "large"} to fit a double. Rescale it, or solve in exact mode.`,
      );
    }
  }
}
