import { fileURLToPath } from "node:url";

export { workerText } from "./worker-text.js";

const packages = fileURLToPath(new URL("../../packages", import.meta.url));

/** The esbuild settings that give CommonJS an `import.meta.url`. Only an entry for Node can have them. */
export const moduleUrlInCommonJs = {
  define: { "import.meta.url": "moduleUrl" },
  banner: { js: '"use strict";\nconst moduleUrl = require("node:url").pathToFileURL(__filename).href;' },
};

/**
 * esbuild turns each top-level `const` into a `var`, which V8 must load afresh at every use, and box where it meets a
 * double in a loop. This turns the named constants and the classes back.
 */
const keepConstants = {
  name: "keep-constants",
  renderChunk: (text) => ({ code: text.replace(/^var (?=[A-Z]\w* = )/gm, "const ") }),
};

const common = { entry: ["src/index.ts"], format: ["esm", "cjs"] };

/** The tsup settings for a package's JavaScript: ESM and CommonJS with source maps, and nothing minified. */
export function code({ spare = [], ...overrides } = {}) {
  // A package's builds run at once into one folder, so each cleans it of its own files only.
  const clean = ["*.d.ts", "*.d.cts", ...spare].map((pattern) => `!${pattern}`);
  return {
    ...common,
    target: "es2022",
    platform: "neutral",
    sourcemap: true,
    clean,
    plugins: [keepConstants],
    ...overrides,
  };
}

/**
 * The tsup settings for a package's types. They are written without a type check, which `npm run lint` makes once
 * for all packages. Siblings are read from their source, so that no build waits for another.
 */
export function declarations(overrides = {}) {
  const paths = {
    pivotkit: [`${packages}/pivotkit/src/index.ts`],
    "@pivotkit/*": [`${packages}/*/src/index.ts`],
  };
  const compilerOptions = { noCheck: true, stripInternal: true, lib: ["ES2023"], paths };
  return { ...common, clean: true, dts: { only: true, compilerOptions }, ...overrides };
}

/** The builds of an ordinary library: its code and its types. */
export function library(overrides) {
  return [code(overrides), declarations(overrides)];
}
