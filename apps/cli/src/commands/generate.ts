import { Console } from "node:console";
import type { Format } from "@pivotkit/formats";
import type { Family, ModelFamily } from "@pivotkit/lab";
import { type Command, Option } from "commander";
import { FAMILY_NAMES, FORMATS, parseInteger, parsePositiveCount } from "../flags.js";
import { printMessage, writeOutput } from "../io/terminal.js";

/** The flags that shape a family's models. */
export interface ShapeFlags {
  readonly epsilon?: string;
  readonly rows?: number;
}

interface GenerateFlags extends ShapeFlags {
  readonly seed?: number;
  readonly format: Format;
}

/** In LP and MPS text, a bound this large means that there is none. */
const INFINITE_BOUND = 1e30;

export const FAMILIES: string = `${FAMILY_NAMES.join(", ")}, or a module`;

const EXAMPLES = `
Examples:
  pivotkit generate klee-minty 8 | pivotkit solve - --rule dantzig
  pivotkit generate perturbed-cube 3 --epsilon 0.25
  pivotkit generate random 50 --seed 7 --format mps > random.mps
  pivotkit generate ./my-family.mjs 10`;

export function addShapeFlags(command: Command): Command {
  return command
    .option("--epsilon <number>", "the perturbed cube's tilt, between 0 and 1/2 (default 0.4)")
    .option(
      "--rows <count>",
      "the constraints of random and degenerate (default 3 × size)",
      parsePositiveCount,
    );
}

async function runGenerate(
  family: string,
  size: number,
  { format, ...options }: GenerateFlags,
): Promise<void> {
  const { generate } = await import("@pivotkit/lab");
  const { InputError, write } = await import("pivotkit");
  const { loadPlugin } = await import("../plugins.js");
  // Standard output is for the model, whatever a user's family logs.
  globalThis.console = new Console(process.stderr);
  const model = generate(await loadPlugin<Family | ModelFamily>("family", family), size, options);
  if (
    format !== "json" &&
    model.rowUpper.some((bound: number): boolean => bound >= INFINITE_BOUND && bound < Infinity)
  )
    throw new InputError(
      `${model.name} has bounds of 1e30 or more, which LP and MPS text takes for infinite. Use --format json.`,
    );
  const { text, warnings } = write(model, format);
  for (const { message } of warnings) printMessage(`warning: ${message}`);
  process.exitCode = 0;
  await writeOutput(text);
}

export function addGenerateCommand(program: Command): void {
  const command = program
    .command("generate")
    .description("print a model of a family, such as a Klee-Minty cube")
    .argument("<family>", FAMILIES)
    .argument("<size>", "the number of variables, or of sources or workers", parsePositiveCount)
    .option("--seed <integer>", "pick the random numbers (default 1)", parseInteger);
  addShapeFlags(command)
    .addOption(new Option("--format <format>", "the format to print").choices(FORMATS).default("lp"))
    .addHelpText("after", EXAMPLES)
    .action(runGenerate);
}
