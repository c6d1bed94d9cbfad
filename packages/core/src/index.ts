export { AT_LOWER, AT_UPPER, AT_ZERO, BASIC, type NonbasicStatus } from "./basis.js";
export { createSolver } from "./doubles/create-solver.js";
export { checkSolution } from "./doubles/proof.js";
export { addColumns, addRows, removeColumns, removeRows } from "./edit.js";
export { PluginError, Stopped } from "./errors.js";
export { lexicographicTies, type TieBreaker } from "./guard/lexicographic.js";
export { basisFromNames } from "./named/basis.js";
export { type Derived, nameSolution } from "./named/solution.js";
export { recordSteps } from "./named/steps.js";
export type { AddedVariable, Phase1, Phase1Context } from "./phase1.js";
export type { MethodContext, MethodRun, PivotMethod, Proposal } from "./pivot-method.js";
export { ratioTests } from "./ratio/built-ins.js";
export type {
  Block,
  Breakpoints,
  ExactBreakpoints,
  RatioAnswer,
  RatioChooser,
  RatioTest,
} from "./ratio-test.js";
export type { Basis, BasisStatus, Conflict, Range, Ranging, Relaxation, Result, Step } from "./result.js";
export type {
  DualPricer,
  DualView,
  ExactNumber,
  ExactView,
  Pivot,
  PrimalPricer,
  PrimalView,
  Rule,
  RuleView,
} from "./rule.js";
export { type Saveable, saveable, stateless } from "./saving.js";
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
  RatioTestName,
  RunOptions,
  Solver,
  SolverSetup,
} from "./solver-types.js";
export type { Iteration, Observer, ReadonlyVector, Shift, SolveEvent, Tableau } from "./tableau.js";
export { openWalk } from "./walk.js";
export type { Move, Snapshot, Standpoint, SteppedRun, Walk } from "./walk-types.js";

// For the other packages of pivotkit.

/** @internal */
export { boundsCross, excess } from "./bounds.js";
/** @internal */
export { afterAttempt, solveChecked } from "./checked.js";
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
export type { ProblemSize, StageStatistics, Statistics } from "./statistics.js";
/** @internal */
export { sizeOf, type Tracker } from "./statistics.js";
