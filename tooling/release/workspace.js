import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export const readManifest = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** Every library and app. `id` is its folder's name. */
export const projects = ["packages", "apps"].flatMap((parent) =>
  readdirSync(join(root, parent))
    .map((id) => ({ id, isLibrary: parent === "packages", folder: join(root, parent, id) }))
    .filter(({ folder }) => existsSync(join(folder, "package.json")))
    .map((project) => ({ ...project, manifest: readManifest(project.folder) })),
);

export const published = projects.filter(({ manifest }) => !manifest.private);

export const libraries = published.filter(({ isLibrary }) => isLibrary);

/** The built command line. */
export const binary = join(root, "apps", "cli", "dist", "main.js");

/** What can be imported from a package, each with the file of its types. */
export function entriesOf({ folder, manifest }) {
  return Object.entries(manifest.exports)
    .filter(([, target]) => target.import)
    .map(([path, target]) => ({
      specifier: manifest.name + path.slice(1),
      types: join(folder, target.import.types),
    }));
}
