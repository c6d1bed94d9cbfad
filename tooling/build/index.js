import { basename } from "node:path";

/** The esbuild settings that give CommonJS an `import.meta.url`. Only an entry for Node can have them. */
export const moduleUrlInCommonJs = {
  define: { "import.meta.url": "moduleUrl" },
  banner: { js: '"use strict";\nconst moduleUrl = require("node:url").pathToFileURL(__filename).href;' },
};

const simplifyEsm = {
  name: "simplify",
  async renderChunk(input, chunk) {
    if (this.format !== "esm") return undefined;
    const { code, map } = await (await import("./simplify.js")).simplify(input, chunk.map);
    // This map already leads to the source. One that was returned would be chained again, and lose it.
    chunk.map = map;
    return { code };
  },
};

/**
 * The tsup settings that every library shares: ESM and CJS, with types and source maps.
 * `dts` is false for no declarations, or the names of the modules in src to declare. The default is every entry.
 */
export function library({ dts, ...overrides } = {}) {
  const entry = overrides.entry ?? ["src/index.ts"];
  const declared = Array.isArray(dts) ? dts : Object.values(entry).map((path) => basename(path, ".ts"));
  return {
    entry,
    format: ["esm", "cjs"],
    target: "es2022",
    platform: "neutral",
    sourcemap: true,
    clean: true,
    silent: true,
    plugins: [simplifyEsm],
    async onSuccess() {
      if (dts === false) return;
      const { reachableDeclarations, writeDeclarations } = await import("./declarations.js");
      writeDeclarations(reachableDeclarations("src", declared), "dist");
    },
    ...overrides,
  };
}

/** A `library` that adds less to a bundle: private property names are shortened. Source maps keep the real ones. */
export async function compactLibrary(overrides) {
  const { privateNames } = await import("./private-names.js");
  const mangleProps = privateNames(process.cwd());
  return library({ esbuildOptions: (options) => Object.assign(options, { mangleProps }), ...overrides });
}
