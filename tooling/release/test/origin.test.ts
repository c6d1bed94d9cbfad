import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readManifest, root } from "../workspace.js";

test("the manifests get their address from the workflow's environment, and from nowhere else", () => {
  const copy = mkdtempSync(join(tmpdir(), "pivotkit-origin-"));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  const files = ["origin.js", "workspace.js", "package.json"].map((name) => `tooling/release/${name}`);
  for (const path of [...files, "packages/core/package.json", "apps/demo/package.json"]) {
    cpSync(join(root, path), join(copy, path));
  }
  const run = (env) => spawnSync(process.execPath, [join(copy, files[0])], { env }).status;
  const core = () => readManifest(join(copy, "packages/core"));

  expect(run({})).toBe(2);
  expect(core().repository).toBeUndefined();

  expect(run({ GITHUB_SERVER_URL: "https://git.example", GITHUB_REPOSITORY: "owner/name" })).toBe(0);
  expect(core()).toMatchObject({
    repository: { url: "git+https://git.example/owner/name.git", directory: "packages/core" },
    publishConfig: { provenance: true },
  });
  expect(readManifest(join(copy, "apps/demo")).repository).toBeUndefined();
});
