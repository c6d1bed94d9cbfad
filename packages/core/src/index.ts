export { AT_LOWER, AT_UPPER, AT_ZERO, BASIC, type NonbasicStatus } from "./basis.js";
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
  NewColumns,
  NewRows,
  OpenSolver,
  RunOptions,
  Solver,
  SolverSetup,
} from "./solver-types.js";
export type { Iteration, Observer, ReadonlyVector, Tableau } from "./tableau.js";
