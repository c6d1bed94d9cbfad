import { execFile } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { root } from "./workspace.js";

/** Runs a command and resolves to its standard output. A failure carries all that it printed. */
export function run(cwd, [command, ...args], env = {}) {
  return new Promise((resolve, reject) => {
    const options = { cwd, env: { ...process.env, ...env }, maxBuffer: 1 << 28 };
    execFile(command, args, options, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
  });
}

export async function step(title, work) {
  const start = performance.now();
  const value = await work();
  console.log(`ok  ${title} (${((performance.now() - start) / 1000).toFixed(0)} s)`);
  return value;
}

/** Makes a git repository of the working tree as it stands, committed or not. */
export async function copyRepository(target) {
  const listed = await run(root, ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const path of listed.split("\0").filter((name) => name && existsSync(join(root, name)))) {
    cpSync(join(root, path), join(target, path));
  }
  await run(target, ["git", "init", "--initial-branch=main"]);
  const settings = {
    "user.name": "pivotkit",
    "user.email": "",
    "commit.gpgSign": "false",
    "tag.gpgSign": "false",
  };
  for (const setting of Object.entries(settings)) await run(target, ["git", "config", ...setting]);
  await run(target, ["git", "add", "--all"]);
  await run(target, ["git", "commit", "--no-verify", "--message=Rehearsal"]);
}
