import type { Command } from "commander";
import { addInputFlags, MODEL_FILE, parseAmount } from "../../flags.js";
import type { VerticesFlags } from "./flags.js";

const EXAMPLES = `
Examples:
  pivotkit vertices model.lp --exact
  pivotkit vertices model.lp --json`;

export function addVerticesCommand(program: Command): void {
  const command = program
    .command("vertices")
    .description("list the vertices, edges and rays of the feasible region")
    .argument("<file>", MODEL_FILE)
    .option("--json", "print them as one JSON object")
    .option("--exact", "work in fractions")
    .option("--all", "list every vertex and ray in the report")
    .option("--time-limit <seconds>", "give up after this much time", parseAmount);
  addInputFlags(command)
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, flags: VerticesFlags): Promise<void> => {
      const { runVertices } = await import("./run.js");
      await runVertices(file, flags);
    });
}
