// Rehearses a release from a copy of the working tree to a registry on loopback, and tries every way to install.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { browserPath, checkUnderVite } from "./browser.js";
import { checkConsumer, createConsumer, install } from "./consumer.js";
import { checkHostsInBrowser, checkHostsInNode } from "./hosts.js";
import { startRegistry } from "./registry.js";
import { checkSameCode } from "./same-code.js";
import { copyRepository, run, step } from "./shell.js";
import { checkTarball } from "./tarballs.js";
import { entriesOf, published, readManifest } from "./workspace.js";

const work = realpathSync(mkdtempSync(join(tmpdir(), "pivotkit-rehearsal-")));
const copy = join(work, "repository");
const changeset = join(copy, "node_modules", ".bin", "changeset");

/** The built code holds the version, so the install from git must get this commit too. */
async function commitVersions() {
  const install = 'import("./scripts/workspace.mjs").then(({ install }) => install())';
  await run(copy, [process.execPath, "--eval", install]);
  // With no changeset pending, the present versions are rehearsed.
  await run(copy, [changeset, "version"]);
  await run(copy, ["git", "add", "--all"]);
  await run(copy, ["git", "commit", "--no-verify", "--allow-empty", "--message=Version"]);
}

async function publish(registry) {
  const names = published.map(({ manifest }) => manifest.name);
  await step("built", () => run(copy, [process.execPath, "scripts/build.mjs", ...names]));
  for (const { manifest } of published) {
    assert.equal(
      manifest.publishConfig,
      undefined,
      `The publishConfig of ${manifest.name} could lead elsewhere.`,
    );
  }
  const env = { ...registry.env, PATH: `${join(copy, "node_modules", ".bin")}:${process.env.PATH}` };
  assert.equal((await run(copy, ["pnpm", "config", "get", "registry"], env)).trim(), registry.url);
  await step("published to loopback", () => run(copy, [changeset, "publish"], env));
  const { version } = readManifest(join(copy, "packages", "pivotkit"));
  return published.map(({ manifest: { name } }) =>
    join(registry.storage, name, `${basename(name)}-${version}.tgz`),
  );
}

async function installFromRegistry(registry) {
  const folder = createConsumer(join(work, "from-registry"));
  // The registry has no uplink, so the few outside dependencies come first, from wherever npm usually gets them.
  const outside = published
    .flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}))
    .filter(([, range]) => !range.startsWith("workspace:"));
  await install(folder, [...new Set(outside.map((pair) => pair.join("@")))]);
  await install(folder, ["pivotkit", "@pivotkit/cli"], registry.env);
  await checkConsumer(folder);
  return folder;
}

async function installTarballs(tarballs) {
  const folder = createConsumer(join(work, "from-tarballs"));
  await install(folder, tarballs);
  await checkConsumer(
    folder,
    published.flatMap(entriesOf).map(({ specifier }) => specifier),
  );
}

async function installFromGit() {
  const folder = createConsumer(join(work, "from-git"));
  await install(folder, [`pivotkit@git+${pathToFileURL(copy)}`]);
  await checkConsumer(folder);
  return folder;
}

async function release() {
  mkdirSync(join(work, "registry"));
  const registry = await startRegistry(join(work, "registry"));
  try {
    const tarballs = await publish(registry);
    const folder = await step("installed from the registry", () => installFromRegistry(registry));
    await step("installed from tarballs", () => installTarballs(tarballs));
    await step(`${tarballs.length} tarballs pass publint and arethetypeswrong`, async () => {
      for (const [k, path] of tarballs.entries()) await checkTarball(path, published[k]);
    });
    return folder;
  } finally {
    registry.stop();
  }
}

/** The installs have the same code but not the same manifest, so each host is tried on each. */
async function checkHosts(folders) {
  const onEach = (title, check) =>
    step(title, async () => {
      for (const folder of folders) await check(folder);
    });
  await onEach("solveAsync runs with Vue, and under Jest with jsdom", checkHostsInNode);
  if (browserPath === undefined) {
    console.log("skipped  the browser: no Chromium is on the PATH or in PIVOTKIT_CHROMIUM");
    return;
  }
  await onEach("solveAsync runs under Vite, dev and build", checkUnderVite);
  await onEach("solveAsync runs under Vite 7's dev server and from esbuild", checkHostsInBrowser);
}

try {
  await copyRepository(copy);
  await step("versioned", commitVersions);
  const outcomes = await Promise.allSettled([release(), step("installed from git", installFromGit)]);
  const failures = outcomes.filter(({ status }) => status === "rejected");
  for (const { reason } of failures) console.error(reason);
  if (failures.length > 0) process.exitCode = 1;
  else {
    const folders = outcomes.map(({ value }) => value);
    checkSameCode(...folders);
    await checkHosts(folders);
  }
} finally {
  if (process.argv.includes("--keep")) console.log(`Kept ${work}`);
  else rmSync(work, { recursive: true, force: true });
}
