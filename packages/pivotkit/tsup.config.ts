import { compactLibrary, library, moduleUrlInCommonJs } from "@pivotkit/build";

// The three builds run at once into one folder, so the one that cleans it spares the files of the others.
export default async () => [
  await compactLibrary({
    entry: ["index", "async", "async-worker", "async-node", "async-node-worker"].map(
      (name) => `src/${name}.ts`,
    ),
    format: ["esm"],
    removeNodeProtocol: false,
    external: [/^node:/],
    dts: ["index", "async"],
    clean: ["!*.cjs", "!*.cjs.map"],
  }),
  library({ format: ["cjs"], dts: false, clean: false }),
  library({
    entry: ["src/async-node.ts"],
    format: ["cjs"],
    platform: "node",
    dts: false,
    clean: false,
    ...moduleUrlInCommonJs,
  }),
];
