export { branchAndCut } from "./branch-and-cut.js";
/** @internal */
export { certifyLinear } from "./certificate/linear.js";
export type { CertificateOutput } from "./certificate/writer.js";
/** @internal */
export { settledAt } from "./constraints/settled.js";
export { exactBranchAndBound } from "./exact-branch-and-bound.js";
/** @internal */
export { searchInstance, searchProblem } from "./named/search.js";
export type { CutFamilies, SearchOptions } from "./options.js";
export type {
  Heuristic,
  HeuristicView,
  Propagator,
  PropagatorView,
  Separator,
  SeparatorView,
} from "./plugins/types.js";
/** @internal */
export { fixIntegers } from "./rows.js";
export { mostFractional, pseudocost, reliability } from "./tree/branching.js";
export type {
  Brancher,
  Branching,
  BranchView,
  Direction,
  NodeSelection,
  NodeSelector,
  OpenNode,
  SearchView,
} from "./tree/rules.js";
export { bestBound, bestEstimate, depthFirst } from "./tree/selection.js";
export type { IntegerProblem, IntegerSolution, PluginStatistics, Point, Progress, Row } from "./types.js";
