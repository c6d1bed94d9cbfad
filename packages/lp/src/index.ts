export type { Basis, Result } from "@pivotkit/core";
export { InputError, type MatrixModel, type Model, type PlainModel } from "@pivotkit/model";
export type { IterationReport, Options } from "./options.js";
export { solve } from "./solve.js";

// For the other packages of pivotkit.

/** @internal */
export { uncrossBounds } from "./crossed-bounds.js";
/** @internal */
export type { Examined } from "./doubt.js";
/** @internal */
export { bothObservers, type Launch, listenerFor, runOptions, solveFrom } from "./launch.js";
/** @internal */
export { openInDoubles } from "./open.js";
/** @internal */
export { checkTolerances, sharedOptionChecks } from "./options.js";
/** @internal */
export { fastestPlan, type Plan, withTimeToAnswer } from "./plan.js";
/** @internal */
export { countsOfRefinement } from "./refine.js";
/** @internal */
export { afterMoreWork } from "./settle.js";
/** @internal */
export { finishInDoubles, solveInDoubles } from "./solve-problem.js";
