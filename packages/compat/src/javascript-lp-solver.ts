export { solver as default } from "./javascript-lp-solver/solver.js";
export type {
  Constraint,
  ExternalSolverModule,
  ExternalSolvers,
  Numeral,
  Term,
  Variable,
} from "./javascript-lp-solver/tableau-types.js";
export type {
  ConstraintBound,
  ConstraintRelation,
  FullSolution,
  Model,
  Model as ModelDefinition,
  MultiObjectiveResult,
  ObjectiveDirection,
  Solution,
  SolveOptions,
  SolveResult,
  SolverAPI,
  VariableCoefficients,
} from "./javascript-lp-solver/types.js";
