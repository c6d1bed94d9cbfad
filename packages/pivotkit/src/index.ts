export type {
  CertificateCheck,
  Certified,
  Parametric,
  Piece,
  Verification,
  VerifyOptions,
  Violation,
} from "@pivotkit/analysis";
export type {
  Basis,
  Breakpoints,
  Conflict,
  DualView,
  Iteration,
  MethodContext,
  Observer,
  Phase1,
  Phase1Context,
  Pivot,
  PivotMethod,
  PrimalView,
  Proposal,
  Ranging,
  RatioTest,
  Relaxation,
  Result,
  Rule,
  Snapshot,
  SolveEvent,
  Statistics,
  Step,
} from "@pivotkit/core";
export {
  AT_LOWER,
  AT_UPPER,
  AT_ZERO,
  BASIC,
  PluginError,
  ratioTests,
  saveable,
  stateless,
} from "@pivotkit/core";
export type { Fraction } from "@pivotkit/exact";
export { type Format, type InputFormat, ParseError, parse, type WriteOptions } from "@pivotkit/formats";
export type { Backend } from "@pivotkit/linalg";
export type { IterationReport } from "@pivotkit/lp";
export type {
  Branching,
  BranchView,
  CertificateOutput,
  CutFamilies,
  Heuristic,
  HeuristicView,
  NodeSelection,
  OpenNode,
  Progress,
  Propagator,
  PropagatorView,
  SearchView,
  Separator,
  SeparatorView,
} from "@pivotkit/mip";
export {
  createModel,
  InputError,
  type MatrixModel,
  type Model,
  ModelError,
  type PlainConstraint,
  type PlainModel,
  type PlainNumber,
  type PlainSet,
  type PlainVariable,
  type Sense,
  type Warning,
} from "@pivotkit/model";
export { methods, rules } from "./built-ins.js";
export type { ModelInput } from "./input.js";
export type { IntegerPoint } from "./integer-options.js";
export { openSolver } from "./open/open-solver.js";
export type { ModelSolver, TableauRow } from "./open/types.js";
export type { MethodName, Options, Priority, RuleName } from "./options.js";
export { type ParametricOptions, parametric } from "./parametric.js";
export { solve } from "./solve.js";
export { openCertificateCheck, verify } from "./verify.js";
export { type ModelWalk, type NamedMove, openWalk } from "./walk.js";

// For the other packages of pivotkit.

/** @internal */
export { settingsInForce } from "./settings.js";

export { write } from "./write.js";
