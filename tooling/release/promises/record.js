// Records what the built tree offers, under the name of its commit, so that every later tree is held to it.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { binary, entriesOf, libraries, root } from "../workspace.js";
import { readCommands } from "./flags.js";
import { manualPages, samplesOf } from "./samples.js";

const commit = execFileSync("git", ["rev-parse", "--short=7", "HEAD"], {
  cwd: root,
  encoding: "utf8",
}).trim();
const target = join(root, "tooling", "release", "fixtures", commit);
const entries = libraries.flatMap((library) =>
  entriesOf(library).map(({ specifier, types }) => [specifier, `${library.id}/${basename(types)}`]),
);
const fileOf = new Map(entries);

/** The recorded types must import each other, and not today's packages. */
function withRecordedImports(text) {
  return text.replace(/(?<=from ')[^']+/g, (name) =>
    fileOf.has(name) ? `../${fileOf.get(name).replace(/\.d\.ts$/, ".js")}` : name,
  );
}

for (const { id, folder } of libraries) {
  mkdirSync(join(target, "types", id), { recursive: true });
  for (const name of readdirSync(join(folder, "dist")).filter((file) => file.endsWith(".d.ts"))) {
    const text = readFileSync(join(folder, "dist", name), "utf8");
    writeFileSync(join(target, "types", id, name), withRecordedImports(text));
  }
}

const offered = {
  entries: Object.fromEntries(entries),
  commands: readCommands(binary),
  samples: manualPages().flatMap(samplesOf),
};
writeFileSync(join(target, "offered.json"), `${JSON.stringify(offered, null, 1)}\n`);
writeFileSync(join(target, "corrections.json"), "[]\n");
console.log(`Recorded ${commit}.`);
