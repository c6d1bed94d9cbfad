import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { binary, fixture, pivotkitJson, refusal, scratch, start } from "./run.js";

const { file } = scratch();
const kleeMinty = fixture("textbook/klee-minty-10.lp");

describe("output", () => {
  const names = Array.from({ length: 20_000 }, (_, j) => `x${j}`);
  const wide = () => file("wide.lp", `min ${names.join(" + ")} st r: x0 + x1 >= 1`);

  it("is whole when it is far larger than a pipe", () => {
    expect(Object.keys(pivotkitJson(["solve", wide()]).basis.variables)).toEqual(names);
  });

  it("ends quietly when the reader leaves", async () => {
    const { child, ended } = start(["solve", wide(), "--json"]);
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 0, stderr: "" });
  });
});

describe.skipIf(process.platform === "win32")("output to a file that runs out of room", () => {
  it.each([
    ["generate", "klee-minty", "30"],
    ["convert", kleeMinty, "-", "--to", "json"],
    ["compare", kleeMinty, "--rules", "bland,dantzig,devex", "--json"],
    ["solve", kleeMinty, "--json"],
    ["solve", "--help"],
  ])("is an error: %s", (...args) => {
    const script = 'ulimit -f 1; out=$1; shift; exec "$@" > "$out"';
    const words = ["-c", script, "sh", file("cut.txt"), process.execPath, binary, ...args];
    const { status, stderr } = spawnSync("sh", words, { encoding: "utf8" });
    expect(stderr).toMatch(/error: Cannot write to standard output: .*file too large/);
    expect(status).toBe(2);
  });
});

it("refuses saved data that is nested without end", () => {
  const status = "[".repeat(100_000) + "]".repeat(100_000);
  const saved = file(
    "deep.json",
    `{"status":"optimal","basis":{"variables":{"x1":${status}},"constraints":{}}}`,
  );
  expect(refusal(["solve", kleeMinty, "--basis", saved])).toContain("nested over 100 levels deep");
  expect(refusal(["verify", kleeMinty, saved])).toContain("nested over 100 levels deep");
});

describe.skipIf(process.platform === "win32")("stopping", () => {
  /** Dantzig's rule takes 1,023 pivots here, and this one waits before each. */
  function solveSlowly(milliseconds, ...flags) {
    const source = `export default { name: "slow", startPrimal: (view) => ({ chooseEntering() {
      console.log("pivoting");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${milliseconds});
      return view.candidates().reduce((best, j) => (view.gains.value[j] > view.gains.value[best] ? j : best));
    } }) };`;
    return start([
      "solve",
      kleeMinty,
      "--json",
      "--rule",
      file(`slow-${milliseconds}.mjs`, source),
      ...flags,
    ]);
  }

  it("prints the point so far on Ctrl-C, even if a launcher repeats the signal", async () => {
    const { child, untilStderrHas, ended } = solveSlowly(50);
    await untilStderrHas("pivoting\npivoting");
    child.kill("SIGINT");
    child.kill("SIGINT");
    const { status, stdout } = await ended;
    const result = JSON.parse(stdout);
    expect([status, result.status]).toEqual([1, "cancelled"]);
    expect(result.objective).toBeGreaterThan(0);
    expect(pivotkitJson(["verify", kleeMinty, "-"], stdout).proves).toBe("feasible");
  });

  it("prints an integer model's best point on Ctrl-C", async () => {
    // The start is a point, and the rule holds the search at its first branching until the signal has come.
    const source = `export default { name: "slow", start: (view) => ({ chooseVariable() {
      console.log("branching");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
      return view.candidates()[0];
    } }) };`;
    const odd = Array.from({ length: 21 }, (_, j) => `x${j}`);
    const edges = odd.map((name, j) => `${name} + ${odd[(j + 1) % odd.length]} <= 1`);
    const model = file("cycle.lp", `max ${odd.join(" + ")} st\n${edges.join("\n")}\nbinary ${odd.join(" ")}`);
    const flags = [
      "--json",
      "--no-cuts",
      "--no-heuristics",
      "--no-presolve",
      "--solutions",
      "1000",
      "--start",
      odd.map((name, j) => `${name}=${j === 0 ? 1 : 0}`).join(),
    ];
    const { child, untilStderrHas, ended } = start([
      "solve",
      model,
      "--branching",
      file("branching.mjs", source),
      ...flags,
    ]);
    await untilStderrHas("branching");
    child.kill("SIGINT");
    const { status, stdout } = await ended;
    const result = JSON.parse(stdout);
    expect([status, result.status]).toEqual([1, "cancelled"]);
    expect(result.objective).toBeGreaterThanOrEqual(1);
    expect(result.bound).toBeGreaterThanOrEqual(10);
  });

  it("gives up on a stuck rule at a second Ctrl-C", async () => {
    const { child, untilStderrHas, ended } = solveSlowly(Infinity);
    await untilStderrHas("pivoting");
    child.kill("SIGINT");
    await sleep(600);
    child.kill("SIGINT");
    const { status, stdout } = await ended;
    expect([status, JSON.parse(stdout)]).toEqual([1, { status: "cancelled", iterations: 0 }]);
  });

  it("gives up on a stuck rule after the time limit", async () => {
    const { status, stdout } = await solveSlowly(Infinity, "--time-limit", "1").ended;
    expect([status, JSON.parse(stdout).status]).toEqual([1, "time-limit"]);
  });
});
