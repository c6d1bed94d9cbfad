export { type GeometricOptions, solveGeometric } from "./geometric/solve.js";
export { type RenderOptions, renderView } from "./render/render.js";
export { type RenderTreeOptions, renderTree } from "./render/tree.js";
export { formatValue, type NumberOptions } from "./render/value.js";
export type { Choice } from "./stepper/choices.js";
export type { StepperSetup } from "./stepper/replay.js";
export { createStepper, type PivotRequest, type Stepper, type StepperWithRedo } from "./stepper/stepper.js";
export type { SteppedWalk, WalkSetup } from "./stepper/walking.js";
export { createTree, type Tree, type TreeOptions } from "./tree/tree.js";
export type { TreeBound, TreeCut, TreeMove, TreeNode, TreeStep, TreeView } from "./tree/types.js";
export { enumerateVertices, type VertexOptions } from "./vertices/enumerate.js";
export type { Polyhedron, TightBound, Vertex, VertexRay } from "./vertices/types.js";
export { type RecordOptions, recordViews, type ViewRecorder } from "./views/record.js";
export type {
  DictionaryView,
  Frame,
  GeometricView,
  RevisedView,
  TableauView,
  Value,
  View,
  ViewKind,
  ViewShift,
  ViewVariable,
} from "./views/types.js";

// For the other packages of pivotkit.

/** @internal */
export { type GeometricRun, openGeometric } from "./geometric/solve.js";
/** @internal */
export { type NamedBounds, unusualBounds } from "./render/bounds.js";
