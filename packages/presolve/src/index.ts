export { type Presolved, type PresolveOptions, presolve } from "./presolve.js";
export { createScaledSolver } from "./scaling/scaled-solver.js";

// For the other packages of pivotkit.

/** @internal */
export { hasCrossedBounds, type Reduction, reduceLinearProblem, reduceProblem } from "./presolve.js";
/** @internal */
export { scaleProblem, scaleSolution, unscaleSolution } from "./scaling/apply.js";
/** @internal */
export { chooseFactors } from "./scaling/factors.js";
/** @internal */
export { MANY_COLUMNS } from "./schedule/linear.js";
