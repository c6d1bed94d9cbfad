import type { Command } from "commander";
import {
  type Assignments,
  addInputFlags,
  MODEL_FILE,
  parseAmount,
  parseAssignments,
  toleranceOption,
} from "../../flags.js";
import type { ParametricFlags } from "./flags.js";

const EXAMPLES = `
Examples:
  pivotkit parametric model.lp --rhs wood --from -5 --to 20
  pivotkit parametric model.lp --cost chairs=1,tables=-1/2 --exact
  pivotkit parametric model.lp --rhs wood --svg wood.svg`;

/** A name alone moves by t itself. */
function parseDirection(text: string, earlier?: Assignments): Assignments {
  return parseAssignments(text.includes("=") ? text : `${text}=1`, earlier);
}

export function addParametricCommand(program: Command): void {
  const command = program
    .command("parametric")
    .description("give the optimum as a function of a moving cost or right-hand side")
    .argument("<file>", MODEL_FILE)
    .optionsGroup("What moves:")
    .option("--rhs <name|a=1,b=2>", "add t, or t times these, to constraints' bounds", parseDirection)
    .option("--cost <name|x=1,y=2>", "add t, or t times these, to variables' costs", parseDirection)
    .option("--from <number>", "the least t (default -inf)")
    .option("--to <number>", "the largest t (default inf)")
    .optionsGroup("Answer:")
    .option("--json", "print the pieces as one JSON object, with their points")
    .option("--all", "list every digit in the report")
    .option("--svg <file>", "write a plot; - is standard output")
    .option("--exact", "give the true answer, in fractions")
    .option("--relax", "ignore integrality")
    .addOption(toleranceOption())
    .option("--time-limit <seconds>", "stop after this much solving time", parseAmount);
  addInputFlags(command)
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, flags: ParametricFlags): Promise<void> => {
      const { runParametric } = await import("./run.js");
      await runParametric(file, flags);
    });
}
