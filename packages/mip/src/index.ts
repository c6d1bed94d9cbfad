export { branchAndCut } from "./branch-and-cut.js";
export { exactBranchAndBound } from "./exact-search.js";
/** @internal */
export { rowsOf } from "./rows.js";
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
} from "./tree/plug-ins.js";
export { bestBound, bestEstimate, depthFirst } from "./tree/selection.js";
export type {
  CutFamilies,
  IntegerProblem,
  IntegerSolution,
  Point,
  Progress,
  Row,
  SearchOptions,
} from "./types.js";
