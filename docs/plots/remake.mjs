// Repeats the studies of docs/experiments.md: prints their tables and writes their plots beside this file.
//   npm run build && node docs/plots/remake.mjs [avis-chvatal] [goldfarb] [goldfarb-sit] [klee-minty] [perturbed-cube] [random] [netlib]
import { execFileSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { toPlots, toTables } from "@pivotkit/lab";

const root = fileURLToPath(new URL("../..", import.meta.url));
const netlib = resolve(root, process.env.LP_CORPUS ?? "../shared/corpus", "netlib");

const SMALL_NETLIB = `afiro sc50b sc50a sc105 kb2 adlittle scagr7 stocfor1 blend sc205 recipe share2b
  vtpbase lotfi share1b boeing2 scorpion bore3d scagr25 sctap1 capri brandy israel finnis`.split(/\s+/);
const CUBE_RULES =
  "bland,dantzig,largest-decrement,random,./examples/plugins/smallest-gain-rule.mjs,devex,steepest-edge";
const RANDOM_RULES =
  "dantzig,bland,largest-decrement,random,devex,steepest-edge,zadeh,shadow-vertex,self-dual";

const provedCounts = (family) => ({
  flags: `--family ${family} --sizes 2..9 --exact --rules bland,dantzig,steepest-edge,shadow-vertex`,
});

const studies = {
  "avis-chvatal": provedCounts("avis-chvatal"),
  goldfarb: provedCounts("goldfarb"),
  "goldfarb-sit": provedCounts("goldfarb-sit"),
  "klee-minty": { flags: "--family klee-minty --sizes 2..13 --seeds 10", plot: "growth-klee-minty" },
  "perturbed-cube": {
    flags: `--family perturbed-cube --sizes 2..12 --seeds 10 --rules ${CUBE_RULES}`,
    plot: "growth-perturbed-cube",
  },
  random: {
    flags: `--family random --sizes 10,15,20,30,40,60,80 --seeds 20 --rules ${RANDOM_RULES}`,
    plot: "growth-random",
  },
  netlib: {
    files: SMALL_NETLIB.map((name) => join(netlib, `${name}.mps.gz`)),
    flags: "--baseline dantzig",
    plot: "profile-pivots",
  },
};

function remake(name) {
  if (!Object.hasOwn(studies, name)) throw new Error(`The studies are ${Object.keys(studies).join(", ")}.`);
  const { files = [], flags, plot } = studies[name];
  if (!files.every(existsSync))
    return console.warn(`Skipping ${name}: no models in ${netlib}. Set LP_CORPUS.`);
  // The long time limit keeps the counts from depending on the machine.
  const args = [...files, ...`${flags} --time-limit 3600 --json`.trim().split(" ")];
  const options = { cwd: root, maxBuffer: 2 ** 28, stdio: ["ignore", "pipe", "inherit"] };
  const study = JSON.parse(
    execFileSync(process.execPath, ["apps/cli/dist/main.js", "compare", ...args], options),
  );
  const wanted = toPlots(study.runs).find((each) => each.name === plot);
  if (wanted) writeFileSync(new URL(`${name}.svg`, import.meta.url), wanted.svg);
  for (const { title, head, rows } of toTables(study.runs, { baseline: study.pairs[0].baseline })) {
    const lines = [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
    console.log(`\n${name}: ${title}\n\n${lines.join("\n")}`);
  }
}

const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : Object.keys(studies)) remake(name);
