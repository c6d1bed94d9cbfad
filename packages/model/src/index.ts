export { type Arithmetic, doubleArithmetic, type Numbers } from "./arithmetic.js";
export { byName } from "./by-name.js";
export { InputError } from "./errors.js";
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
export { type Problem, type SparseMatrix, transpose } from "./problem.js";
export {
  decimalToRational,
  numberToRational,
  type Rational,
  rational,
  rationalToNumber,
} from "./rational.js";
