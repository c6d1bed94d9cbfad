import { expect, it } from "vitest";
import { branchAndCut } from "../src/index.js";
import { rowsOf } from "../src/rows.js";
import { binaryProblem, bruteForce, isFeasible, open, wholeNumbers } from "./support.js";

const SIZE = 10;

function knapsacks(seed: number) {
  const whole = wholeNumbers(seed);
  const index = Array.from({ length: SIZE }, (_, j) => j);
  const rows = [0, 1].map(() => ({
    index,
    value: index.map(() => whole(20, 60)),
    lower: -Infinity,
    upper: 190,
  }));
  return binaryProblem(
    index.map((j) => -(rows[0].value[j] + rows[1].value[j] + whole(0, 99) / 10)),
    rows,
  );
}

const parts = Array.from({ length: 12 }, (_, seed) => knapsacks(seed));
const costs = parts.flatMap(({ cost }) => [...cost]);
const rows = parts.flatMap((part, k) =>
  rowsOf(part).map((row) => ({ ...row, index: row.index.map((j) => j + k * SIZE) })),
);
const problem = binaryProblem(costs, rows);

it("solves independent components apart, and needs no tree for their sum", () => {
  const { status, points, nodes } = branchAndCut(problem, open);
  expect([status, nodes, isFeasible(problem, points[0].values)]).toEqual(["optimal", 1, true]);
  expect(points[0].objective).toBeCloseTo(
    parts.reduce((sum, part) => sum + bruteForce(part)[0], 0),
    6,
  );
});

it("keeps to the solve's limits within a component", () => {
  const { status, iterations } = branchAndCut(problem, open, { iterationLimit: 50 });
  expect([status, iterations]).toEqual(["iteration-limit", 50]);
  expect(branchAndCut(problem, open, { onProgress: () => false }).status).toBe("cancelled");
});

it("has no point if one component has none", () => {
  const index = [0, 1, 2, 3, 4].map((j) => costs.length + j);
  const oddCycle = index.map((j, k) => ({
    index: [j, index[(k + 1) % 5]],
    value: [1, 1],
    lower: 1,
    upper: 1,
  }));
  expect(branchAndCut(binaryProblem([...costs, 1, 1, 1, 1, 1], [...rows, ...oddCycle]), open).status).toBe(
    "infeasible",
  );
});
