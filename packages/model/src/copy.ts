import { ModelBuilder } from "./builder.js";
import type { Model } from "./model.js";
import { quantityAt } from "./quantity.js";

/** A builder that holds all of the model but its warnings, for a caller that adds to it. */
export function copyIntoBuilder(model: Model): ModelBuilder {
  const builder = new ModelBuilder();
  builder.name = model.name;
  builder.sense = model.sense;
  builder.objectiveName = model.objectiveName;
  builder.offset = quantityAt(model, "offset", 0);
  for (const [i, name] of model.constraintNames.entries()) {
    builder.addConstraint(name, quantityAt(model, "rowLower", i), quantityAt(model, "rowUpper", i));
  }
  const { start, index } = model.matrix;
  for (const [j, name] of model.variableNames.entries()) {
    builder.variable(name);
    builder.integer[j] = model.integer[j];
    for (const field of ["cost", "lower", "upper"] as const) builder[field][j] = quantityAt(model, field, j);
    for (let k = start[j]; k < start[j + 1]; k++)
      builder.addEntry(index[k], j, quantityAt(model, "matrix", k));
  }
  for (const { row, column, value } of model.logic?.indicators ?? [])
    builder.addIndicator(row, column, value);
  for (const { name, type, columns, weights } of model.logic?.sets ?? [])
    builder.addSet(name, type, columns, weights);
  for (const column of model.logic?.orZero ?? []) builder.allowZero(column);
  return builder;
}
