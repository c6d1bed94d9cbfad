// Bundles the built packages for a browser, as a user would, and fails if a bundle has outgrown its limit.
// With --parts it also says where the bytes are.
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { root } from "./workspace.js";

const smallSolver = (backend) => `export { createModel, toInstance } from "@pivotkit/model";
  export { ${backend} } from "@pivotkit/linalg";
  export { createSolver, nameSolution } from "@pivotkit/core";
  export { artificial } from "@pivotkit/phase1";
  export { dantzig } from "@pivotkit/rules";`;

/** Limits are in kB of 1,000 bytes, minified and gzipped. */
const bundles = [
  { name: "solve from pivotkit", limit: 75, code: 'export { solve } from "pivotkit";' },
  { name: "model, linalg, core, phase1 and one rule", limit: 25, code: smallSolver("sparseBackend") },
  { name: "the same with denseBackend", limit: 22, code: smallSolver("denseBackend") },
  { name: "all of pivotkit", limit: 88, code: 'export * from "pivotkit";' },
  { name: "pivotkit/async, without its worker", limit: 10, code: 'export * from "pivotkit/async";' },
];

const kB = (bytes) => (bytes / 1000).toFixed(1);

function printParts({ outputs }) {
  const parts = new Map();
  for (const [path, { bytesInOutput }] of Object.entries(Object.values(outputs)[0].inputs)) {
    const name = /([^/]+)\/dist\//.exec(path)?.[1];
    if (name && bytesInOutput > 0) parts.set(name, (parts.get(name) ?? 0) + bytesInOutput);
  }
  const sorted = [...parts].sort((a, b) => b[1] - a[1]);
  console.log(`  before gzip: ${sorted.map(([name, bytes]) => `${name} ${kB(bytes)}`).join(", ")}`);
}

for (const { name, limit, code } of bundles) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents: code, resolveDir: root },
    // The root's tsconfig.json would lead the packages' names to their source.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    metafile: true,
    write: false,
  });
  const bytes = gzipSync(outputFiles[0].contents, { level: 9 }).length;
  console.log(`${name}: ${kB(bytes)} kB (limit ${limit})`);
  if (process.argv.includes("--parts")) printParts(metafile);
  if (bytes > 1000 * limit) {
    console.error(`Too large: ${name}`);
    process.exitCode = 1;
  }
}
