// The next move: chosen by the rules, or checked when it is made by hand.
import { type Fraction, fractionArithmetic } from "@pivotkit/exact";
import { joinWords } from "../words.js";
import { findCut, type Node } from "./nodes.js";
import { bestOf, compareBounds, countCuts, openNodes, type Plan, type Search } from "./search.js";
import type { TreeMove } from "./types.js";
import { distanceFromWhole } from "./whole.js";

export const NODE_SELECTIONS = ["best-bound", "depth-first"] as const;
export type NodeSelection = (typeof NODE_SELECTIONS)[number];

const depthOf = ({ view }: Node): number => view.bounds.length + view.cuts.length;

function chooseNode(open: readonly Node[], selection: NodeSelection): { node: Node; why: string } {
  if (open.length === 1) return { node: open[0], why: "It is the only open node" };
  const deepest = Math.max(...open.map(depthOf));
  const pool =
    selection === "best-bound" ? open : open.filter((node: Node): boolean => depthOf(node) === deepest);
  const node = bestOf(pool) as Node;
  if (pool.length === 1) return { node, why: "It is the deepest open node" };
  const among = selection === "best-bound" ? "the open nodes" : "the deepest open nodes";
  const tied = pool.some((other: Node): boolean => other !== node && compareBounds(other, node) === 0);
  return { node, why: `Of ${among} it ${tied ? "is the first with" : "has"} the best bound` };
}

function distance({ values }: Node, variable: number): Fraction {
  return distanceFromWhole(values[variable]);
}

/** The fractional variables, the furthest from whole first, and then in the model's order. */
function byFractionality(node: Node): number[] {
  return [...node.view.fractional].sort((a: number, b: number): number =>
    fractionArithmetic.compare(distance(node, b), distance(node, a)),
  );
}

function whyVariable(node: Node, [first, second]: readonly number[]): string {
  const name = node.subject.model.variableNames[first];
  if (second === undefined) return `${name} is its only fractional integer variable`;
  const tied = fractionArithmetic.compare(distance(node, first), distance(node, second)) === 0;
  return `${name} is ${tied ? "the first of those that are " : ""}furthest from whole`;
}

/** A cut while the tree has fewer than `cuts` and the variable's row gives one, and otherwise a branch. */
export function automaticPlan(search: Search, selection: NodeSelection, cuts: number): Plan {
  const { node, why } = chooseNode(openNodes(search), selection);
  const variables = byFractionality(node);
  const plan = { node, variable: variables[0], why: `${why}, and ${whyVariable(node, variables)}.` };
  const cut = countCuts(search) < cuts ? findCut(node, plan.variable) : undefined;
  return typeof cut === "object" ? { ...plan, cut } : plan;
}

/** The plan for a move by hand, or the reason to refuse it. */
export function planByHand(search: Search, move: TreeMove): Plan | string {
  if (move.kind !== "branch" && move.kind !== "cut") {
    return `A move is a "branch" or a "cut", not ${JSON.stringify(move.kind)}.`;
  }
  const node = search.nodes.find(({ view }: Node): boolean => view.id === move.node);
  if (node === undefined) return `There is no node ${JSON.stringify(move.node)}.`;
  const { id, state, reason, fractional } = node.view;
  if (state !== "open") return `Node ${id} is not open. ${reason}`;
  const names = node.subject.model.variableNames;
  const variable = names.findIndex((name: string, j: number): boolean => [name, j].includes(move.variable));
  if (variable < 0) return `There is no variable ${JSON.stringify(move.variable)}.`;
  if (!fractional.includes(variable)) {
    const fault =
      node.integer[variable] === 1 ? `is whole already in node ${id}` : "does not have to be whole";
    const others = fractional.map((j: number): string => names[j]);
    return `${names[variable]} ${fault}. Choose ${joinWords(others, "or")}.`;
  }
  if (move.kind === "branch") return { node, variable };
  const cut = findCut(node, variable);
  return typeof cut === "string" ? cut : { node, variable, cut };
}
