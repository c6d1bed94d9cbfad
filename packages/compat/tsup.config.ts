import { readFileSync, writeFileSync } from "node:fs";
import { library } from "@pivotkit/build";

const settings = library({
  entry: ["src/yalps.ts", "src/javascript-lp-solver.ts"],
  // `require` gives the solver object itself, as javascript-lp-solver does. tsup's `cjsInterop` spoils the source maps.
  footer: ({ format }: { format: string }): { js?: string } =>
    format === "cjs" ? { js: "module.exports = module.exports.default ?? module.exports;" } : {},
});

/** The CommonJS declaration must say so too: `export =`, with the types in a namespace of the same name. */
function declareSolverAsModule(path: string): void {
  const types = /^export type (\{[^}]*\}) from ("[^"]*");/m.exec(readFileSync(path, "utf8"));
  if (!types) throw new Error(`Found no exported types in ${path}`);
  const [, list, source] = types;
  const aliases = [...list.matchAll(/(?:(\w+) as )?(\w+)/g)].map(([, original, name]) =>
    name === "Solution"
      ? "  type Solution<Variable extends string = string> = types.Solution<Variable>;"
      : `  type ${name} = types.${original ?? name};`,
  );
  const lines = [
    `import types = require(${source});`,
    "declare const solver: types.SolverAPI;",
    "declare namespace solver {",
    ...aliases,
    "}",
    "export = solver;",
  ];
  writeFileSync(path, `${lines.join("\n")}\n`);
}

export default {
  ...settings,
  async onSuccess(): Promise<void> {
    await settings.onSuccess();
    declareSolverAsModule("dist/javascript-lp-solver.d.cts");
  },
};
