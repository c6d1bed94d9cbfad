// Installs and builds the workspace with nothing but Node and npm. Progress goes to standard error,
// so that `npm start -- solve --json` leaves standard output to the result.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { delimiter, join, sep } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const env = {
  ...process.env,
  PATH: `${join(root, "node_modules", ".bin")}${delimiter}${process.env.PATH}`,
  TURBO_TELEMETRY_DISABLED: "1",
  TURBO_NO_UPDATE_NOTIFIER: "1",
};

/** Runs a command from the root, and shows its output only if it fails. */
function run(command, args) {
  const shell = process.platform === "win32";
  const stdio = ["ignore", "pipe", "pipe"];
  const done = spawnSync(command, args, {
    cwd: root,
    env,
    shell,
    stdio,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  if (done.status === 0) return;
  process.stderr.write(`${done.stdout ?? ""}${done.stderr ?? ""}${done.error?.message ?? ""}\n`);
  process.exit(done.status ?? 1);
}

/** Installs the locked dependencies, unless they are already there. */
export function install() {
  const stamp = join(root, "node_modules", ".installed");
  const wanted = createHash("sha256")
    .update(readFileSync(join(root, "pnpm-lock.yaml")))
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
  process.stderr.write("Installing dependencies…\n");
  const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const flags = [
    "--frozen-lockfile",
    "--ignore-scripts",
    "--prod=false",
    "--config.confirmModulesPurge=false",
  ];
  run("npx", ["--yes", packageManager, "install", ...flags]);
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
  run("turbo", [
    "run",
    "build",
    "--output-logs=errors-only",
    ...packages.map((name) => `--filter=${name}...`),
  ]);
  writeFileSync(stamp, inputs + fingerprint({ outputs: true }));
}
