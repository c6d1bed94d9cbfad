// What the page and the tree's worker say to each other. The worker holds the tree, and answers each order once.
import type { TableauView, TreeMove, TreeOptions, TreeView } from "@pivotkit/textbook";

export type NodeSelection = NonNullable<TreeOptions["nodeSelection"]>;

/** A change to the tree. "rewind" takes back every move, and "finish" steps to the end. */
export type Change =
  | { readonly kind: "step" | "finish"; readonly nodeSelection: NodeSelection }
  | { readonly kind: "undo" | "redo" | "rewind" }
  | TreeMove;

export type Order =
  | Change
  | { readonly kind: "open"; readonly text: string }
  | { readonly kind: "tableaus"; readonly node: number };

export type Reply =
  | { readonly kind: "tree"; readonly view: TreeView; readonly canRedo: boolean }
  | { readonly kind: "tableaus"; readonly node: number; readonly tableaus: readonly TableauView[] }
  | { readonly kind: "refusal"; readonly reason: string };
