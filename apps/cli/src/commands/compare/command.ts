import { type Command, Option } from "commander";
import {
  addInputFlags,
  parseAmount,
  parseInteger,
  parsePositiveCount,
  RULE_NAMES,
  WHOLE_METHOD_NAMES,
} from "../../flags.js";
import { addShapeFlags, FAMILIES } from "../generate.js";
import {
  type CompareFlags,
  DEFAULT_SECONDS,
  parseRules,
  parseShard,
  parseSizes,
  SOLVE_FLAGS,
} from "./flags.js";

const EXAMPLES = `
Examples:
  pivotkit compare --family klee-minty --sizes 2..12 --rules dantzig,bland
  pivotkit compare models/*.mps --rules dantzig,./mine.mjs --html report.html
  pivotkit compare --family random --sizes 10..100:10 --seeds 20 --jobs 4 --save study.jsonl
  pivotkit compare models/*.mps --baseline devex --latex tables.tex --svg plots
  pivotkit compare models/*.mps --shard 2/8 --save part2.jsonl
  pivotkit compare --merge part*.jsonl --csv runs.csv

The exit code is 0 once every run has ended, however it ended.`;

/** Merging runs nothing, so these have no meaning beside it. */
const STUDY_FLAGS = [
  ...["rules", "family", "sizes", "epsilon", "rows", "seeds", "seed", "jobs", "shard", "save"],
  ...["format", "maximize", "minimize", ...SOLVE_FLAGS],
];

const EACH_RUN = "Each run, as in solve:";

/** Copies of the solve command's own options, so that the two commands cannot drift apart. */
function borrowedOptions(program: Command): Option[] {
  const wanted: readonly string[] = SOLVE_FLAGS.filter((flag: string): boolean => flag !== "timeLimit");
  const solve = program.commands.find((command: Command): boolean => command.name() === "solve");
  return (solve?.options ?? [])
    .filter((option: Option): boolean => wanted.includes(option.attributeName()))
    .map((option: Option): Option => Object.assign(new Option(option.flags), option).helpGroup(EACH_RUN));
}

export function addCompareCommand(program: Command): void {
  const command = program
    .command("compare")
    .description("count the pivots of several rules on several models")
    .argument("[files...]", "MPS, LP or JSON models, which may be gzipped; with --merge, saved studies")
    .optionsGroup("Study:")
    .option(
      "--rules <a,b,./mine.mjs>",
      `modules, or any of ${RULE_NAMES.join(", ")} (default: all of these); or whole methods: ${WHOLE_METHOD_NAMES.join(", ")}`,
      parseRules,
    )
    .option("--family <name|path>", `generate the models: ${FAMILIES}`)
    .option("--sizes <list>", "the family's sizes, such as 2..12 or 5,10..100:10", parseSizes);
  addShapeFlags(command)
    .option("--seeds <count>", "repeat each run with this many seeds (default 1)", parsePositiveCount)
    .option("--seed <integer>", "the first seed (default 1)", parseInteger)
    .optionsGroup("Output:")
    .option("--json", "print one JSON object in place of the tables")
    .option("--csv <file>", "write one line a run; - is standard output")
    .option("--html <file>", "write a report with plots; - is standard output")
    .option("--latex <file>", "write the tables for a paper; - is standard output")
    .option("--svg <folder>", "write each plot as a file of its own")
    .option("--baseline <rule>", "pair the other rules with this one (default: the first)")
    .option("--quiet", "show no progress")
    .optionsGroup("Long studies:")
    .option("--jobs <count>", "make this many runs at once (default 1)", parsePositiveCount)
    .option("--save <file>", "save each run as it ends, and skip those that the file holds")
    .option("--shard <i/n>", "make only part i of n of the runs, counting from 1", parseShard)
    .addOption(new Option("--merge", "report on saved studies, and run nothing").conflicts(STUDY_FLAGS))
    .optionsGroup(EACH_RUN)
    .option("--time-limit <seconds>", `stop a run after this long (default ${DEFAULT_SECONDS})`, parseAmount);
  for (const option of borrowedOptions(program)) command.addOption(option);
  addInputFlags(command)
    .addHelpText("after", EXAMPLES)
    .action(async (files: string[], flags: CompareFlags): Promise<void> => {
      const { runCompare } = await import("./run.js");
      await runCompare(files, flags);
    });
}
