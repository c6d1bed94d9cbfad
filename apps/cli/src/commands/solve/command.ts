import { type Command, Option } from "commander";
import {
  addInputFlags,
  METHOD_NAMES,
  MODEL_FILE,
  parseAmount,
  parseAssignments,
  parseCount,
  parseFinite,
  parseInteger,
  parsePositiveCount,
  RATIO_TEST_NAMES,
  RULE_NAMES,
  toleranceOption,
} from "../../flags.js";
import { identity } from "../../io/identity.js";
import type { SolveFlags } from "./flags.js";

const EXAMPLES = `
Examples:
  pivotkit solve model.lp --ranging
  pivotkit solve model.lp --conflict --relaxation
  pivotkit solve model.lp --exact --rule bland --steps --view tableau
  pivotkit solve model.mps.gz --time-limit 60 --json > result.json
  pivotkit solve model.mps --certificate proof.vipr
  pivotkit solve changed.mps --basis result.json
  pivotkit solve model.mps --rule ./my-rule.mjs
  echo "max x + y st r: x + 2 y <= 4" | pivotkit solve -

Ctrl-C stops the solve and prints the best point so far.`;

function choice(flags: string, description: string, values: readonly string[]): Option {
  return new Option(flags, description).choices(values);
}

export function addSolveCommand(program: Command): void {
  const command = program.command("solve").description("solve a model").argument("<file>", MODEL_FILE);
  addInputFlags(command)
    .optionsGroup("Answer:")
    .option("--json", "print the result as one JSON object")
    .option("--all", "list every row and every digit in the report")
    .option("--exact", "give the true answer, in fractions")
    .option("--certificate <file.vipr>", "solve exactly, and write a proof that pivotkit verify checks")
    .option("--ranging", "add the allowed increase and decrease of costs and bounds")
    .option("--conflict", "if infeasible, find constraints that cannot all hold")
    .option("--relaxation", "if infeasible, find the least change that makes it feasible")
    .option("--log", "say on standard error what the solver does")
    .option("--statistics", "add the time and work by stage, the cuts, and who found each point")
    .optionsGroup("Steps:")
    .option("--steps", "list each iteration")
    .addOption(
      choice("--view <kind>", "draw each iteration", ["tableau", "dictionary", "revised", "geometric"]),
    )
    .addOption(
      choice("--markup <language>", "write the views in this language", [
        "text",
        "markdown",
        "latex",
      ]).conflicts("json"),
    )
    .optionsGroup("Method:")
    .option("--rule <name|path>", `run exactly this pivot rule: ${RULE_NAMES.join(", ")}, or a module`)
    .option("--method <name|path>", `${METHOD_NAMES.join(", ")}, or a module; auto by default`)
    .option(
      "--ratio-test <name|path>",
      `${RATIO_TEST_NAMES.join(", ")}, or a module; plain by default with --rule`,
    )
    .option("--phase1 <name|path>", "artificial, auxiliary, composite, or a module")
    .option("--backend <name|path>", "sparse (default), dense, or a module")
    .addOption(
      choice("--anti-cycling <cure>", "what steps in when a basis repeats", [
        "bland",
        "lexicographic",
        "perturbation",
        "none",
      ]),
    )
    .option("--presolve", "shrink the model first (default without --rule)")
    .option("--no-presolve", "solve the model at its full size")
    .option("--scaling", "scale rows and columns (default without --rule)")
    .option("--no-scaling", "keep the model's own units")
    .addOption(toleranceOption())
    .option("--seed <integer>", "seed all randomness; runs repeat by default", parseInteger)
    .option("--shadow <x=-1,y=-2>", "the objective that shadow-vertex begins from", parseAssignments)
    .option("--start <x=1,y=2>", "begin from this feasible point", parseAssignments)
    .option("--basis <result.json>", "begin from the basis of a saved result")
    .optionsGroup("Integer models:")
    .option("--relax", "ignore integrality")
    .option("--gap <ratio>", "stop at this relative gap (default 1e-6)", parseAmount)
    .option("--absolute-gap <distance>", "stop once the bound is this near to the best point", parseAmount)
    .option("--cutoff <objective>", "seek only points that are better than this", parseFinite)
    .option("--hint <result.json>", "complete and repair the values of a saved result into a first point")
    .option("--solutions <k>", "find the k best solutions", parsePositiveCount)
    .option("--branching <name|path>", "reliability (default), pseudocost, most-fractional, or a module")
    .option("--node-selection <name|path>", "best-bound (default), best-estimate, depth-first, or a module")
    .option("--no-cuts", "add no cutting planes")
    .option("--no-heuristics", "find points by branching alone")
    .optionsGroup("Limits:")
    .option("--time-limit <seconds>", "stop after this much solving time", parseAmount)
    .option("--iteration-limit <count>", "stop after this many iterations", parseCount)
    .option("--node-limit <count>", "stop after this many branch-and-bound nodes", parseCount)
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, flags: SolveFlags): Promise<void> => {
      if (flags.markup !== undefined && flags.view === undefined)
        command.error("error: --markup is the language of the views, so it needs --view.");
      if (file === "-" && flags.basis === "-")
        command.error("error: The model and --basis cannot both come from standard input.");
      if (flags.hint === "-" && (file === "-" || flags.basis === "-"))
        command.error("error: Only one of the model, --basis and --hint can come from standard input.");
      if (flags.certificate === "-" || flags.certificate === "")
        command.error("error: --certificate needs the name of a file.");
      if (flags.certificate !== undefined && identity(flags.certificate) === identity(file))
        command.error("error: --certificate names the model's own file, which it would replace.");
      const { supervise } = await import("./supervise.js");
      await supervise(file, flags);
    });
}
