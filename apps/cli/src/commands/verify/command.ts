import type { Command } from "commander";
import { addInputFlags, MODEL_FILE, toleranceOption } from "../../flags.js";
import type { VerifyFlags } from "./flags.js";

const EXAMPLES = `
Examples:
  pivotkit verify model.lp result.json
  pivotkit verify model.lp proof.vipr
  pivotkit solve model.lp --exact --json | pivotkit verify model.lp -

Give the --maximize, --minimize and --tolerance that the solve had.
The exit code is 1 if the proof fails. The report says what a sound one proves:
for an integer model, a result without a certificate shows only that its point is feasible.`;

export function addVerifyCommand(program: Command): void {
  const command = program
    .command("verify")
    .description("check a saved result or a VIPR certificate, without the solver")
    .argument("<file>", MODEL_FILE)
    .argument("<proof>", 'what "solve --json" printed, or a VIPR certificate; - is standard input')
    .option("--json", "print the findings as one JSON object")
    .option("--relax", "check against the relaxation, for a certificate of solve --relax")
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
