// A worker cannot run TypeScript, so these tests use the built package.
import { execFileSync } from "node:child_process";
import { getEventListeners } from "node:events";
import { repositoryRoot } from "@pivotkit/testing";
import Fraction from "fraction.js";
import { expect, test } from "vitest";
import { solveAsync } from "../dist/async-node.js";
import { InputError, ParseError, solve } from "../dist/index.js";

const TEXT = "maximize 3 x + 2 y subject to\n wood: 2 x + y <= 4\n labour: 2 x + 3 y <= 6";

/** A Klee–Minty cube, on which Dantzig's rule takes 2^size − 1 pivots. */
function cube(size) {
  const indices = Array.from({ length: size }, (_, k) => k);
  const row = (i) => ({
    terms: Object.fromEntries(
      indices.slice(0, i + 1).map((j) => [`x${j}`, j === i ? 1n : 2n ** BigInt(i - j + 1)]),
    ),
    max: 5n ** BigInt(i + 1),
  });
  return {
    sense: "max",
    objective: Object.fromEntries(indices.map((j) => [`x${j}`, 2n ** BigInt(size - 1 - j)])),
    constraints: Object.fromEntries(indices.map((i) => [`c${i}`, row(i)])),
  };
}
const endless = (options) => solveAsync(cube(50), { rule: "dantzig", exact: true, ...options });

test.each([{}, { exact: true, ranging: true }, { exact: true, steps: true }, { rule: "bland", steps: true }])(
  "gives what solve gives with %j",
  async (options) => {
    expect(await solveAsync(TEXT, options)).toStrictEqual(solve(TEXT, options));
  },
);

test("fractions cross both ways, under any name", async () => {
  const objective = JSON.parse('{ "__proto__": 1, "d": 1 }');
  const constraints = {
    s: { terms: { d: 1 }, max: new Fraction(1, 3) },
    n: { terms: objective, max: "1/2" },
  };
  const model = { sense: "max", objective, constraints, variables: { d: { min: "1/3" } } };
  const result = await solveAsync(model, { exact: true, start: { d: new Fraction(1, 3) } });
  expect(result.objective).toBeInstanceOf(Fraction);
  expect(JSON.stringify(result.values)).toBe('{"__proto__":"1/6","d":"1/3"}');
});

test("errors keep their class and fields", async () => {
  const error = await solveAsync("maximize x\nsubject to x <=").catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ParseError);
  expect(error).toMatchObject({ name: "ParseError", line: 2, message: expect.stringContaining("line 2") });
  await expect(solveAsync(TEXT, { timeLimt: 1 })).rejects.toThrow(/Did you mean "timeLimit"/);
  await expect(solveAsync({ sense: "up" })).rejects.toBeInstanceOf(InputError);
});

test.each([
  { rule: new (class {})() },
  { lazy: () => undefined },
  { onIteration: () => true },
  { observer: {} },
  { signal: true },
  { onProgress: 1 },
])("refuses %o by name", async (options) => {
  const error = await solveAsync(TEXT, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(`The option ${Object.keys(options)} `);
});

test("progress comes during a solve, and a signal ends it", async () => {
  const controller = new AbortController();
  const seen = [];
  const onProgress = (progress) => seen.push(progress) === 2 && controller.abort("enough");
  await expect(endless({ signal: controller.signal, onProgress })).rejects.toBe("enough");
  expect(seen).toHaveLength(2);
  expect(seen[1].iterations).toBeGreaterThan(seen[0].iterations);
  expect(seen[1].objective).toBeGreaterThan(seen[0].objective);
  expect(getEventListeners(controller.signal, "abort")).toEqual([]);
  await expect(solveAsync(TEXT, { signal: controller.signal })).rejects.toBe("enough");
});

test("a callback that throws ends the solve", async () => {
  const onProgress = () => {
    throw new Error("mine");
  };
  await expect(endless({ onProgress })).rejects.toThrow("mine");
});

test("an integer model reports its points", async () => {
  const points = [];
  const result = await solveAsync(`${TEXT}\ngeneral x y`, {
    exact: true,
    onSolution: (point) => points.push(point),
  });
  expect(result.objective.toFraction()).toBe("6");
  expect(points.at(-1).objective.toFraction()).toBe("6");
});

test("many solves at once each get their own answer, also beside one that never ends", async () => {
  const controller = new AbortController();
  const long = endless({ signal: controller.signal });
  const bounds = Array.from({ length: 40 }, (_, k) => k + 1);
  const results = await Promise.all(bounds.map((k) => solveAsync(`maximize x subject to\n c: x <= ${k}`)));
  expect(results.map(({ objective }) => objective)).toEqual(bounds);
  controller.abort();
  await expect(long).rejects.toMatchObject({ name: "AbortError" });
});

test("a resting worker keeps nothing alive, and a busy one keeps the process", () => {
  const code = `import { solveAsync } from "pivotkit/async";
    for (const k of [1, 2]) console.log((await solveAsync(${JSON.stringify(TEXT)})).objective);
    console.log(process.getActiveResourcesInfo().filter((kind) => /Timeout|MessagePort/.test(kind)).length);`;
  const options = { cwd: repositoryRoot, encoding: "utf8" };
  expect(execFileSync(process.execPath, ["--input-type=module", "--eval", code], options)).toBe(
    "6.5\n6.5\n0\n",
  );
});
