// Repeats the studies of docs/experiments.md: prints their tables and writes their plots beside this file.
//   npm run build && node docs/plots/remake.mjs [klee-minty] [perturbed-cube] [random] [netlib]
import { execFileSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { plotGrowth, plotProfile, profileSeries, toTables } from "@pivotkit/lab";

const root = fileURLToPath(new URL("../..", import.meta.url));
const netlib = resolve(root, process.env.LP_CORPUS ?? "../shared/corpus", "netlib");

const SMALL_NETLIB = `afiro sc50b sc50a sc105 kb2 adlittle scagr7 stocfor1 blend sc205 recipe share2b
  vtpbase lotfi share1b boeing2 scorpion bore3d scagr25 sctap1 capri brandy israel finnis`.split(/\s+/);
const CUBE_RULES =
  "bland,dantzig,largest-decrement,random,./examples/plugins/smallest-gain-rule.mjs,devex,steepest-edge";

const growth = (title) => (study) => plotGrowth(study.growth, title);

const studies = {
  "klee-minty": {
    flags: "--family klee-minty --sizes 2..13 --seeds 10",
    plot: growth("Pivots on the Klee–Minty cube"),
  },
  "perturbed-cube": {
    flags: `--family perturbed-cube --sizes 2..12 --seeds 10 --rules ${CUBE_RULES}`,
    plot: growth("Pivots on the perturbed cube, Phase I included"),
  },
  random: {
    flags: "--family random --sizes 10,15,20,30,40,60,80,100 --seeds 20",
    plot: growth("Mean pivots on random models with 3n constraints"),
  },
  netlib: {
    files: SMALL_NETLIB.map((name) => join(netlib, `${name}.mps.gz`)),
    flags: "",
    plot: ({ runs }) =>
      plotProfile(profileSeries(runs), { title: "Pivots on 24 small Netlib models", measure: "pivots" }),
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
  writeFileSync(new URL(`${name}.svg`, import.meta.url), plot(study));
  for (const { title, head, rows } of toTables(study.runs)) {
    const lines = [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
    console.log(`\n${name}: ${title}\n\n${lines.join("\n")}`);
  }
}

const wanted = process.argv.slice(2);
for (const name of wanted.length > 0 ? wanted : Object.keys(studies)) remake(name);
