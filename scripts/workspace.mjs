// Installs and builds the workspace with nothing but Node and npm. Progress goes to standard error,
// so that `npm start -- solve --json` leaves standard output to the result.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { nodeFault } from "./node-version.mjs";

export const root = fileURLToPath(new URL("..", import.meta.url));

const env = {
  ...process.env,
  PATH: `${join(root, "node_modules", ".bin")}${delimiter}${process.env.PATH}`,
  TURBO_TELEMETRY_DISABLED: "1",
  TURBO_NO_UPDATE_NOTIFIER: "1",
};

/** Runs a command from the root, and shows its output only if it fails. */
function run([command, ...args]) {
  const stdio = ["ignore", "pipe", "pipe"];
  const done = spawnSync(command, args, {
    cwd: root,
    env,
    stdio,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  if (done.status === 0) return;
  process.stderr.write(`${done.stdout ?? ""}${done.stderr ?? ""}${done.error?.message ?? ""}\n`);
  process.exit(done.status ?? 1);
}

/** On Windows `npx` is a batch file, which only a shell can start, so Node runs the script behind it. */
const npx =
  process.platform === "win32"
    ? [process.execPath, join(dirname(process.execPath), "node_modules", "npm", "bin", "npx-cli.js")]
    : ["npx"];

/** What an installation depends on. Native bindings are chosen by the platform and by Node's version. */
export function installStamp() {
  return createHash("sha256")
    .update(readFileSync(join(root, "pnpm-lock.yaml")))
    .update([process.version, process.platform, process.arch].join())
    .digest("hex");
}

/** Installs the locked dependencies, unless they are already there. */
export function install() {
  const fault = nodeFault(process.versions.node);
  if (fault) {
    process.stderr.write(`${fault}\n`);
    process.exit(2);
  }
  const stamp = join(root, "node_modules", ".installed");
  const wanted = installStamp();
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
  process.stderr.write("Installing dependencies…\n");
  // pnpm keeps whatever matches the lock file, and would not add a binding that it passed over before.
  rmSync(join(root, "node_modules"), { recursive: true, force: true });
  const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const flags = [
    "--frozen-lockfile",
    "--ignore-scripts",
    "--prod=false",
    "--config.confirmModulesPurge=false",
  ];
  run([...npx, "--yes", packageManager, "install", ...flags]);
  writeFileSync(stamp, wanted);
}

const IGNORED = new Set(["node_modules", ".turbo", "test"]);

function* filesUnder(path) {
  for (const entry of readdirSync(path, { withFileTypes: true })) {
    if (IGNORED.has(entry.name)) continue;
    if (entry.isDirectory()) yield* filesUnder(join(path, entry.name));
    else yield join(path, entry.name);
  }
}

const isOutput = (path) => path.slice(root.length).split(sep).includes("dist");

/** Changes when one of the build's outputs, or else one of its inputs, is written, added or removed. */
function fingerprint({ outputs }) {
  const hash = createHash("sha256");
  const settings = ["pnpm-lock.yaml", "turbo.json", "tsconfig.base.json"].map((name) => join(root, name));
  const files = ["packages", "apps", "tooling"].flatMap((folder) => [...filesUnder(join(root, folder))]);
  for (const path of [...settings, ...files]) {
    if (isOutput(path) !== outputs) continue;
    const stats = statSync(path, { throwIfNoEntry: false });
    hash.update(`${path} ${stats?.size} ${stats?.mtimeMs}\n`);
  }
  return hash.digest("hex");
}

/** Builds the named packages and what they depend on, or everything. Turbo skips what has not changed. */
export function build(...packages) {
  install();
  // Even with nothing to do, turbo takes longer than most solves.
  const target = createHash("sha256").update(packages.join()).digest("hex");
  const stamp = join(root, "node_modules", `.built-${target}`);
  const inputs = fingerprint({ outputs: false });
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === inputs + fingerprint({ outputs: true })) return;
  if (!existsSync(join(root, "packages", "pivotkit", "dist"))) process.stderr.write("Building…\n");
  run([
    process.execPath,
    join(root, "node_modules", "turbo", "bin", "turbo"),
    "run",
    "build",
    "--output-logs=errors-only",
    ...packages.map((name) => `--filter=${name}...`),
  ]);
  writeFileSync(stamp, inputs + fingerprint({ outputs: true }));
}
