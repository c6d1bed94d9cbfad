// Branch and bound (Land and Doig, 1960; Dakin, 1965) as a series of states that never change, so that any step can
// be taken back. A step solves the nodes that it makes, updates the incumbent, and prunes what cannot beat it.
import { type Fraction, fractionArithmetic } from "@pivotkit/exact";
import type { Instance } from "@pivotkit/model";
import { senseSign } from "../subject.js";
import { joinWords } from "../words.js";
import type { GomoryCut } from "./gomory.js";
import { branchNodes, cutNode, type Node, rootNode } from "./nodes.js";
import type { TreeNode, TreeStep, TreeView } from "./types.js";

export interface Search {
  readonly nodes: readonly Node[];
  readonly steps: readonly TreeStep[];
  readonly incumbent?: Node;
}

/** A move that has been checked. */
export interface Plan {
  readonly node: Node;
  readonly variable: number;
  /** Missing in a branch. */
  readonly cut?: GomoryCut;
  /** Why it was chosen. Missing if that was by hand. */
  readonly why?: string;
}

/** Negative if the first node has the better bound. Neither may be infeasible, and an unbounded one is best. */
export function compareBounds(first: Node, second: Node): number {
  if (first.objective === undefined || second.objective === undefined) {
    return Number(first.objective !== undefined) - Number(second.objective !== undefined);
  }
  return senseSign(first.subject) * fractionArithmetic.compare(first.objective, second.objective);
}

export function openNodes({ nodes }: Pick<Search, "nodes">): Node[] {
  return nodes.filter(({ view }: Node): boolean => view.state === "open");
}

/** The first of the nodes that have the best bound. */
export function bestOf(nodes: readonly Node[]): Node | undefined {
  return nodes.reduce<Node | undefined>(
    (best: Node | undefined, node: Node): Node => (best && compareBounds(best, node) <= 0 ? best : node),
    undefined,
  );
}

/** A multiple of the root's ray is whole, so it leads from any whole point to ever better ones (Meyer, 1974). */
function isUnbounded({ nodes, incumbent }: Omit<Search, "steps">): boolean {
  return incumbent !== undefined && nodes[0].solution.status === "unbounded";
}

export function statusOfSearch(search: Search, nodeLimit: number): TreeView["status"] {
  if (isUnbounded(search)) return "unbounded";
  if (openNodes(search).length === 0) return search.incumbent === undefined ? "infeasible" : "optimal";
  return search.nodes.length + 2 > nodeLimit ? "node-limit" : undefined;
}

export function countCuts({ steps }: Search): number {
  return steps.filter(({ move }: TreeStep): boolean => move?.kind === "cut").length;
}

function inState(node: Node, state: TreeNode["state"], reason: string): Node {
  return { ...node, view: { ...node.view, state, reason } };
}

const idOf = ({ view }: Node): number => view.id;

function describeNew(node: Node, incumbent: Node | undefined): string {
  const { id, state, relaxation } = node.view;
  if (state === "infeasible") return `Node ${id} is infeasible.`;
  if (relaxation.status === "unbounded") {
    return `Node ${id} has an unbounded relaxation, and its vertex is ${state === "whole" ? "" : "not "}whole.`;
  }
  if (state !== "whole") return `The optimum of node ${id} is not whole.`;
  return node === incumbent
    ? `The optimum of node ${id} is whole, and the best point so far.`
    : `The optimum of node ${id} is whole, but no better than the best point.`;
}

function describePruning(pruned: readonly number[]): string[] {
  if (pruned.length === 0) return [];
  const ids = joinWords(pruned.map(String), "and");
  return pruned.length === 1
    ? [`Node ${ids} is pruned: its bound is no better than the best point.`]
    : [`Nodes ${ids} are pruned: their bounds are no better than the best point.`];
}

/** Takes in the nodes that a step has made. */
function grow(search: Search, added: readonly Node[], step: Pick<TreeStep, "move" | "reason">): Search {
  const whole = added.filter(({ view }: Node): boolean => view.state === "whole");
  const incumbent = bestOf(search.incumbent ? [search.incumbent, ...whole] : whole);
  const nodes = [...search.nodes, ...added];
  const unbounded = isUnbounded({ nodes, incumbent });
  const pruned: number[] = [];
  for (const node of openNodes({ nodes })) {
    if (incumbent === undefined || unbounded || compareBounds(node, incumbent) < 0) continue;
    const reason = `Pruned: its bound is no better than the whole point of node ${idOf(incumbent)}.`;
    nodes[idOf(node)] = inState(node, "pruned", reason);
    pruned.push(idOf(node));
  }
  const bound = unbounded ? undefined : (bestOf(openNodes({ nodes })) ?? incumbent)?.objective;
  const outcomes = added.map((node: Node): string => describeNew(node, incumbent));
  const made: TreeStep = {
    ...step,
    added: added.map(idOf),
    pruned,
    ...(incumbent && { best: idOf(incumbent) }),
    ...(bound && { bound: bound.toFraction() }),
    outcome: [...outcomes, ...describePruning(pruned)].join(" "),
  };
  return { nodes, incumbent, steps: [...search.steps, made] };
}

export function startSearch(instance: Instance<Fraction>): Search {
  const reason = "Solve the relaxation, in which no value has to be whole.";
  return grow({ nodes: [], steps: [] }, [rootNode(instance)], { reason });
}

export function makeMove(search: Search, { node, variable, cut, why }: Plan): Search {
  const id = idOf(node);
  const name = node.subject.model.variableNames[variable];
  const firstId = search.nodes.length;
  const nodes = [...search.nodes];
  const move = { node: id, variable, byHand: why === undefined };
  const because = why === undefined ? "" : ` ${why}`;
  if (cut === undefined) {
    const reason = `Branched on ${name}: nodes ${firstId} and ${firstId + 1} share its whole points.`;
    nodes[id] = inState(node, "branched", reason);
    return grow({ ...search, nodes }, branchNodes(node, variable, firstId), {
      move: { kind: "branch", ...move },
      reason: `Branch on ${name} in node ${id}.${because}`,
    });
  }
  const reason = `Cut from the row of ${name}: node ${firstId} keeps its whole points, but not its vertex.`;
  nodes[id] = inState(node, "cut", reason);
  return grow({ ...search, nodes }, [cutNode(node, cut, countCuts(search) + 1, firstId)], {
    move: { kind: "cut", ...move },
    reason: `Add Gomory's ${cut.kind} cut from the row of ${name} in node ${id}.${because}`,
  });
}
