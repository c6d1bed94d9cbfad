import { seededRandom } from "@pivotkit/testing";
import { solve, verify } from "pivotkit";
import { expect, test } from "vitest";

const tie = "max x + y st total: x + y <= 10 bounds x <= 8 y <= 7";

test("a later objective settles a tie, and the duals still prove the first", () => {
  for (const [sense, x] of [
    ["max", 8],
    ["min", 3],
  ]) {
    const result = solve(tie, { priorities: [{ sense, terms: { x: 1 } }] });
    expect(result).toMatchObject({ objective: 10, objectives: [10, x], activities: { total: 10 } });
    expect(verify(tie, result).proves).toBe("optimal");
  }
});

test("the first objective gives way within its allowance, and verify says so", () => {
  const priorities = [{ sense: "min", terms: { x: "1/3" }, within: { relative: 0.1, absolute: 0.5 } }];
  const result = solve(tie, { priorities, exact: true });
  expect(result.objectives.map((value) => value.toFraction())).toEqual(["9", "2/3"]);
  expect(verify(tie, result)).toMatchObject({ valid: true, proves: "feasible" });
});

test("an ending without an optimum is passed on", () => {
  const priorities = [{ sense: "max", terms: { y: 1 } }];
  expect(solve("min x st x + y >= 1", { priorities })).toMatchObject({ status: "unbounded", ray: { x: 0 } });
  expect(solve("min x st x + y <= -1", { priorities }).status).toBe("infeasible");
});

test.each([
  [{ priorities: [{ sense: "max", terms: { z: 1 } }] }, 'priorities[0] names "z"'],
  [{ priorities: [{ terms: { x: 1 } }] }, "needs a sense"],
  [{ priorities: [{ sense: "max", terms: { x: Number.NaN } }] }, "priorities[0].terms.x"],
  [{ priorities: [{ sense: "max", terms: {}, within: { relativ: 1 } }] }, "within.relative"],
  [{ priorities: [], ranging: true }, "ranging is for one objective"],
  [{ relaxation: { weights: { totl: 1 } } }, 'Did you mean "total"?'],
  [{ relaxation: { weights: { total: 0 } } }, "above 0"],
])("%j is refused", (options, message) => {
  expect(() => solve(tie, options)).toThrow(message);
});

test("integer models agree with enumeration", () => {
  const random = seededRandom(5);
  const names = ["a", "b", "c", "d"];
  const points = Array.from({ length: 81 }, (_, k) => names.map((_, j) => Math.floor(k / 3 ** j) % 3));
  const vector = () => names.map(() => Math.floor(random() * 5) - 2);
  const dot = (costs, point) => costs.reduce((sum, cost, j) => sum + cost * point[j], 0);
  const named = (costs) => Object.fromEntries(names.map((name, j) => [name, costs[j]]));
  for (let trial = 0; trial < 60; trial++) {
    const [row, ...goals] = [vector(), vector(), vector(), vector()];
    const absolute = trial % 2;
    let left = points.filter((point) => dot(row, point) <= 1);
    const optima = goals.map((costs) => {
      const best = Math.min(...left.map((point) => dot(costs, point)));
      left = left.filter((point) => dot(costs, point) <= best + absolute);
      return best;
    });
    const model = {
      sense: "min",
      objective: named(goals[0]),
      constraints: { row: { terms: named(row), max: 1 } },
      variables: named(names.map(() => ({ max: 2, integer: true }))),
    };
    const priorities = goals
      .slice(1)
      .map((costs) => ({ sense: "min", terms: named(costs), within: { absolute } }));
    const { objectives } = solve(model, { priorities, exact: trial % 3 === 0 });
    expect(Number(objectives[2])).toBeCloseTo(optima[2], 9);
    for (const k of [0, 1]) expect(Number(objectives[k])).toBeLessThanOrEqual(optima[k] + absolute);
  }
});

test("with weights, only the constraints listed give, the cheapest first", () => {
  const model = "min x st balance: x - y = 0; supply: x <= 10; demand: y >= 1000";
  const relaxed = (weights) => solve(model, { relaxation: { weights } }).relaxation;
  expect(relaxed({ demand: 2, supply: 3 })).toMatchObject({ total: 1980, constraints: { demand: -990 } });
  expect(relaxed({ demand: 2, supply: 1 }).constraints).toEqual({ supply: 990 });
  expect(relaxed({})).toBeUndefined();
});
