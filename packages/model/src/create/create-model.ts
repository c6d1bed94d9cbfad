import { ModelBuilder } from "../builder.js";
import { isModel, type Model } from "../model.js";
import { readMatrixForm } from "./matrix.js";
import { readPlainForm } from "./plain.js";
import type { MatrixModel, PlainModel } from "./types.js";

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
  const hasMatrix =
    form instanceof Map ? form.has("matrix") : (form as MatrixModel | undefined)?.matrix !== undefined;
  if (hasMatrix) readMatrixForm(builder, form);
  else readPlainForm(builder, form);
  return builder.build();
}
