import { cpus } from "node:os";
import { Argument, Command } from "commander";
import { solve } from "pivotkit";
import { corpusEntries } from "./corpus.js";
import { type Figure, printTable } from "./report.js";
import { certificates } from "./sections/certificates.js";
import type { Section } from "./sections/context.js";
import { exact } from "./sections/exact.js";
import { growth } from "./sections/growth.js";
import { memory } from "./sections/memory.js";
import { integer, large, netlib, wider } from "./sections/races.js";
import { resolve } from "./sections/resolve.js";
import { search } from "./sections/search.js";
import { tiny, tinyModel } from "./sections/tiny.js";
import { openGlpk } from "./solvers/glpk.js";
import { openHighs } from "./solvers/highs.js";
import { pivotkit } from "./solvers/pivotkit.js";
import { tableauContestant } from "./solvers/tableau.js";
import type { Contestant } from "./solvers/types.js";

const sections: Record<string, Section> = {
  netlib,
  wider,
  large,
  growth,
  tiny,
  resolve,
  memory,
  exact,
  integer,
  search,
  certificates,
};

/** The dense-tableau solvers would take hours on the larger models. */
const TABLEAU_SECONDS = 2;
const WARM_UP_MODELS = 30;

const command = new Command("npm run bench --")
  .description("Times pivotkit beside other solvers, in one process. Run it while the machine is idle.")
  .addArgument(
    new Argument("[sections...]", "what to run; everything by default").choices(Object.keys(sections)),
  )
  .option("--only <pattern>", "only the models whose names match", "")
  .option("--quick", "highs is the only peer")
  .option("--plot <file>", "write Netlib's performance profile as SVG")
  .parse();
const flags = command.opts<{ only: string; quick?: boolean; plot?: string }>();

const contestants: Contestant[] = [pivotkit, await openHighs()];
if (!flags.quick) {
  contestants.push(
    await openGlpk(),
    tableauContestant("yalps", TABLEAU_SECONDS),
    tableauContestant("javascript-lp-solver", TABLEAU_SECONDS),
  );
}

// Fractions go through the shared code first, as they would in a program that uses both number types.
for (let seed = 0; seed < 20; seed++)
  solve(tinyModel(seed), { exact: true, rule: seed % 2 ? "steepest-edge" : undefined });
for (const { model } of corpusEntries("netlib", /./).slice(0, WARM_UP_MODELS)) {
  for (const contestant of contestants.slice(0, 3)) await contestant.measure(model, 1);
}

const figures: Figure[] = [];
for (const name of command.args.length > 0 ? command.args : Object.keys(sections)) {
  figures.push(...(await sections[name]({ contestants, only: new RegExp(flags.only), plot: flags.plot })));
}
printTable(
  `Summary (Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model})`,
  [["Work", "Measured"], ...figures.map(({ work, value }) => [work, value])],
  "l",
);
