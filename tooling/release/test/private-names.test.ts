import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { privateNames } from "../../build/private-names.js";

test("a name is shortened only if nothing outside the package, and no string, can reach it", () => {
  const folder = mkdtempSync(join(tmpdir(), "pivotkit-names-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const files = {
    "above/package.json": "{}",
    "above/src/index.ts": "export interface Given { upstreamName: 1 }",
    "own/package.json": '{ "dependencies": { "@pivotkit/above": "" } }',
    "own/src/index.ts": "export class Shown { publicName: 1 = 1; private privateName = 1 }",
    "own/src/inner.ts": `interface Inner { innerName: 1; publicName: 1; upstreamName: 1; quotedName: 1; keyName: 1; toFraction: 1; byteLength: 1 }
      const key = "quotedName"; const table: Record<string, number> = { keyName: 1 };`,
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  const pattern = privateNames(join(folder, "own"));
  const words = new Set(Object.values(files).join().match(/\w+/g));
  expect([...words].filter((word) => pattern.test(word))).toEqual(["privateName", "innerName"]);
});
