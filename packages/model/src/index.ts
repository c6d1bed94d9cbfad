export { bytes, doubles, integers } from "./allocate.js";
/** @internal */
export { Arena } from "./arena.js";
export { type Arithmetic, doubleArithmetic, type Numbers } from "./arithmetic.js";
/** @internal */
export { ModelBuilder } from "./builder.js";
/** @internal */
export { byName } from "./by-name.js";
/** @internal */
export { checkModel, checkNumbers } from "./check-model.js";
/** @internal */
export { copyIntoBuilder } from "./copy.js";
export { createModel } from "./create/create-model.js";
/** @internal */
export { describeValue, shortened } from "./create/describe.js";
export { ModelError } from "./create/model-error.js";
export type {
  MatrixModel,
  PlainConstraint,
  PlainModel,
  PlainNumber,
  PlainSet,
  PlainVariable,
} from "./create/types.js";
/** @internal */
export { forEachNamed, readFields, readNumber } from "./create/values.js";
/** @internal */
export { commaHint, readDecimal, toText } from "./decimal.js";
/** @internal */
export { OBJECTIVE_ROW } from "./entry-list.js";
export { InputError } from "./errors.js";
/** @internal */
export { checkFitsDoubles } from "./fit.js";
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
export { type Instance, toInstance, toProblem } from "./instance.js";
export type { Indicator, Logic, OrderedSet } from "./logic.js";
/** @internal */
export { describeLogic, logicOfRows, refuseLogic } from "./logic.js";
export {
  type ExactValues,
  isModel,
  type Model,
  type NumberField,
  type Sense,
  type Warning,
} from "./model.js";
/** @internal */
export { LONGEST_NAME, NAME_TOO_LONG } from "./name-limit.js";
/** @internal */
export { didYouMean, nearestName, unknownName } from "./nearest-name.js";
export type { Problem, SparseMatrix } from "./problem.js";
/** @internal */
export { transpose } from "./problem.js";
/** @internal */
export {
  add,
  compare,
  divide,
  exactValue,
  fromRational,
  isInfinite,
  multiply,
  negate,
  type Quantity,
  quantityAt,
  toNumber,
} from "./quantity.js";
export type { Rational } from "./rational.js";
/** @internal */
export { decimalToRational, numberToRational, rational, rationalToNumber } from "./rational.js";
/** @internal */
export { relaxLogic, withBounds, withoutLogic } from "./relax-logic.js";
/** @internal */
export { findSlips, isOneEditApart, occursOnce, type Slip, withSlips } from "./slips.js";
/** @internal */
export { uniqueNames } from "./unique-names.js";
/** @internal */
export {
  aBoolean,
  aCount,
  aFunction,
  anAmount,
  anObject,
  type Check,
  checkFields,
  isObject,
  must,
  oneOf,
} from "./value-checks.js";

// This stands apart, since sorting the exports would merge it with the public ones of its file.

/** @internal */
export { instanceOfChecked } from "./instance.js";
