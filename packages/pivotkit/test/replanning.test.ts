import { solve, verify } from "pivotkit";
import { describe, expect, test } from "vitest";

// Of the 32 choices, the best is a, b and d, which is worth 26. Next is 25.
const knapsack = `max 10 a + 9 b + 12 c + 7 d + 3 e
  st room: 4 a + 4 b + 7 c + 3 d + 2 e <= 11
  binary a b c d e end`;
const bare = { heuristics: false, cuts: false, presolve: false };

describe.each([false, true])("with exact %s", (exact) => {
  test.each([
    [25.9999, "optimal", 26],
    [26, "infeasible", 26],
    [40, "infeasible", 40],
  ])("a cutoff of %d gives %s", (cutoff, status, bound) => {
    const result = solve(knapsack, { cutoff, exact, conflict: true });
    expect([result.status, Number(result.bound)]).toEqual([status, bound]);
    expect(result.conflict).toBeUndefined();
    if (status === "infeasible")
      expect(result.warnings[0].message).toContain("No point is better than the cutoff");
  });

  test("a cutoff does not hide that a model is unbounded", () => {
    expect(solve("min -x st 2 x - 2 y <= 1 general x y end", { cutoff: -1e6, exact }).status).toBe(
      "unbounded",
    );
  });

  test("a feasible hint is the first point, whatever else it names", () => {
    const { statistics } = solve(knapsack, { hint: { c: 1, e: 1, gone: 4 }, statistics: true, exact });
    expect(statistics.points[0]).toMatchObject({ objective: 15, foundBy: "hint" });
  });

  test("an absolute gap ends the search once the bound is that near", () => {
    const result = solve("max 5 x + 4 y st 6 x + 4 y <= 24; x + 2 y <= 6 general x y end", {
      ...bare,
      start: { x: 3, y: 1 },
      absoluteGap: 2,
      exact,
    });
    // The relaxation gives 21, and the optimum is 20.
    expect([result.status, Number(result.objective), result.nodes]).toEqual(["optimal", 19, 1]);
    expect(Number(result.bound)).toBeGreaterThanOrEqual(20);
    expect(Number(result.bound)).toBeLessThanOrEqual(21);
  });
});

test("a hint that breaks a row is repaired", () => {
  const result = solve(knapsack, { ...bare, hint: { a: 1, b: 1, c: 1, d: 1, e: 7 }, statistics: true });
  expect(result.statistics.points[0].foundBy).toBe("hint");
  expect(verify(knapsack, result).valid).toBe(true);
  expect(() => solve(knapsack, { hint: { a: "yes" } })).toThrow("hint.a");
});

describe("the log and the statistics", () => {
  const rows = Array.from({ length: 30 }, (_, k) => `x${k} + 2 x${k + 1} + 3 x${(k + 7) % 31} >= ${k + 1}`);
  const lp = `min ${Array.from({ length: 31 }, (_, k) => `x${k}`).join(" + ")} st ${rows.join("; ")}; only: x0 <= 50`;

  test.each([[knapsack], [lp]])("change nothing, and account for every iteration", (model) => {
    const lines = [];
    const { statistics, ...result } = solve(model, { log: (line) => lines.push(line), statistics: true });
    expect(result).toEqual(solve(model));
    expect(statistics.stages.reduce((sum, stage) => sum + stage.iterations, 0)).toBe(result.iterations);
    expect(statistics.stages.reduce((sum, stage) => sum + stage.seconds, 0)).toBeCloseTo(
      statistics.seconds,
      9,
    );
    expect(lines.at(-1)).toMatch(/^Result: optimal, objective/);
  });

  test("give the model's ranges", () => {
    const lines = [];
    solve(lp, { presolve: true, log: (line) => lines.push(line) });
    expect(lines.slice(0, 2)).toEqual([
      "Model: 31 variables, 31 constraints, 91 nonzeros",
      "Ranges: coefficients 1 to 3; costs 1; right-hand sides 1 to 50",
    ]);
    expect(lines[2]).toMatch(/^Presolve removed/);
  });
});
