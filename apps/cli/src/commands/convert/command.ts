import { type Command, Option } from "commander";
import { addInputFlags, FORMATS, MODEL_FILE } from "../../flags.js";
import type { ConvertFlags } from "./flags.js";

const EXAMPLES = `
Examples:
  pivotkit convert model.mps.gz model.lp
  pivotkit convert model.lp model.mps --portable
  pivotkit convert model.lp dual.lp --dual
  pivotkit convert model.lp - --standard-form --to lp

What was changed is listed on standard error.`;

export function addConvertCommand(program: Command): void {
  const command = program
    .command("convert")
    .description("write a model in another format or form")
    .argument("<in>", MODEL_FILE)
    .argument("<out>", "a .mps, .lp or .json file, gzipped if .gz follows; - is standard output")
    .addOption(
      new Option("--to <format>", "the format to write; by default that of <out>'s name").choices(FORMATS),
    )
    .addOption(
      new Option("--standard-form", "write equalities over variables that are at least 0").conflicts([
        "dual",
        "inequalityForm",
      ]),
    )
    .addOption(new Option("--inequality-form", "write inequalities over free variables").conflicts("dual"))
    .option("--dual", "write the dual")
    .option("--relax", "drop integrality and logical constraints")
    .option("--portable", "write an equivalent model that HiGHS, SCIP, GLPK, Cbc and lp_solve all read alike")
    .option("--all", "list every change, however many");
  addInputFlags(command)
    .addHelpText("after", EXAMPLES)
    .action(async (source: string, target: string, flags: ConvertFlags): Promise<void> => {
      const { runConvert } = await import("./run.js");
      await runConvert(source, target, flags);
    });
}
