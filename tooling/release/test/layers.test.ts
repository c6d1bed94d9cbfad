import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findFaults, readLayers } from "../layers.js";
import { projects, readManifest, root } from "../workspace.js";

const layers = readLayers(readFileSync(join(root, "docs", "architecture.md"), "utf8"));

test("imports go one way, are declared, and leave the libraries free of any one platform", () => {
  expect(findFaults(projects, layers)).toEqual([]);
});

test("each kind of fault is found", () => {
  const folder = mkdtempSync(join(tmpdir(), "pivotkit-layers-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "src"));
  writeFileSync(
    join(folder, "src", "a.ts"),
    `import "@pivotkit/phase1"; import type { A } from "@pivotkit/linalg"; import "node:fs"; import "../../core/src/a.js";
    export const a = (window: number) => [window, document.title, { process }, Math.PI, performance.now()];`,
  );
  const dependencies = { "@pivotkit/phase1": "", "@pivotkit/core": "", commander: "" };
  expect(findFaults([{ id: "rules", isLibrary: true, folder, manifest: { dependencies } }], layers)).toEqual([
    "rules depends on @pivotkit/phase1, which is not above it",
    "rules depends on @pivotkit/core, which it never imports",
    "rules depends on commander, an outside package",
    "rules/src/a.ts imports @pivotkit/linalg, which is not among its dependencies",
    "rules/src/a.ts imports node:fs, which only Node has",
    "rules/src/a.ts imports ../../core/src/a.js, outside its package",
    "rules/src/a.ts uses document, which a library cannot count on",
    "rules/src/a.ts uses process, which a library cannot count on",
  ]);
});

test("the root, which an install from git gets, has the outside dependencies of the published packages", () => {
  const outside = projects
    .filter(({ manifest }) => !manifest.private)
    .flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}))
    .filter(([, range]) => !range.startsWith("workspace:"));
  expect(readManifest(root).dependencies).toEqual(Object.fromEntries(outside));
});
