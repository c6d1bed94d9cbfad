// Where the nodes go in the diagram, in rem.
import type { TreeNode } from "@pivotkit/textbook";
import { type HierarchyPointNode, stratify, tree } from "d3-hierarchy";

export const BOX = { width: 6.5, height: 3.6 } as const;
const GAP = { across: 0.6, down: 1.3 } as const;
/** Room for the focus ring. */
const MARGIN = 0.35;

export interface Place {
  readonly node: TreeNode;
  readonly depth: number;
  /** The middle of the box's top edge. */
  readonly x: number;
  readonly y: number;
}

export interface Layout {
  /** By node. */
  readonly places: readonly Place[];
  readonly width: number;
  readonly height: number;
}

export function layOut(nodes: readonly TreeNode[]): Layout {
  const root = stratify<TreeNode>()
    .id(({ id }: TreeNode): string => String(id))
    .parentId(({ parent }: TreeNode): string | undefined => parent?.toString())([...nodes]);
  const placed = tree<TreeNode>()
    .nodeSize([BOX.width + GAP.across, BOX.height + GAP.down])
    .separation((): number => 1)(root)
    .descendants();
  const left =
    Math.min(...placed.map(({ x }: HierarchyPointNode<TreeNode>): number => x)) - BOX.width / 2 - MARGIN;
  const places = placed
    .map(
      ({ data, depth, x, y }: HierarchyPointNode<TreeNode>): Place => ({
        node: data,
        depth,
        x: x - left,
        y: y + MARGIN,
      }),
    )
    .sort((a: Place, b: Place): number => a.node.id - b.node.id);
  return {
    places,
    width: Math.max(...places.map(({ x }: Place): number => x)) + BOX.width / 2 + MARGIN,
    height: Math.max(...places.map(({ y }: Place): number => y)) + BOX.height + MARGIN,
  };
}

/** The node that an arrow key leads to: the parent, the first child, or the next on the same level. */
export function neighbour({ places }: Layout, from: number, key: string): number | undefined {
  const { node, depth, x } = places[from];
  if (key === "ArrowUp") return node.parent;
  if (key === "ArrowDown") return places.find((place: Place): boolean => place.node.parent === from)?.node.id;
  const way = key === "ArrowRight" ? 1 : -1;
  const ahead = places.filter((place: Place): boolean => place.depth === depth && way * (place.x - x) > 0);
  return ahead.sort((a: Place, b: Place): number => way * (a.x - b.x))[0]?.node.id;
}
