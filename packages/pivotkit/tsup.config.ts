import { code, declarations, moduleUrlInCommonJs, workerText } from "@pivotkit/build";

const sources = (...names: string[]): string[] => names.map((name) => `src/${name}.ts`);

const esbuildPlugins = [workerText("src/async-worker.ts")];

/** Leaves the import in `async-required.ts` for a user's bundler to redirect. */
const nodeEntryApart = {
  name: "node-entry-apart",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\/async-node\.js$/ }, () => ({ path: "./async-node.cjs", external: true })),
};

export default [
  code({
    entry: sources("index", "async", "async-worker", "async-node", "async-node-worker", "worker", "builder"),
    format: ["esm"],
    removeNodeProtocol: false,
    external: [/^node:/],
    esbuildPlugins,
    spare: ["*.cjs", "*.cjs.map"],
  }),
  code({
    entry: sources("index", "async-required", "worker", "builder"),
    format: ["cjs"],
    clean: false,
    esbuildPlugins: [nodeEntryApart],
  }),
  // CommonJS in a browser has no address of its own, so there the worker always starts from its text.
  code({
    entry: sources("async"),
    format: ["cjs"],
    clean: false,
    esbuildPlugins,
    define: { "import.meta.url": "undefined" },
  }),
  code({
    entry: sources("async-node"),
    format: ["cjs"],
    platform: "node",
    clean: false,
    ...moduleUrlInCommonJs,
  }),
  declarations({ entry: sources("index", "async", "worker", "builder") }),
];
