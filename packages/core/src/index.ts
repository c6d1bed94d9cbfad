export { AT_LOWER, AT_UPPER, AT_ZERO, BASIC, type NonbasicStatus } from "./basis.js";
export { createSolver } from "./doubles/create-solver.js";
export { checkSolution } from "./doubles/proof.js";
export { addColumns, addRows, removeColumns, removeRows } from "./edit.js";
export { PluginError, Stopped } from "./errors.js";
export { lexicographicTies, type TieBreaker } from "./lexicographic.js";
export { basisFromNames } from "./named/basis.js";
export { type Derived, nameSolution } from "./named/solution.js";
export { recordSteps } from "./named/steps.js";
export type { AddedVariable, Phase1, Phase1Context } from "./phase1.js";
export type { Basis, BasisStatus, Conflict, Range, Ranging, Relaxation, Result, Step } from "./result.js";
export type { DualPricer, DualView, Pivot, PrimalPricer, PrimalView, Rule, RuleView } from "./rule.js";
export {
  defaultTolerances,
  type IterationCounts,
  type Solution,
  type Status,
  type StopReason,
  type Tolerances,
} from "./solution.js";
export type {
  AntiCycling,
  Method,
  NewColumns,
  NewRows,
  OpenSolver,
  RunOptions,
  Solver,
  SolverSetup,
} from "./solver-types.js";
export type { Iteration, Observer, ReadonlyVector, Tableau } from "./tableau.js";

// For the other packages of pivotkit.

/** @internal */
export { boundsCross, excess } from "./bounds.js";
/** @internal */
export { afterAttempt } from "./checked.js";
/** @internal */
export { createRescaledSolver } from "./doubles/create-solver.js";
/** @internal */
export { cleanDuals, cleanFarkas, cleanRay, MOST_CLEARING_PASSES, NOISE_SHARE } from "./doubles/noise.js";
/** @internal */
export { pressedBound, ROUNDING, unitsOf, violationOf } from "./doubles/proof.js";
/** @internal */
export { inModelSense } from "./named/solution.js";
/** @internal */
export { describeStep } from "./named/steps.js";
/** @internal */
export { withWarnings } from "./named/warnings.js";
/** @internal */
export { joined } from "./numbers.js";
/** @internal */
export { largestSize } from "./products.js";
/** @internal */
export { createRandom } from "./random.js";
/** @internal */
export { createRationalSolver } from "./rationals/create-solver.js";
/** @internal */
export { addCounts, noCounts } from "./solution.js";
