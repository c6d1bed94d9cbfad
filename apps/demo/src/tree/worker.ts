import { exactInstance } from "@pivotkit/exact";
import { parse } from "@pivotkit/formats";
import { createTree, type Tree } from "@pivotkit/textbook";
import { LIMITS } from "../limits.js";
import { messageOf } from "../text.js";
import type { Change, Order, Reply } from "./protocol.js";

let opened: Tree | undefined;

function change(tree: Tree, order: Change): void {
  switch (order.kind) {
    case "step":
      tree.step(order.nodeSelection);
      break;
    case "finish":
      while (tree.step(order.nodeSelection));
      break;
    case "undo":
      tree.undo();
      break;
    case "redo":
      tree.redo();
      break;
    case "rewind":
      while (tree.undo());
      break;
    default:
      tree.move(order);
  }
}

function obey(order: Order): Reply {
  if (order.kind === "open")
    opened = createTree(exactInstance(parse(order.text)), { nodeLimit: LIMITS.treeNodes });
  const tree = opened as Tree;
  if (order.kind === "tableaus") {
    // The node may have been taken back since the page asked.
    return { ...order, tableaus: order.node < tree.view.nodes.length ? tree.tableaus(order.node) : [] };
  }
  if (order.kind !== "open") change(tree, order);
  const canRedo = tree.redo();
  if (canRedo) tree.undo();
  return { kind: "tree", view: tree.view, canRedo };
}

self.onmessage = ({ data }: MessageEvent<Order>): void => {
  try {
    self.postMessage(obey(data));
  } catch (error) {
    self.postMessage({ kind: "refusal", reason: messageOf(error) } satisfies Reply);
  }
};
