import type { Fraction } from "@pivotkit/exact";
import { InputError, type Instance } from "@pivotkit/model";
import { objectiveAt } from "../subject.js";
import type { TableauView } from "../views/types.js";
import { DEFAULT_NODE_LIMIT, LARGEST_NODE_LIMIT, SIZE_LIMIT } from "./limits.js";
import type { Node } from "./nodes.js";
import { automaticPlan, NODE_SELECTIONS, planByHand } from "./plans.js";
import { solveRelaxation } from "./relaxation.js";
import { makeMove, openNodes, type Plan, type Search, startSearch, statusOfSearch } from "./search.js";
import type { TreeMove, TreeNode, TreeView } from "./types.js";

export interface TreeOptions {
  /** Which open node an automatic step takes. Default "best-bound". */
  readonly nodeSelection?: "best-bound" | "depth-first";
  /** Automatic steps add Gomory cuts until the tree has this many, and then branch. Default 0. */
  readonly cuts?: number;
  /** The search stops when a branch would make more nodes than this. Default 500, and at most 5,000. */
  readonly nodeLimit?: number;
}

/** Branch and bound, one branch or cut at a time. */
export interface Tree {
  /** The tree as it stands. Later moves do not change a view that you hold. */
  readonly view: TreeView;
  /** Makes the automatic move, by the tree's node selection or by this one. False if the search has ended. */
  step(nodeSelection?: TreeOptions["nodeSelection"]): boolean;
  /** Why a move is not allowed, in words, or undefined if it is. */
  whyNot(move: TreeMove): string | undefined;
  /** Makes a move by hand. One that is not allowed is an `InputError` with the words of `whyNot`. */
  move(move: TreeMove): void;
  /** Takes back the latest move. False if there is none. */
  undo(): boolean;
  /** Makes the move that was last taken back. False if there is none, or another has been made since. */
  redo(): boolean;
  /** Every tableau of a node's solve, from its parent's basis to its own. None if bounds cross. */
  tableaus(node: number): TableauView[];
}

function checkInstance({ arithmetic, problem }: Instance<Fraction>): void {
  if (!arithmetic.exact)
    throw new InputError("The tree works in fractions, so it needs exactInstance(model)");
  const size = problem.matrix.rows + problem.matrix.columns;
  if (size > SIZE_LIMIT) {
    throw new InputError(
      `The tree is limited to ${SIZE_LIMIT} variables and constraints together, and this model has ${size}`,
    );
  }
}

function checkOptions({ nodeSelection, cuts, nodeLimit }: Required<TreeOptions>): void {
  if (!NODE_SELECTIONS.includes(nodeSelection)) {
    throw new InputError(
      `Unknown node selection "${nodeSelection}". The selections are ${NODE_SELECTIONS.join(", ")}`,
    );
  }
  if (!Number.isInteger(cuts) || cuts < 0) {
    throw new InputError(`The number of cuts must be a whole number, 0 or more, not ${cuts}`);
  }
  if (!Number.isInteger(nodeLimit) || nodeLimit < 1 || nodeLimit > LARGEST_NODE_LIMIT) {
    throw new InputError(
      `The node limit must be a whole number from 1 to ${LARGEST_NODE_LIMIT}, not ${nodeLimit}`,
    );
  }
}

function describeStatus(search: Search, status: TreeView["status"], nodeLimit: number): string {
  const best = search.incumbent?.view.id;
  const open = openNodes(search).length;
  switch (status) {
    case "optimal":
      return `Optimal: no node is open, so no whole point is better than that of node ${best}.`;
    case "infeasible":
      return "Infeasible: no node is open, and no whole point was found.";
    case "unbounded":
      return `Unbounded: the relaxation's ray leads from the whole point of node ${best} to ever better ones.`;
    case "node-limit":
      return `Stopped without a verdict: another branch would pass the node limit of ${nodeLimit}.`;
    default:
      return open === 1 ? "One node is open." : `${open} nodes are open.`;
  }
}

function bestPoint({ view, subject, values }: Node): TreeView["best"] {
  return {
    node: view.id,
    objective: objectiveAt(subject, (j: number): Fraction => values[j]).toFraction(),
    values: view.relaxation.values ?? [],
  };
}

function viewOf({ model }: Instance<Fraction>, search: Search, nodeLimit: number): TreeView {
  const { nodes, steps, incumbent } = search;
  const { bound } = steps[steps.length - 1];
  const status = statusOfSearch(search, nodeLimit);
  return {
    sense: model.sense,
    objectiveName: nodes[0].view.tableau?.objective.name ?? (model.objectiveName || "z"),
    variables: model.variableNames,
    nodes: nodes.map(({ view }: Node): TreeNode => view),
    steps,
    ...(incumbent && { best: bestPoint(incumbent) }),
    ...(bound !== undefined && { bound }),
    ...(status && { status }),
    reason: describeStatus(search, status, nodeLimit),
  };
}

/**
 * Starts branch and bound on a small integer model, in fractions, and solves its root. A model with more than 60
 * variables and constraints together is refused with an `InputError`.
 */
export function createTree(instance: Instance<Fraction>, options: TreeOptions = {}): Tree {
  const { nodeSelection = "best-bound", cuts = 0, nodeLimit = DEFAULT_NODE_LIMIT } = options;
  checkInstance(instance);
  checkOptions({ nodeSelection, cuts, nodeLimit });
  const searches = [startSearch(instance)];
  let at = 0;
  let view = viewOf(instance, searches[at], nodeLimit);

  const goTo = (place: number): boolean => {
    if (place < 0 || place >= searches.length) return false;
    at = place;
    view = viewOf(instance, searches[at], nodeLimit);
    return true;
  };
  const advance = (plan: Plan): boolean => {
    searches.splice(at + 1, searches.length, makeMove(searches[at], plan));
    return goTo(at + 1);
  };
  const check = (move: TreeMove): Plan | string =>
    view.status === undefined ? planByHand(searches[at], move) : `The search has ended. ${view.reason}`;

  return {
    get view(): TreeView {
      return view;
    },
    step(selection: TreeOptions["nodeSelection"] = nodeSelection): boolean {
      checkOptions({ nodeSelection: selection, cuts, nodeLimit });
      return view.status === undefined && advance(automaticPlan(searches[at], selection, cuts));
    },
    whyNot(move: TreeMove): string | undefined {
      const plan = check(move);
      return typeof plan === "string" ? plan : undefined;
    },
    move(move: TreeMove): void {
      const plan = check(move);
      if (typeof plan === "string") throw new InputError(plan);
      advance(plan);
    },
    undo: (): boolean => goTo(at - 1),
    redo: (): boolean => goTo(at + 1),
    tableaus(id: number): TableauView[] {
      const node = searches[at].nodes.find((each: Node): boolean => each.view.id === id);
      if (node === undefined) throw new InputError(`There is no node ${JSON.stringify(id)}`);
      return solveRelaxation(node).tableaus;
    },
  };
}
