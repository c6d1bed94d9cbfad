import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { run } from "./shell.js";

/** Fails unless the tarball holds all that a package should, and passes publint and arethetypeswrong. */
export async function checkTarball(path, { manifest, isLibrary }) {
  const { name } = manifest;
  const files = (await run(".", ["tar", "-tzf", path])).trim().split("\n");
  const maps = files.filter((file) => /\.c?js$/.test(file)).map((file) => `${file}.map`);
  const missing = ["package/README.md", "package/LICENSE", ...maps].filter((file) => !files.includes(file));
  assert.deepEqual(missing, [], `${name} lacks ${missing}`);
  for (const map of maps) {
    const { sources, sourcesContent } = JSON.parse(await run(".", ["tar", "-xzOf", path, map]));
    const lost = sources.filter(
      (source, k) => !/^\.\..*\.(ts|js|json)$/.test(source) || !sourcesContent?.[k],
    );
    assert.deepEqual(lost, [], `${name}: ${map} does not lead to its sources`);
  }

  const data = new Uint8Array(readFileSync(path));
  const { messages, pkg } = await publint({ pack: { tarball: data.buffer }, level: "warning", strict: true });
  assert.equal(
    messages.length,
    0,
    `publint, ${name}: ${messages.map((m) => formatMessage(m, pkg)).join("\n")}`,
  );
  if (!isLibrary) return;

  assert.equal(pkg.sideEffects, false, `${name} must declare that it has no side effects`);
  const { types, problems } = await checkPackage(createPackageFromTarballData(data));
  assert.ok(types, `${name} has no types`);
  assert.equal(problems.length, 0, `arethetypeswrong, ${name}: ${JSON.stringify(problems, null, 2)}`);
}
