export { equalTo, greaterEq, inRange, lessEq } from "./yalps/constraints.js";
export { defaultOptions } from "./yalps/options.js";
export { solve } from "./yalps/solve.js";
export type {
  Coefficients,
  Constraint,
  Model,
  OptimizationDirection,
  Options,
  Solution,
  SolutionStatus,
} from "./yalps/types.js";
