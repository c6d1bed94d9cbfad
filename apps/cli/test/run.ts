import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { repositoryRoot } from "@pivotkit/testing";
import { afterAll, expect } from "vitest";

export const binary = join(repositoryRoot, "apps/cli/dist/main.js");

export function fixture(name) {
  return join(repositoryRoot, "tooling/testing/fixtures", name);
}

export const twoProducts = fixture("textbook/two-products.lp");

/** Runs the built command to its end. */
export function pivotkit(args, input?) {
  const options = {
    input,
    cwd: repositoryRoot,
    encoding: "utf8",
    maxBuffer: 1 << 28,
    timeout: 100_000,
  } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [binary, ...args], options);
  return { status, stdout, stderr };
}

export function pivotkitJson(args, input?, status = 0) {
  const done = pivotkit([...args, "--json"], input);
  expect(done.status, done.stderr).toBe(status);
  return JSON.parse(done.stdout);
}

/** Checks what every refusal has in common, and returns its message. */
export function refusal(args, input?) {
  const { status, stdout, stderr } = pivotkit(args, input);
  expect({ status, stdout }, stderr).toEqual({ status: 2, stdout: "" });
  expect(stderr).not.toMatch(/^\s+at /m);
  return stderr;
}

/** Starts the command, for a test that acts while it runs. */
export function start(args) {
  const child = spawn(process.execPath, [binary, ...args], { timeout: 100_000, killSignal: "SIGKILL" });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (chunk) => (output[name] += chunk));
  return {
    child,
    async untilStderrHas(text) {
      while (!output.stderr.includes(text)) await once(child.stderr, "data");
    },
    ended: once(child, "close").then(([status]) => ({ status, ...output })),
  };
}

/** A folder that is removed after the test file. `file(name, content)` writes there, and returns the path. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "pivotkit-cli-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  function file(name, content?) {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  }
  return { folder, file };
}

/** Each line's cells, for the lines of a report that are in a table. */
export function cells(report) {
  return report
    .split("\n")
    .filter((line) => line.includes(" | "))
    .map((line) => line.split("|").map((cell) => cell.trim()));
}
