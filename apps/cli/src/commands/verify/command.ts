import type { Command } from "commander";
import { addInputFlags, MODEL_FILE, toleranceOption } from "../../flags.js";
import type { VerifyFlags } from "./flags.js";

const EXAMPLES = `
Examples:
  pivotkit verify model.lp result.json
  pivotkit solve model.lp --exact --json | pivotkit verify model.lp -

Give the --maximize, --minimize and --tolerance that the solve had.
The exit code is 1 if the proof fails.`;

export function addVerifyCommand(program: Command): void {
  const command = program
    .command("verify")
    .description("check a saved result's proof, without the solver")
    .argument("<file>", MODEL_FILE)
    .argument("<result.json>", 'what "solve --json" printed; - is standard input')
    .option("--json", "print the findings as one JSON object")
    .addOption(toleranceOption());
  addInputFlags(command)
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, resultFile: string, flags: VerifyFlags): Promise<void> => {
      if (file === "-" && resultFile === "-")
        command.error("error: The model and the result cannot both come from standard input.");
      const { runVerify } = await import("./run.js");
      await runVerify(file, resultFile, flags);
    });
}
