/** @internal */
export { HUGE, LeastActivity } from "./activity.js";
/** @internal */
export { commonDivisor, DIVISOR_ERROR } from "./divisor.js";
export { type DualBound, type DualBoundOptions, dualBound, provesInfeasible } from "./dual-bound.js";
/** @internal */
export { activitiesOf, reducedCostsOf, type Sums } from "./products.js";
/** @internal */
export {
  addDown,
  addUp,
  divideDown,
  divideUp,
  inputShare,
  multiplyDown,
  multiplyUp,
  productError,
  sumError,
  UNIT_ROUNDOFF,
} from "./rounding.js";
export { Sum } from "./sum.js";
/** @internal */
export { decimalScale, INPUT_ERROR, radiusOf, Tracked } from "./tracked.js";
