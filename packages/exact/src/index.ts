export { fractionArithmetic } from "./arithmetic.js";
export { denseFractionBackend, sparseFractionBackend } from "./backends.js";
export { withDeadline } from "./clock.js";
export { createExactSolver } from "./exact-solver.js";
export { type Fraction, fraction, reviveFraction } from "./fraction.js";
export { exactInstance } from "./instance.js";
/** @internal */
export { gcd, lcm } from "./integers.js";
export { type ExactOptions, solveExactly } from "./solve/solve-exactly.js";
export type { ExactSolution } from "./solve/vertex.js";
