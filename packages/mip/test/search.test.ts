import type { Problem } from "@pivotkit/model";
import { corpus, hasCorpus } from "@pivotkit/testing";
import { type Branching, type Progress, parse, solve, verify } from "pivotkit";
import { describe, expect, it, vi } from "vitest";
import { branchAndCut } from "../src/index.js";
import { createQueue } from "../src/tree/queue.js";
import { bruteForce, open, randomIntegerProblem, wholeNumbers } from "./support.js";

/** A knapsack with several rows, whose profits follow its weights, which makes for a large tree. */
function knapsack(items: number) {
  const whole = wholeNumbers(items);
  const names = Array.from({ length: items }, (_, j) => `x${j}`);
  const weights = [0, 1, 2, 3].map(() => names.map(() => whole(1, 99)));
  const terms = (pick: (j: number) => number) => Object.fromEntries(names.map((name, j) => [name, pick(j)]));
  return {
    sense: "max" as const,
    offset: 1000,
    objective: terms((j) => weights.reduce((sum, row) => sum + row[j], whole(0, 30))),
    constraints: Object.fromEntries(
      weights.map((row, i) => [`r${i}`, { terms: terms((j) => row[j]), max: 20 * items }]),
    ),
    variables: Object.fromEntries(names.map((name) => [name, { max: 1, integer: true }])),
  };
}

describe.each([{ exact: false }, { exact: true }])("a stopped search with exact: $exact", (mode) => {
  const model = knapsack(22);
  const optimum = solve(model).objective as number;

  it.each([
    ["node-limit", { nodeLimit: 20 }],
    ["iteration-limit", { iterationLimit: 150 }],
    ["cancelled", { onSolution: (_, { bound }) => bound === Infinity }],
    ["optimal", { gap: 0.05 }],
  ])("ends %s with a bound on the right side", (status, options) => {
    const result = solve(model, { ...mode, ...options });
    expect(result.status).toBe(status);
    expect(result.nodes).toBeLessThanOrEqual("nodeLimit" in options ? 20 : Infinity);
    expect(result.iterations).toBeLessThanOrEqual("iterationLimit" in options ? 150 : Infinity);
    expect(Number(result.bound)).toBeGreaterThanOrEqual(optimum);
    expect(Number(result.bound)).toBeLessThan(1.1 * optimum);
    if (result.objective === undefined) expect(result.gap).toBe(Infinity);
    else expect(result.gap).toBeCloseTo(Number(result.bound) / Number(result.objective) - 1, 9);
  });

  it("stops at once without time, or when progress is refused", () => {
    expect(solve(model, { ...mode, timeLimit: 0 }).status).toBe("time-limit");
    expect(solve(model, { ...mode, onProgress: () => false }).status).toBe("cancelled");
  });

  it("reports better and better points, and a bound that closes in", () => {
    let clock = 0;
    const now = vi.spyOn(performance, "now").mockImplementation(() => clock++);
    const [objectives, reports]: [number[], Progress[]] = [[], []];
    solve(model, {
      ...mode,
      onSolution: ({ objective }) => objectives.push(Number(objective)),
      onProgress: (report) => reports.push(report),
    });
    now.mockRestore();
    expect(objectives).toEqual([...new Set(objectives)].sort((a, b) => a - b));
    expect(objectives.at(-1)).toBe(optimum);
    const bounds = reports.map(({ bound }) => bound);
    expect(bounds.length).toBeGreaterThan(10);
    expect(bounds).toEqual(bounds.toSorted((a, b) => b - a || 0));
    expect(bounds.at(-1)).toBeGreaterThanOrEqual(optimum);
  });

  it("runs plug-ins, and refuses a bad choice by name", () => {
    const seen = new Set<string>();
    const branching: Branching = {
      name: "last",
      start: (view) => ({
        chooseVariable() {
          const variable = view.candidates().at(-1) as number;
          seen.add(view.name(variable));
          return variable;
        },
      }),
    };
    const nodeSelection = {
      name: "breadth-first",
      start: () => ({ priority: ({ depth }: { depth: number }) => depth }),
    };
    const small = knapsack(14);
    expect(Number(solve(small, { ...mode, cuts: false, branching, nodeSelection }).objective)).toBe(
      solve(small).objective,
    );
    expect(Object.keys(small.variables)).toEqual(expect.arrayContaining([...seen]));
    expect(seen.size).toBeGreaterThan(1);
    const wrong = { name: "wrong", start: () => ({ chooseVariable: () => -1 }) };
    expect(() => solve(model, { ...mode, branching: wrong })).toThrow(/"wrong" chose -1/);
  });
});

it("repeats itself, and leaves its input alone", () => {
  const problem = randomIntegerProblem(7, 60, 30);
  const copy = structuredClone(problem);
  expect(branchAndCut(problem, open)).toEqual(branchAndCut(problem, open));
  expect(problem).toEqual(copy);
});

it("fills a tight timetable within a few nodes", () => {
  // Each pair of 8 teams meets once. A team plays once a week, and at most twice in any of 4 periods.
  const range = (length: number) => Array.from({ length }, (_, k) => k);
  const constraints: Record<string, { terms: Record<string, number>; min?: number; max: number }> = {};
  const variables: Record<string, { max: 1; integer: true }> = {};
  for (const [a, b] of range(8).flatMap((high) => range(high).map((low) => [low, high]))) {
    for (const slot of range(28)) {
      const [name, week, period] = [`x_${a}_${b}_${slot}`, slot % 7, Math.floor(slot / 7)];
      variables[name] = { max: 1, integer: true };
      for (const row of [
        `game${a}_${b}`,
        `slot${slot}`,
        ...[a, b].flatMap((t) => [`week${t}_${week}`, `period${t}_${period}`]),
      ]) {
        constraints[row] ??= row.startsWith("period") ? { terms: {}, max: 2 } : { terms: {}, min: 1, max: 1 };
        constraints[row].terms[name] = 1;
      }
    }
  }
  const model = { sense: "min" as const, objective: {}, constraints, variables };
  const result = solve(model, { nodeLimit: 50 });
  expect([result.status, verify(model, result).valid]).toEqual(["optimal", true]);
});

describe("when relaxations fail", () => {
  function flaky(share: number, seed: number) {
    const whole = wholeNumbers(seed);
    return (problem: Problem) => {
      const solver = open(problem);
      const run = solver.run.bind(solver);
      solver.run = (...given) => (whole(0, 99) < share ? "numerical-failure" : run(...given));
      return solver;
    };
  }

  it.each([60, 100])("%d times in 100, fractions give the right verdict", (share) => {
    for (let seed = 0; seed < 30; seed++) {
      const problem = randomIntegerProblem(seed, 12, 0);
      const [best = Infinity] = branchAndCut(problem, open).points.map(({ objective }) => objective);
      const { status, bound, points } = branchAndCut(problem, flaky(share, seed), { presolve: false });
      expect(status).toBe(best < Infinity ? "optimal" : "infeasible");
      expect(bound).toBeLessThanOrEqual(best + 1e-6);
      expect(points[0]?.objective ?? Infinity).toBeCloseTo(best, 5);
    }
  });

  it("mixed problems are not misjudged either", () => {
    for (let seed = 0; seed < 60; seed++) {
      const problem = randomIntegerProblem(seed, 5, 4);
      const { bound } = branchAndCut(problem, flaky(50, seed), { presolve: false });
      expect(bound).toBeLessThanOrEqual((bruteForce(problem)[0] ?? Infinity) + 1e-6);
    }
  });
});

it("goes depth first once the open nodes fill their memory", () => {
  const queue = createQueue<number>(5000);
  for (const bound of [3, 1, 2, 8, 9]) queue.push(bound, bound, 2000);
  expect([0, 1, 2, 3, 4, 5].map(() => queue.pop())).toEqual([9, 8, 1, 2, 3, undefined]);
});

it("takes open nodes by priority, and among equals the oldest", () => {
  const whole = wholeNumbers(1);
  const queue = createQueue<{ priority: number }>();
  const nodes = Array.from({ length: 500 }, (_, order) => ({ priority: whole(0, 40), order }));
  for (const node of nodes) queue.push(node, node.priority, 0);
  expect(nodes.map(() => queue.pop())).toEqual(nodes.toSorted((a, b) => a.priority - b.priority));
});

describe.skipIf(!hasCorpus)("MIPLIB", () => {
  it.each(corpus("miplib"))("$name is solved, or bounded rightly, within a limit on the work", (sample) => {
    const model = parse(sample.text());
    const optimum = sample.objective as number;
    const tolerance = 1e-6 * Math.abs(optimum);
    const result = solve(model, { iterationLimit: 4000 });
    expect(["optimal", "iteration-limit"]).toContain(result.status);
    expect(result.bound).toBeLessThanOrEqual(optimum + tolerance);
    if (result.status === "optimal")
      expect(Math.abs(result.objective - optimum)).toBeLessThanOrEqual(tolerance);
    if (result.values) expect(verify(model, result).valid).toBe(true);
  });
});
