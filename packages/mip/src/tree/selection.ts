import type { NodeSelection, NodeSelector, OpenNode, SearchView } from "./plug-ins.js";

/** A dive goes on while its bound lies within this share of the way from the best bound to the cutoff. */
const DIVE_SHARE = 0.5;

function promising(view: SearchView, child: OpenNode): boolean {
  return view.cutoff === Infinity || child.bound - view.bound <= DIVE_SHARE * (view.cutoff - view.bound);
}

/** Takes the node with the lowest bound, and dives from it while that looks promising. */
export const bestBound: NodeSelection = {
  name: "best-bound",
  start: (view: SearchView): NodeSelector => ({
    priority: (node: OpenNode): number => node.bound,
    dive: (child: OpenNode): boolean => promising(view, child),
  }),
};

/** Takes the node that seems to hold the best point, and dives from it while that looks promising. */
export const bestEstimate: NodeSelection = {
  name: "best-estimate",
  start: (view: SearchView): NodeSelector => ({
    priority: (node: OpenNode): number => node.estimate,
    dive: (child: OpenNode): boolean => promising(view, child),
  }),
};

/** Takes the deepest node, which needs the least memory. */
export const depthFirst: NodeSelection = {
  name: "depth-first",
  start: (): NodeSelector => ({
    priority: (node: OpenNode): number => -node.depth,
    dive: (): boolean => true,
  }),
};
