import { ModelBuilder } from "../builder.js";
import { checkModel, HOW_TO_STORE } from "../check-model.js";
import { isModel, type Model, type Sense } from "../model.js";
import { findSlips, withSlips } from "../slips.js";
import { MATRIX_KEYS, readMatrixForm } from "./matrix.js";
import { refuse, refuseKey } from "./model-error.js";
import { PLAIN_KEYS, readPlainForm } from "./plain.js";
import type { MatrixModel, PlainModel } from "./types.js";
import { isMap, readFields, readNumber } from "./values.js";

/** JSON from other tools has "MAX" or "maximize". */
function readSense(sense: unknown): Sense {
  if (sense === "min" || sense === "max") return sense;
  if (typeof sense !== "string" || !/^(max|min)(imi[sz]e)?$/i.test(sense))
    refuse(["sense"], '"min" or "max"', sense);
  return /^max/i.test(sense) ? "max" : "min";
}

/**
 * Checks a model in the plain or the matrix form and builds it. A `Model` is checked and returned.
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
  if (isModel(form)) return checkModel(form);
  // The JSON reader gives its objects as Maps, so this is how the text of `JSON.stringify(model)` arrives.
  if (isMap(form) && isModel({ kind: form.get("kind") })) refuseKey([], "a known key", "kind", HOW_TO_STORE);
  const builder = new ModelBuilder();
  const hasMatrix = (isMap(form) ? form.get("matrix") : (form as MatrixModel)?.matrix) !== undefined;
  const fields = readFields(form, [], hasMatrix ? MATRIX_KEYS : PLAIN_KEYS);
  const { sense, offset = 0 } = fields;
  builder.sense = readSense(sense);
  builder.offset = readNumber(offset, [], "offset");
  for (const key of ["name", "objectiveName"] as const) {
    const name = fields[key] ?? builder[key];
    builder[key] = typeof name === "string" ? name : refuse([key], "a string", name);
  }
  (hasMatrix ? readMatrixForm : readPlainForm)(builder, fields);
  const model = builder.build();
  // The matrix form lists its names, so no slip can add one.
  return hasMatrix ? model : withSlips(model, findSlips(model));
}
