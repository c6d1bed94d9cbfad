import { solve } from "@pivotkit/lp";
import { createModel, toProblem } from "@pivotkit/model";
import { presolve } from "@pivotkit/presolve";
import { resultFault, seededRandom } from "@pivotkit/testing";
import { expect, test } from "vitest";

const list = (length, make) => Array.from({ length }, (_, k) => make(k));

/** Each column is a list of [row, entry]. */
function modelOf(columns, numbers) {
  const start = [0];
  for (const column of columns) start.push(start.at(-1) + column.length);
  const entries = columns.flat();
  const matrix = { start, index: entries.map(([row]) => row), value: entries.map(([, entry]) => entry) };
  return createModel({ sense: "min", matrix, ...numbers });
}

test("dual ascent serves each customer from the cheapest depot, which leaves no pivot if supply is ample", () => {
  const random = seededRandom(3);
  const costs = list(60, () => list(5, () => 1 + Math.floor(100 * random())));
  const columns = costs.flatMap((_, customer) =>
    list(5, (depot) => [
      [customer, 1],
      [60 + depot, 1],
    ]),
  );
  const model = modelOf(columns, {
    objective: costs.flat(),
    rowLower: list(65, (row) => (row < 60 ? 2 : null)),
    rowUpper: list(65, (row) => (row < 60 ? null : 1000)),
  });
  const result = solve(model, { presolve: false });
  expect(result.objective).toBe(costs.reduce((sum, offers) => sum + 2 * Math.min(...offers), 0));
  expect(result.iterations).toBe(0);
});

test("every verdict is proved from a crash basis, whatever the bounds and signs", () => {
  const verdicts = new Set();
  for (let seed = 0; seed < 90; seed++) {
    const random = seededRandom(seed);
    const whole = (low, high) => low + Math.floor(random() * (high - low + 1));
    const columns = list(300, (j) =>
      [...new Set([j % 60, whole(0, 59)])].map((row) => [row, whole(1, 9) * (whole(0, 4) ? 1 : -1)]),
    );
    const rowLower = list(60, () => whole(-5, seed % 3 === 1 ? 60 : 9));
    const model = modelOf(columns, {
      objective: list(300, () => whole(seed % 3 === 2 ? -30 : 0, 30)),
      upper: list(300, () => (seed % 3 !== 1 && whole(0, 1) ? null : whole(0, 3))),
      rowLower,
      rowUpper: rowLower.map((lower) => (whole(0, 3) ? null : lower)),
    });
    const result = solve(model, { presolve: false });
    verdicts.add(result.status);
    expect(resultFault(model, result), `seed ${seed}`).toBeUndefined();
  }
  expect(verdicts).toEqual(new Set(["optimal", "infeasible", "unbounded"]));
});

test("a feasible start with many candidates takes the dual method, unless the caller gave the basis", () => {
  // Each of the 200 items fits, so the primal method would flip their bounds one at a time.
  const columns = list(201, () => [[0, 1]]);
  const model = modelOf(columns, {
    objective: list(201, (j) => (j < 200 ? -2 : -1)),
    upper: list(201, (j) => (j < 200 ? 1 : null)),
    rowUpper: [300],
  });
  const cold = solve(model, { presolve: false });
  const warm = solve(model, { basis: { variables: {}, constraints: {} } });
  expect([cold.objective, warm.objective]).toEqual([-500, -500]);
  expect(cold.iterations).toBeLessThan(3);
  expect(warm.iterations).toBeGreaterThan(200);
});

test("presolve keeps the signs of the costs where penalised slacks would turn them", () => {
  const goals = list(4, (k) => [
    `goal${k}`,
    { terms: { x: 1 + k, y: 5 - k, [`under${k}`]: 1, [`over${k}`]: -1 }, equal: 7 + k * k },
  ]);
  const model = createModel({
    sense: "min",
    objective: Object.fromEntries(list(8, (k) => [`${k % 2 ? "under" : "over"}${k >> 1}`, 100])),
    constraints: { ...Object.fromEntries(goals), limit: { terms: { x: 1 }, max: 9 } },
  });
  expect(Math.min(...presolve(toProblem(model)).problem.cost)).toBe(0);
});

test("a long chain of stocks is solved although its first weights are guessed", () => {
  // Making a unit costs 1 in every tenth period and 3 in the others, and storing it is free.
  const periods = 1500;
  const stocks = list(periods - 1, (t) => [
    [t, -1],
    [t + 1, 1],
  ]);
  const model = modelOf([...stocks, ...list(periods, (t) => [[t, 1]])], {
    objective: [...stocks.map(() => 0), ...list(periods, (t) => (t % 10 ? 3 : 1))],
    upper: [...stocks.map(() => 4), ...list(periods, () => null)],
    rowLower: list(periods, () => 1),
    rowUpper: list(periods, () => 1),
  });
  const result = solve(model, { presolve: false });
  expect(result.objective).toBeCloseTo((periods / 10) * (5 + 5 * 3), 9);
});
