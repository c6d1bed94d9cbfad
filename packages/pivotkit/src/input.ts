import { parse } from "@pivotkit/formats";
import { createModel, type MatrixModel, type Model, type PlainModel } from "@pivotkit/model";

/** A `Model`, the plain or matrix form, or MPS, LP or JSON text. */
export type ModelInput<V extends string = string, C extends string = string> =
  PlainModel<V, C> | MatrixModel<V, C> | Model<V, C> | string;

export function toModel(input: ModelInput): Model {
  return typeof input === "string" ? parse(input) : createModel(input);
}
