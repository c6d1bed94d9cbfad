import type { NodeSelection, NodeSelector, OpenNode, SearchView } from "./rules.js";

/** A dive goes on while its bound lies within this share of the way from the best bound to the cutoff. */
const DIVE_SHARE = 0.5;
/**
 * Once the tree has grown by this factor with no better point, every node below the cutoff is likely to be needed.
 * Dives then go on to their end, since a child costs less than a node from the queue.
 */
const SETTLED_GROWTH = 2;

function divingFromLowest(key: "bound" | "estimate"): NodeSelection {
  return {
    name: `best-${key}`,
    start(view: SearchView): NodeSelector {
      let latest = { cutoff: Infinity, nodes: 0 };
      return {
        priority: (node: OpenNode): number => node[key],
        dive(child: OpenNode): boolean {
          const { bound, cutoff, nodes } = view;
          if (cutoff < latest.cutoff) latest = { cutoff, nodes };
          return (
            nodes > SETTLED_GROWTH * latest.nodes || !(child.bound - bound > DIVE_SHARE * (cutoff - bound))
          );
        },
      };
    },
  };
}

/** Takes the node with the lowest bound, and dives from it while that looks promising. */
export const bestBound: NodeSelection = /* @__PURE__ */ divingFromLowest("bound");

/** Takes the node that seems to hold the best point, and dives from it while that looks promising. */
export const bestEstimate: NodeSelection = /* @__PURE__ */ divingFromLowest("estimate");

/** Weighs bound and estimate alike, and dives to the end. */
export const pointsFirst: NodeSelection = {
  name: "points-first",
  start: (): NodeSelector => ({
    priority: (node: OpenNode): number => node.bound + node.estimate,
    dive: (): boolean => true,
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
