// Installs and builds the workspace with nothing but Node and npm. Progress goes to standard error,
// so that `npm start -- solve --json` leaves standard output to the result.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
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

/** Builds the named packages and what they depend on, or everything. Turbo skips what has not changed. */
export function build(...packages) {
  install();
  if (!existsSync(join(root, "packages", "pivotkit", "dist"))) process.stderr.write("Building…\n");
  run("turbo", [
    "run",
    "build",
    "--output-logs=errors-only",
    ...packages.map((name) => `--filter=${name}...`),
  ]);
}
