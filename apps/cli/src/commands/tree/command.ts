import { type Command, Option } from "commander";
import { addInputFlags, MODEL_FILE, parseCount, parsePositiveCount } from "../../flags.js";
import type { TreeFlags } from "./flags.js";

const EXAMPLES = `
Examples:
  pivotkit tree model.lp
  pivotkit tree model.lp --cuts 2 --tableaus --markup latex`;

export function addTreeCommand(program: Command): void {
  const command = program
    .command("tree")
    .description("show branch and bound on a small integer model, step by step in fractions")
    .argument("<file>", MODEL_FILE)
    .option("--json", "print the tree as one JSON object")
    .option("--tableaus", "add each node's last tableau")
    .addOption(
      new Option("--markup <language>", "write in this language")
        .choices(["text", "markdown", "latex"])
        .conflicts("json"),
    )
    .addOption(
      new Option("--node-selection <name>", "which open node goes next; best-bound by default").choices([
        "best-bound",
        "depth-first",
      ]),
    )
    .option("--cuts <count>", "add this many Gomory cuts before branching", parseCount)
    .option("--node-limit <count>", "stop at this many nodes (default 500)", parsePositiveCount);
  addInputFlags(command)
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, flags: TreeFlags): Promise<void> => {
      const { runTree } = await import("./run.js");
      await runTree(file, flags);
    });
}
