#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { version } from "../package.json";
import { addCompareCommand } from "./commands/compare/command.js";
import { addConvertCommand } from "./commands/convert/command.js";
import { addGenerateCommand } from "./commands/generate.js";
import { addParametricCommand } from "./commands/parametric/command.js";
import { addSolveCommand } from "./commands/solve/command.js";
import { addTreeCommand } from "./commands/tree/command.js";
import { addVerifyCommand } from "./commands/verify/command.js";
import { addVerticesCommand } from "./commands/vertices/command.js";
import { EXIT_REFUSED } from "./exit-codes.js";
import { guardStreams, printMessage, writeOutput } from "./io/terminal.js";

const HELP = `
Examples:
  pivotkit solve model.lp --ranging
  pivotkit solve model.mps.gz --exact --json > result.json
  pivotkit verify model.mps.gz result.json
  pivotkit convert model.mps model.lp
  pivotkit solve --help

Exit codes:
  0  a verdict: optimal, infeasible or unbounded
  1  stopped without a verdict, or a proof failed
  2  bad usage or input`;

// A command.ts only declares flags. It imports the work when it is run, which keeps start-up quick.
const program = new Command("pivotkit")
  .description("Solves linear and integer programs from MPS, LP and JSON files.")
  .version(version)
  .addHelpText("after", HELP)
  .configureOutput({
    writeOut: (text: string): void => void writeOutput(text),
    outputError: (text: string): void => printMessage(text.trimEnd()),
  })
  .exitOverride();
addSolveCommand(program);
addVerifyCommand(program);
addConvertCommand(program);
addVerticesCommand(program);
addTreeCommand(program);
addParametricCommand(program);
addGenerateCommand(program);
addCompareCommand(program);

guardStreams();
try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_REFUSED;
  } else {
    const { describeFailure } = await import("./failure.js");
    const { message, exitCode } = describeFailure(error);
    printMessage(message);
    process.exitCode = exitCode;
  }
}
