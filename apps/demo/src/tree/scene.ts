// The picture of a tree: the root's region, in the pieces that the leaves have left of it.
import {
  formatValue,
  type TreeBound,
  type TreeCut,
  type TreeNode,
  type TreeView,
  type Value,
} from "@pivotkit/textbook";
import type { Divider, Mark, Piece, Scene, Trail } from "../pictures/scene.js";
import { typeset } from "../text.js";
import type { Geometry, Point, Slab, Stop } from "../worker/protocol.js";

/** As many digits as tell any two doubles apart. */
const ALL_DIGITS = 17;

function toNumber(value: Value): number {
  return Number(formatValue(value, { numbers: "decimals", digits: ALL_DIGITS }));
}

function toPoint(values: readonly Value[]): Point {
  return values.map(toNumber);
}

export function writeBound({ variables }: TreeView, { variable, side, value }: TreeBound): string {
  return typeset(`${variables[variable]} ${side === "upper" ? "≤" : "≥"} ${value}`);
}

function boundSlab(view: TreeView, bound: TreeBound): Slab {
  const name = writeBound(view, bound);
  const normal = view.variables.map((_: string, j: number): number => Number(j === bound.variable));
  return { name, text: name, normal, lower: -Infinity, upper: Infinity, [bound.side]: toNumber(bound.value) };
}

function cutSlab({ name, coefficients, upper }: TreeCut): Slab {
  return { name, text: name, normal: toPoint(coefficients), lower: -Infinity, upper: toNumber(upper) };
}

function dividersOf(view: TreeView, { bounds, cuts }: TreeNode): Divider[] {
  // A later bound on the same side of a variable is tighter, and the earlier one no longer shapes the node.
  const isLatest = (bound: TreeBound): boolean =>
    bound ===
    bounds.findLast(
      ({ variable, side }: TreeBound): boolean => variable === bound.variable && side === bound.side,
    );
  return [
    ...bounds
      .filter(isLatest)
      .map((bound: TreeBound): Divider => ({ kind: "branch", slab: boundSlab(view, bound) })),
    ...cuts.map((cut: TreeCut): Divider => ({ kind: "cut", slab: cutSlab(cut) })),
  ];
}

function slabsOf(view: TreeView, node: TreeNode): Slab[] {
  return dividersOf(view, node).map(({ slab }: Divider): Slab => slab);
}

/** What the move that made a node took from its parent: the far side of the cut, or the strip between the branches. */
function removedPiece(view: TreeView, node: TreeNode, parent: TreeNode): Piece {
  const added =
    parent.state === "cut"
      ? cutSlab(node.cuts[node.cuts.length - 1])
      : boundSlab(view, node.bounds[node.bounds.length - 1]);
  const width = parent.state === "cut" ? Infinity : 1;
  const beyond =
    added.upper < Infinity
      ? { lower: added.upper, upper: added.upper + width }
      : { lower: added.lower - width, upper: added.lower };
  return { kind: "removed", slabs: [...slabsOf(view, parent), { ...added, ...beyond }] };
}

function piecesOf(view: TreeView, node: TreeNode, parent: TreeNode | undefined): Piece[] {
  const piece = (each: TreeNode, kind: Piece["kind"]): Piece => ({
    kind,
    slabs: slabsOf(view, each),
    label: String(each.id),
  });
  const leaves = view.nodes.filter(
    (each: TreeNode): boolean => each !== node && ["open", "whole", "pruned"].includes(each.state),
  );
  return [
    ...leaves.map((leaf: TreeNode): Piece => piece(leaf, leaf.state === "open" ? "open" : "closed")),
    ...(parent ? [removedPiece(view, node, parent)] : []),
    ...(node.state === "infeasible" ? [] : [piece(node, "current")]),
  ];
}

/** The way from the parent's vertex, which the move has cut off, to the node's own. */
function trailsOf(nodes: readonly (TreeNode | undefined)[]): Trail[] {
  const stops = nodes.flatMap((node: TreeNode | undefined, iteration: number): Stop[] => {
    const { values, objective = 0 } = node?.relaxation ?? {};
    if (values === undefined) return [];
    return [
      {
        iteration,
        phase: 2,
        endsPhase: false,
        objective: toNumber(objective),
        infeasibility: 0,
        point: toPoint(values),
      },
    ];
  });
  return [{ stops, reached: stops.length - 1, series: 0 }];
}

function markOf(values: readonly Value[]): Mark {
  return { point: toPoint(values), exact: values };
}

export function sceneOf(geometry: Geometry, view: TreeView, node: TreeNode): Scene {
  const parent = node.parent === undefined ? undefined : view.nodes[node.parent];
  const { values, objective, ray } = node.relaxation;
  const level = objective === undefined ? undefined : { name: view.objectiveName, value: objective };
  const part = values === undefined ? "has no point in" : "is marked in";
  return {
    geometry,
    trails: trailsOf([parent, node]),
    here: values && { ...markOf(values), objective: level },
    ray: values && ray && { from: toPoint(values), direction: toPoint(ray) },
    bestWhole: view.best && markOf(view.best.values),
    pieces: piecesOf(view, node, parent),
    dividers: dividersOf(view, node),
    description: `Node ${node.id} ${part} the region of the relaxation, over ${geometry.axes.join(" and ")}.`,
  };
}
