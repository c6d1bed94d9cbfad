// A branch-and-bound tree as plain data. Each node is one relaxation: the model without integrality, within the
// bounds and cuts on the path from the root. A point is "whole" when all of its integer variables are.
import type { TableauView, Value } from "../views/types.js";

/** A bound that branching has set. */
export interface TreeBound {
  /** A place in the tree's `variables`. */
  readonly variable: number;
  readonly side: "lower" | "upper";
  readonly value: Value;
}

/** A Gomory cut, as the inequality Σ coefficient × variable ≤ `upper` in whole numbers. */
export interface TreeCut {
  readonly name: string;
  /** "fractional" if all that moves in its row of the tableau is whole at every whole point. */
  readonly kind: "fractional" | "mixed-integer";
  /** By place in the tree's `variables`. */
  readonly coefficients: readonly Value[];
  readonly upper: Value;
  /** As it is read off the tableau, in the nonbasic variables: "1/4 a + 3/4 (1 - y) ≥ 1/2". */
  readonly inTableau: string;
}

export interface TreeNode {
  /** Its place in `nodes`. The root is 0. */
  readonly id: number;
  readonly parent?: number;
  /** What it adds to its parent: "x ≤ 2" or "cut1: 3 x + 2 y ≤ 15". Empty for the root. */
  readonly label: string;
  /** All bounds and cuts on the path from the root, the oldest first. */
  readonly bounds: readonly TreeBound[];
  readonly cuts: readonly TreeCut[];
  readonly relaxation: {
    readonly status: "optimal" | "infeasible" | "unbounded";
    /** The optimum, which no whole point of the node can beat. */
    readonly objective?: Value;
    /** The optimal vertex, or the one where the ray starts. */
    readonly values?: readonly Value[];
    readonly ray?: readonly Value[];
  };
  /** The integer variables whose values are not whole, as places in `variables`. */
  readonly fractional: readonly number[];
  /** The relaxation's last tableau. Missing when bounds cross. */
  readonly tableau?: TableauView;
  /** An "open" node awaits a branch or a cut. The last three are closed: "pruned" is by its bound. */
  readonly state: "open" | "branched" | "cut" | "infeasible" | "whole" | "pruned";
  /** One line on why it is in that state. */
  readonly reason: string;
}

/** A branch or a cut, by a node's `id` and a variable's name or place. */
export interface TreeMove {
  readonly kind: "branch" | "cut";
  readonly node: number;
  readonly variable: string | number;
}

export interface TreeStep {
  /** Missing in the first step, which solves the root. */
  readonly move?: TreeMove & { readonly variable: number; readonly byHand: boolean };
  /** The nodes that it made and solved, and those, new or old, that it pruned by their bound. */
  readonly added: readonly number[];
  readonly pruned: readonly number[];
  /** After it: the node that has the best point, and the `bound` of the tree. */
  readonly best?: number;
  readonly bound?: Value;
  /** What was done and why. */
  readonly reason: string;
  /** What came of it. */
  readonly outcome: string;
}

export interface TreeView {
  readonly sense: "min" | "max";
  readonly objectiveName: string;
  readonly variables: readonly string[];
  readonly nodes: readonly TreeNode[];
  readonly steps: readonly TreeStep[];
  /** The best whole point so far: the incumbent. */
  readonly best?: { readonly node: number; readonly objective: Value; readonly values: readonly Value[] };
  /** No whole point is better than this. Missing where there is no such number, or no such point. */
  readonly bound?: Value;
  /** Missing until the search has ended. */
  readonly status?: "optimal" | "infeasible" | "unbounded" | "node-limit";
  /** One line on where the search stands. */
  readonly reason: string;
}
