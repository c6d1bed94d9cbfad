import { exactInstance } from "@pivotkit/exact";
import { createTree, renderTree } from "@pivotkit/textbook";
import { exitCodeOf } from "../../exit-codes.js";
import { readModel } from "../../io/read-model.js";
import { printLines, printMessage } from "../../io/terminal.js";
import { jsonLines } from "../../report/json.js";
import type { TreeFlags } from "./flags.js";

export async function runTree(file: string, flags: TreeFlags): Promise<void> {
  const model = await readModel(file, flags);
  const tree = createTree(exactInstance(model), flags);
  if (!model.integer.includes(1))
    printMessage("warning: No variable has to be whole, so the tree is one node.");
  while (tree.view.status === undefined) tree.step();
  const { view } = tree;
  process.exitCode = exitCodeOf(tree.view.status);
  await printLines(
    flags.json ? jsonLines(view) : [renderTree(view, { format: flags.markup, tableaus: flags.tableaus })],
  );
}
