// Builds the facade, the command line and what they need into the root's dist, for an install from git.
// Each package gets a folder there and reaches the others by relative paths. It needs no pnpm workspace.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { reachableDeclarations, writeDeclarations } from "./declarations.js";
import { moduleUrlInCommonJs } from "./index.js";
import { privateNames } from "./private-names.js";
import { simplify } from "./simplify.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const OURS = /^(?:@pivotkit\/([^/]+)|pivotkit)(?:\/(.+))?$/;

const folderOf = (name) => join(root, name === "cli" ? "apps" : "packages", name);
const sourceOf = (name) => join(folderOf(name), "src");

function sibling(specifier, extension) {
  const [, name = "pivotkit", entry = "index"] = specifier.match(OURS);
  return `../${name}/${entry}.${extension}`;
}

function bundle(name, format, entries, settings = {}) {
  const extension = format === "esm" ? "js" : "cjs";
  const redirect = ({ path }) => ({ path: sibling(path, extension), external: true });
  return build({
    entryPoints: Object.entries(entries).map(([out, path]) => ({ out, in: join(sourceOf(name), path) })),
    outdir: join(root, "dist", name),
    outExtension: { ".js": `.${extension}` },
    bundle: true,
    packages: "external",
    splitting: format === "esm",
    format,
    platform: format === "esm" ? "neutral" : "node",
    target: "es2022",
    sourcemap: true,
    plugins: [{ name: "siblings", setup: (builder) => builder.onResolve({ filter: OURS }, redirect) }],
    ...settings,
  });
}

const modules = (...names) => Object.fromEntries(names.map((name) => [name, `${name}.ts`]));

async function simplifyModules(folder) {
  for (const name of readdirSync(folder).filter((each) => each.endsWith(".js"))) {
    const path = join(folder, name);
    const { code, map } = await simplify(readFileSync(path, "utf8"), readFileSync(`${path}.map`, "utf8"));
    writeFileSync(path, `${code}//# sourceMappingURL=${name}.map\n`);
    writeFileSync(`${path}.map`, map);
  }
}

async function buildLibrary(name) {
  const isFacade = name === "pivotkit";
  const workers = isFacade ? ["async", "async-worker", "async-node", "async-node-worker"] : [];
  const isCompact = readFileSync(join(folderOf(name), "tsup.config.ts"), "utf8").includes("compactLibrary");
  const mangleProps = isCompact ? privateNames(folderOf(name)) : undefined;
  await bundle(name, "esm", modules("index", ...workers), { mangleProps });
  await simplifyModules(join(root, "dist", name));
  await bundle(name, "cjs", modules("index"));
  if (isFacade) await bundle(name, "cjs", modules("async-node"), moduleUrlInCommonJs);
  writeDeclarations(
    reachableDeclarations(sourceOf(name), isFacade ? ["index", "async"] : ["index"]),
    join(root, "dist", name),
    (specifier, module) =>
      OURS.test(specifier) ? posix.relative(posix.dirname(module), sibling(specifier, "js")) : specifier,
  );
}

rmSync(join(root, "dist"), { recursive: true, force: true });
const needed = new Set(["cli"]);
for (const name of needed) {
  const { dependencies = {} } = JSON.parse(readFileSync(join(folderOf(name), "package.json"), "utf8"));
  for (const match of Object.keys(dependencies).map((dependency) => dependency.match(OURS))) {
    if (match) needed.add(match[1] ?? "pivotkit");
  }
  if (name !== "cli") await buildLibrary(name);
}
await bundle("cli", "esm", {
  main: "main.ts",
  "solve-worker": "commands/solve/worker.ts",
  "compare-worker": "commands/compare/worker.ts",
});
