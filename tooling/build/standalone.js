// Gathers the facade, the command line and what they need in the root's dist, for an install from git.
// These are the files of the ordinary build, unchanged, so such an install runs the same code as any other.
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build, root } from "../../scripts/workspace.mjs";

const dist = join(root, "dist");

function folderOf(name) {
  const id = name.replace("@pivotkit/", "");
  return join(root, id === "cli" ? "apps" : "packages", id);
}

/** The workspace packages that one needs, however indirectly. */
function siblingsOf(name) {
  const manifest = JSON.parse(readFileSync(join(folderOf(name), "package.json"), "utf8"));
  const direct = Object.entries(manifest.dependencies ?? {})
    .filter(([, range]) => range.startsWith("workspace:"))
    .map(([sibling]) => sibling);
  return new Set(direct.flatMap((sibling) => [sibling, ...siblingsOf(sibling)]));
}

build("@pivotkit/cli");
rmSync(dist, { recursive: true, force: true });
for (const name of siblingsOf("@pivotkit/cli")) {
  for (const part of ["package.json", "dist"]) {
    cpSync(join(folderOf(name), part), join(dist, "node_modules", name, part), { recursive: true });
  }
}
// The root's `exports` may not lead into a node_modules folder, so what they name stands beside it.
cpSync(join(folderOf("pivotkit"), "dist"), join(dist, "pivotkit"), { recursive: true });
cpSync(join(folderOf("@pivotkit/cli"), "dist"), join(dist, "cli"), { recursive: true });
