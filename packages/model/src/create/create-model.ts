import { ModelBuilder } from "../builder.js";
import { isModel, type Model } from "../model.js";
import { MATRIX_KEYS, readMatrixForm } from "./matrix.js";
import { refuse } from "./model-error.js";
import { PLAIN_KEYS, readPlainForm } from "./plain.js";
import type { MatrixModel, PlainModel } from "./types.js";
import { readFields, readNumber } from "./values.js";

/**
 * Checks a model in the plain or the matrix form and builds it. A `Model` is returned as it is.
 * Variables are ordered by first appearance: the objective, then the constraints, then `variables`.
 * Throws a `ModelError` that names the path to a fault.
 */
export function createModel<V extends string = string, C extends string = string>(
  form: PlainModel<V, C>,
): Model<V, C>;
export function createModel<V extends string = string, C extends string = string>(
  form: MatrixModel<V, C> | Model<V, C>,
): Model<V, C>;
export function createModel(form: PlainModel | MatrixModel | Model): Model;
export function createModel(form: PlainModel | MatrixModel | Model): Model {
  if (isModel(form)) return form;
  const builder = new ModelBuilder();
  const hasMatrix = (form instanceof Map ? form.get("matrix") : (form as MatrixModel)?.matrix) !== undefined;
  const fields = readFields(form, [], hasMatrix ? MATRIX_KEYS : PLAIN_KEYS);
  const { sense, offset = 0 } = fields;
  builder.sense = sense === "min" || sense === "max" ? sense : refuse(["sense"], '"min" or "max"', sense);
  builder.offset = readNumber(offset, [], "offset");
  for (const key of ["name", "objectiveName"] as const) {
    const name = fields[key] ?? builder[key];
    builder[key] = typeof name === "string" ? name : refuse([key], "a string", name);
  }
  (hasMatrix ? readMatrixForm : readPlainForm)(builder, fields);
  return builder.build();
}
