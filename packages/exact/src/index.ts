export { fractionArithmetic } from "./arithmetic.js";
export { denseFractionBackend } from "./backends/dense.js";
export { sparseFractionBackend } from "./backends/sparse.js";
export { type Fraction, fraction, reviveFraction } from "./fraction.js";
export { exactInstance } from "./instance.js";
