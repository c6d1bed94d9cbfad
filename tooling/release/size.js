// Bundles the built packages for a browser, as a user would, and reports the sizes. It fails only on a jump over
// the recorded figure, which points to an accidental import. --write records them, and --parts splits them by package.
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { root } from "./workspace.js";

const JUMP = 1.25;
const record = new URL("sizes.json", import.meta.url);

const bundles = {
  "solve from pivotkit": 'export { solve } from "pivotkit";',
  "all of pivotkit": 'export * from "pivotkit";',
  "pivotkit/async, without its worker": 'export * from "pivotkit/async";',
  "@pivotkit/lp": 'export * from "@pivotkit/lp";',
  "model, linalg, core, phase1 and one rule": `export { createModel, toInstance } from "@pivotkit/model";
    export { sparseBackend } from "@pivotkit/linalg";
    export { createSolver, nameSolution } from "@pivotkit/core";
    export { artificial } from "@pivotkit/phase1";
    export { dantzig } from "@pivotkit/rules";`,
};

const kB = (bytes) => Math.round(bytes / 1000);

function printParts({ outputs }) {
  const parts = new Map();
  for (const [path, { bytesInOutput }] of Object.entries(Object.values(outputs)[0].inputs)) {
    const name = /([^/]+)\/dist\//.exec(path)?.[1];
    if (name && bytesInOutput > 0) parts.set(name, (parts.get(name) ?? 0) + bytesInOutput);
  }
  const sorted = [...parts].sort((a, b) => b[1] - a[1]);
  console.log(`  before gzip: ${sorted.map(([name, bytes]) => `${name} ${kB(bytes)}`).join(", ")}`);
}

const recorded = JSON.parse(readFileSync(record, "utf8"));
const measured = {};
for (const [name, code] of Object.entries(bundles)) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents: code, resolveDir: root },
    // The root's tsconfig.json would lead the packages' names to their source.
    tsconfigRaw: {},
    // The text of the worker is loaded only where its file is lost, so it is no part of a page.
    external: ["./worker-text-*"],
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    metafile: true,
    logLevel: "error",
    write: false,
  });
  measured[name] = kB(gzipSync(outputFiles[0].contents, { level: 9 }).length);
  console.log(`${name}: ${measured[name]} kB (recorded ${recorded[name]})`);
  if (process.argv.includes("--parts")) printParts(metafile);
}

if (process.argv.includes("--write")) {
  writeFileSync(record, `${JSON.stringify(measured, null, 2)}\n`);
} else {
  for (const name of Object.keys(bundles).filter((each) => !(measured[each] <= JUMP * recorded[each]))) {
    console.error(`${name} has grown by over a quarter. If that is meant, run \`npm run size -- --write\`.`);
    process.exitCode = 1;
  }
}
