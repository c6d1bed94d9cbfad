import { code, declarations, moduleUrlInCommonJs } from "@pivotkit/build";

const sources = (...names: string[]): string[] => names.map((name) => `src/${name}.ts`);

export default [
  code({
    entry: sources("index", "async", "async-worker", "async-node", "async-node-worker"),
    format: ["esm"],
    removeNodeProtocol: false,
    external: [/^node:/],
    spare: ["*.cjs", "*.cjs.map"],
  }),
  code({ format: ["cjs"], clean: false }),
  code({
    entry: sources("async-node"),
    format: ["cjs"],
    platform: "node",
    clean: false,
    ...moduleUrlInCommonJs,
  }),
  declarations({ entry: sources("index", "async") }),
];
