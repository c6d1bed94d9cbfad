// Biome holds imports to the manifests, and turbo refuses packages that depend on each other. These rules are left.
import { expect, test } from "vitest";
import { nodeFault } from "../../../scripts/node-version.mjs";
import { libraries, published, readManifest, root } from "../workspace.js";

const outsideDependencies = (projects) =>
  Object.fromEntries(
    projects
      .flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}))
      .filter(([, range]) => !range.startsWith("workspace:")),
  );

test("the libraries' one outside dependency is fraction.js", () => {
  expect(Object.keys(outsideDependencies(libraries))).toEqual(["fraction.js"]);
});

test("the root, which an install from git gets, has the outside dependencies of the published packages", () => {
  expect(readManifest(root).dependencies).toEqual(outsideDependencies(published));
});

test("a Node that cannot build the workspace is told so", () => {
  for (const version of ["18.20.0", "20.12.2", "21.7.0", "22.11.0"]) {
    expect(nodeFault(version)).toContain(`This is Node ${version}`);
  }
  for (const version of ["20.19.0", "22.13.0", "24.0.0", "26.1.0"])
    expect(nodeFault(version)).toBeUndefined();
});
