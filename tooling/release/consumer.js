import assert from "node:assert/strict";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "./shell.js";
import { root } from "./workspace.js";

/** Makes a folder with no dependencies, only the files that will use them. */
export function createConsumer(folder) {
  cpSync(join(root, "tooling", "release", "consumer"), folder, { recursive: true });
  cpSync(join(root, "examples", "two-products.lp"), join(folder, "two-products.lp"));
  for (const kind of ["mts", "cts"]) cpSync(join(folder, "typed.ts"), join(folder, `typed.${kind}`));
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }\n');
  return folder;
}

export function install(folder, specs, env) {
  return run(folder, ["npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...specs], env);
}

/** Uses an installation by import, require, the binary and the compiler. `others` must also load and compile. */
export async function checkConsumer(folder, others = []) {
  for (const script of ["import.mjs", "require.cjs"]) {
    assert.equal(await run(folder, [process.execPath, script]), "solved\n");
  }
  const pivotkit = async (...args) =>
    JSON.parse(await run(folder, [join(folder, "node_modules", ".bin", "pivotkit"), ...args, "--json"]));
  assert.equal((await pivotkit("solve", "two-products.lp")).objective, 6.5);
  assert.equal((await pivotkit("compare", "two-products.lp", "--rules", "bland")).runs[0].status, "optimal");

  const imports = others.map((name) => `import "${name}";\n`).join("");
  for (const name of ["others.mjs", "others.mts", "others.cts"]) writeFileSync(join(folder, name), imports);
  writeFileSync(join(folder, "others.cjs"), others.map((name) => `require("${name}");\n`).join(""));
  for (const script of ["others.mjs", "others.cjs"]) await run(folder, [process.execPath, script]);

  // The packages' own declarations are checked too.
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "node16",
    types: [],
    skipDefaultLibCheck: true,
  };
  const files = ["typed.mts", "typed.cts", "others.mts", "others.cts"];
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  await run(folder, [join(root, "node_modules", ".bin", "tsc")]);
}
