export { bytes, doubles, integers } from "./allocate.js";
export { type Arithmetic, doubleArithmetic, type Numbers } from "./arithmetic.js";
export { ModelBuilder } from "./builder.js";
export { byName } from "./by-name.js";
export { createModel } from "./create/create-model.js";
export { ModelError } from "./create/model-error.js";
export type { MatrixModel, PlainConstraint, PlainModel, PlainNumber, PlainVariable } from "./create/types.js";
export { InputError } from "./errors.js";
export { toDual } from "./forms/dual.js";
export type { Form, FormAnswer } from "./forms/form.js";
export { toInequalityForm } from "./forms/inequality.js";
export { toStandardForm } from "./forms/standard.js";
/** @internal */
export {
  absolute,
  type Bounds,
  boundsOf,
  type Column,
  type Entry,
  entriesOf,
  indices,
  magnitude,
  nameOf,
  problemOf,
  sequence,
  signed,
  toNumbers,
} from "./generic.js";
export { type Instance, toInstance } from "./instance.js";
export {
  type ExactValues,
  isModel,
  type Model,
  type NumberField,
  type Sense,
  toProblem,
  type Warning,
} from "./model.js";
export { nearestName } from "./nearest-name.js";
export { type Problem, type SparseMatrix, transpose } from "./problem.js";
export { quantities } from "./quantities.js";
export { exactValue, type Quantity } from "./quantity.js";
export {
  decimalToRational,
  numberToRational,
  type Rational,
  rational,
  rationalToNumber,
} from "./rational.js";
export { uniqueNames } from "./unique-names.js";
