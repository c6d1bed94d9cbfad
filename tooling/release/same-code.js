import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** Fails unless an install from git holds, byte for byte, the library files of an install from the registry. */
export function checkSameCode(fromRegistry, fromGit) {
  const gathered = join(fromGit, "node_modules", "pivotkit", "dist");
  const siblings = join(gathered, "node_modules", "@pivotkit");
  const folders = [
    ["pivotkit", join(gathered, "pivotkit")],
    ...readdirSync(siblings).map((id) => [`@pivotkit/${id}`, join(siblings, id, "dist")]),
  ];
  for (const [name, folder] of folders) {
    const original = join(fromRegistry, "node_modules", name, "dist");
    assert.deepEqual(
      readdirSync(folder),
      readdirSync(original),
      `${name} has other files when it comes from git`,
    );
    for (const file of readdirSync(folder)) {
      const same = readFileSync(join(folder, file)).equals(readFileSync(join(original, file)));
      assert.ok(same, `${name}/dist/${file} differs when it comes from git`);
    }
  }
}
