// A worker cannot run TypeScript, so these tests use the built package.
import { execFileSync } from "node:child_process";
import { getEventListeners } from "node:events";
import { Worker } from "node:worker_threads";
import { repositoryRoot, seededRandom } from "@pivotkit/testing";
import Fraction from "fraction.js";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { createSolveAsync, solveAsync } from "../dist/async-node.js";
import { createModel, InputError, ModelError, ParseError, solve, verify } from "../dist/index.js";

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

test.each([false, true])("a certificate crosses, with exact: %s", async (exact) => {
  const text = "maximize 5 x + 4 y subject to r: 6 x + 4 y <= 23 general x y";
  const result = await solveAsync(text, { certificate: true, exact });
  expect([Number(result.objective), verify(text, result).proves]).toEqual([21, "optimal"]);
});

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
  { stop: {} },
  { tolerances: { feasibility: () => 1 } },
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

test("a damaged Model and endless data are refused, and the next solve is right", async () => {
  const model = createModel({ sense: "max", objective: { x: 1 }, variables: { x: { max: 5 } } });
  await expect(solveAsync(JSON.parse(JSON.stringify(model)))).rejects.toBeInstanceOf(ModelError);
  const basis = { constraints: {} };
  basis.variables = basis;
  await expect(solveAsync(model, { basis })).rejects.toThrow("The option basis is nested too deep");
  expect((await solveAsync(`${TEXT}\ngeneral x y`)).objective).toBe(6);
});

test("takes state that is kept in proxies, and null for a signal", async () => {
  const watched = (value) =>
    typeof value !== "object" || value === null || ArrayBuffer.isView(value)
      ? value
      : new Proxy(value, { get: (target, key) => watched(target[key]) });
  const model = createModel({ sense: "max", objective: { x: 1 }, variables: { x: { max: 5 } } });
  const options = { basis: solve(model).basis, tolerances: { feasibility: 1e-8 } };
  const result = await solveAsync(watched(model), watched({ ...options, signal: null, stop: null }));
  expect(result).toStrictEqual(solve(model, options));
});

/** A market split problem (Cornuéjols and Dawande, 1999): points come at once, and a proof takes hours. */
function marketSplit(sense) {
  const random = seededRandom(3);
  const names = Array.from({ length: 60 }, (_, j) => `x${j}`);
  const slacks = Array.from({ length: 7 }, (_, i) => `short${i}`);
  const sum = () => names.map((name) => `${Math.floor(100 * random())} ${name}`).join(" + ");
  const objective = sense === "min" ? `${slacks.join(" + ")} + 0.1` : `- ${slacks.join(" - ")} - 0.1`;
  const rows = slacks.map((slack) => `${sum()} + ${slack} = 1500`);
  return `${sense} ${objective}\nst\n${rows.join("\n")}\nbinary ${names.join(" ")}`;
}

describe("stop", () => {
  afterEach(() => {
    vi.useRealTimers();
    vi.unstubAllGlobals();
  });

  /** With the timers frozen, only the solve itself can answer. Without shared memory, only its standing can. */
  const hosts = {
    "with shared memory": () => vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] }),
    "without shared memory": () => vi.stubGlobal("SharedArrayBuffer", undefined),
  };

  describe.each(Object.entries(hosts))("%s", (_, enter) => {
    test.each(["min", "max"])("gives the best point and the bound of a %s", async (sense) => {
      enter();
      const model = marketSplit(sense);
      const controller = new AbortController();
      const heard = [];
      const result = await solveAsync(model, {
        stop: controller.signal,
        onSolution: (point, { bound, gap }) => heard.push({ ...point, bound, gap }),
        onProgress: ({ objective, bound }) => objective && Number.isFinite(bound) && controller.abort(),
      });
      const { objective, values, bound, gap } = heard.at(-1);
      expect(result).toMatchObject({ status: "cancelled", objective, values });
      expect(verify(model, result).proves).toBe("feasible");
      // The relaxation can make every shortfall zero.
      expect(result.bound).toBeCloseTo(sense === "min" ? 0.1 : -0.1, 6);
      expect(result.gap).toBeCloseTo(Math.abs(1 - result.bound / objective), 6);
      expect(gap).toBe(Math.abs(objective - bound) / Math.abs(objective));
      expect(getEventListeners(controller.signal, "abort")).toEqual([]);
    });

    test("gives an exact solve a bound in fractions that is true", async () => {
      enter();
      const controller = new AbortController();
      const { status, bound } = await solveAsync(marketSplit("min"), {
        exact: true,
        stop: controller.signal,
        onProgress: (progress) => Number.isFinite(progress.bound) && controller.abort(),
      });
      expect(status).toBe("cancelled");
      expect(bound.lte(new Fraction(1, 10))).toBe(true);
      expect(bound.valueOf()).toBeCloseTo(0.1, 12);
    });
  });

  test("gives an LP's point and basis where memory is shared", async () => {
    hosts["with shared memory"]();
    const controller = new AbortController();
    const result = await endless({ stop: controller.signal, onProgress: () => controller.abort() });
    expect(result).toMatchObject({ status: "cancelled", basis: expect.any(Object) });
    expect(verify(cube(50), result).proves).toBe("feasible");
  });

  test("answers for a solve that has not begun, and yields to signal", async () => {
    const notBegun = { status: "cancelled", iterations: 0 };
    expect(await solveAsync(TEXT, { stop: AbortSignal.abort() })).toMatchObject(notBegun);
    const both = { stop: AbortSignal.abort(), signal: AbortSignal.abort("no") };
    await expect(solveAsync(TEXT, both)).rejects.toBe("no");

    const solveAlone = createSolveAsync({ size: 1 });
    const [first, second] = [new AbortController(), new AbortController()];
    const running = solveAlone(marketSplit("min"), { signal: first.signal });
    const waiting = solveAlone(TEXT, { stop: second.signal });
    second.abort();
    expect(await waiting).toMatchObject(notBegun);
    first.abort("enough");
    await expect(running).rejects.toBe("enough");
  });
});

describe("createSolveAsync", () => {
  const entry = new URL("../dist/worker.js", import.meta.url);
  const script = (code) => new URL(`data:text/javascript,${encodeURIComponent(code)}`);
  const serving = script(`import { parentPort } from "node:worker_threads";
    import { serveSolves } from "${entry}";
    await new Promise((resolve) => setTimeout(resolve, 10));
    serveSolves(parentPort);`);

  function countedPool(size) {
    const worker = vi.fn(() => new Worker(serving, { execArgv: [] }));
    return { worker, solveInPool: createSolveAsync({ size, worker }) };
  }

  test.each([1, 3])("runs on %i workers of the user's own", async (size) => {
    const { worker, solveInPool } = countedPool(size);
    const results = await Promise.all(Array.from({ length: 8 }, () => solveInPool(TEXT)));
    expect(results.map(({ objective }) => objective)).toEqual(Array(8).fill(6.5));
    expect(worker).toHaveBeenCalledTimes(size);
  });

  test.each([1, 200])("starts no worker for 200 queued solves that %i signals abort", async (count) => {
    const warn = vi.fn();
    process.on("warning", warn);
    onTestFinished(() => process.off("warning", warn));
    const { worker, solveInPool } = countedPool(2);
    const controllers = Array.from({ length: count }, () => new AbortController());
    const solves = Array.from({ length: 200 }, (_, k) =>
      solveInPool(TEXT, { signal: controllers[k % count].signal }).catch((reason) => reason),
    );
    const survivor = solveInPool(TEXT);
    for (const controller of controllers) controller.abort("gone");
    expect(await Promise.all(solves)).toEqual(Array(200).fill("gone"));
    expect((await survivor).objective).toBe(6.5);
    expect(worker).toHaveBeenCalledTimes(3);
    expect(warn).not.toHaveBeenCalled();
  });

  test.each([
    ["ends at once", () => new Worker(script(""))],
    ["throws", () => new Worker(script("throw new Error('mine')"))],
    ["is no worker", () => undefined],
    ["cannot be made", () => Promise.reject(new Error("mine"))],
  ])("gives the cure for a worker that %s", async (_, worker) => {
    const solveInPool = createSolveAsync({ size: 1, worker });
    const errors = await Promise.all([1, 2].map(() => solveInPool(TEXT).catch(String)));
    for (const error of errors) expect(error).toMatch(/could not be started.*serveSolves/);
  });

  test("checks its options", () => {
    expect(() => createSolveAsync({ size: 0 })).toThrow(
      "The option size must be a whole number of at least 1",
    );
    expect(() => createSolveAsync({ workers: 2 })).toThrow(InputError);
  });
});
