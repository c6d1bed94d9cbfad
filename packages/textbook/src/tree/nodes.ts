// Making and solving nodes: the root, the two sides of a branch, and the node below a cut.
import { type Fraction, fractionArithmetic } from "@pivotkit/exact";
import { type Instance, indices } from "@pivotkit/model";
import { objectiveAt } from "../subject.js";
import type { Value } from "../views/types.js";
import { createNamer } from "../views/variables.js";
import { type GomoryCut, gomoryCut } from "./gomory.js";
import { CUT_LIMIT } from "./limits.js";
import {
  lastState,
  type Relaxation,
  type SolvedRelaxation,
  solveRelaxation,
  withBound,
  withRow,
} from "./relaxation.js";
import type { TreeBound, TreeNode } from "./types.js";
import { floor, isWhole } from "./whole.js";
import { writeSum } from "./write-sum.js";

/** A node with the exact numbers behind its view. */
export interface Node extends SolvedRelaxation {
  /** 1 for each variable that must be whole. */
  readonly integer: Uint8Array;
  /** Empty if the relaxation is infeasible. */
  readonly values: readonly Fraction[];
  /** The optimum in the model's own sense, if there is one. */
  readonly objective?: Fraction;
  readonly view: TreeNode;
}

type Origin = Pick<TreeNode, "id" | "parent" | "label" | "bounds" | "cuts">;

const show = (value: Fraction): Value => value.toFraction();

function firstState({
  relaxation,
  fractional,
  tableau,
}: Omit<TreeNode, "state" | "reason">): Pick<TreeNode, "state" | "reason"> {
  if (relaxation.status === "infeasible") {
    const cause = tableau === undefined ? "two bounds cross" : "no point meets its constraints and bounds";
    return { state: "infeasible", reason: `Infeasible: ${cause}.` };
  }
  if (relaxation.status === "unbounded") {
    return fractional.length === 0
      ? { state: "whole", reason: "Whole: its relaxation is unbounded, along a ray from a whole point." }
      : { state: "open", reason: "Open: its relaxation is unbounded, and the vertex reached is not whole." };
  }
  return fractional.length === 0
    ? { state: "whole", reason: "Whole: its optimum is a whole point, so it holds no better one." }
    : {
        state: "open",
        reason: "Open: its optimum is not whole, and it may hold a better point than any found.",
      };
}

function solveNode(relaxation: Relaxation, integer: Uint8Array, origin: Origin): Node {
  const { solution, tableaus } = solveRelaxation(relaxation, 0);
  const { status, ray } = solution;
  if (status !== "optimal" && status !== "infeasible" && status !== "unbounded") {
    throw new Error(`The exact solve of node ${origin.id} ended as ${status}`);
  }
  const values = solution.values ?? [];
  const objective =
    status === "optimal" ? objectiveAt(relaxation.subject, (j: number): Fraction => values[j]) : undefined;
  const solved = {
    ...origin,
    relaxation: {
      status,
      ...(objective && { objective: show(objective) }),
      ...(status !== "infeasible" && { values: values.map(show) }),
      ...(ray && { ray: ray.map(show) }),
    },
    fractional: indices(values.length).filter(
      (j: number): boolean => integer[j] === 1 && !isWhole(values[j]),
    ),
    ...(tableaus.length > 0 && { tableau: tableaus[0] }),
  };
  return { ...relaxation, solution, integer, values, objective, view: { ...solved, ...firstState(solved) } };
}

export function rootNode(instance: Instance<Fraction>): Node {
  const origin = { id: 0, label: "", bounds: [], cuts: [] };
  return solveNode({ subject: instance, method: "primal" }, instance.model.integer, origin);
}

/** The children x ≤ ⌊value⌋ and x ≥ ⌊value⌋ + 1, with the ids from `firstId` on. */
export function branchNodes(parent: Node, variable: number, firstId: number): Node[] {
  const { view, subject, integer, values } = parent;
  const child = (id: number, side: TreeBound["side"], value: Fraction): Node =>
    solveNode(withBound(parent, variable, side, value), integer, {
      id,
      parent: view.id,
      label: `${subject.model.variableNames[variable]} ${side === "upper" ? "≤" : "≥"} ${show(value)}`,
      bounds: [...view.bounds, { variable, side, value: show(value) }],
      cuts: view.cuts,
    });
  const below = floor(values[variable]);
  const above = fractionArithmetic.add(below, fractionArithmetic.one);
  return [child(firstId, "upper", below), child(firstId + 1, "lower", above)];
}

/** The cut from a fractional variable's row of the node's tableau, or why there is none. */
export function findCut(node: Node, variable: number): GomoryCut | string {
  if (node.view.cuts.length >= CUT_LIMIT) return `A node can have at most ${CUT_LIMIT} cuts. Branch instead.`;
  return gomoryCut(lastState(node), node.integer, variable);
}

/** The only child of a node that gets the tree's cut number `ordinal`. */
export function cutNode(parent: Node, cut: GomoryCut, ordinal: number, id: number): Node {
  const { view, subject, integer } = parent;
  const { variableNames, constraintNames, objectiveName } = subject.model;
  const uniqueName = createNamer();
  for (const taken of [...variableNames, ...constraintNames, objectiveName]) uniqueName(taken);
  const name = uniqueName(`cut${ordinal}`);
  return solveNode(withRow(parent, name, cut), integer, {
    id,
    parent: view.id,
    label: `${name}: ${writeSum(cut.coefficients, variableNames)} ≤ ${show(cut.upper)}`,
    bounds: view.bounds,
    cuts: [...view.cuts, { name, ...cut, coefficients: cut.coefficients.map(show), upper: show(cut.upper) }],
  });
}
