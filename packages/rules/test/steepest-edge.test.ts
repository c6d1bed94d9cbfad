import { createSolver } from "@pivotkit/core";
import { createExactSolver, exactInstance, sparseFractionBackend } from "@pivotkit/exact";
import { sparseBackend } from "@pivotkit/linalg";
import { createModel, toProblem } from "@pivotkit/model";
import { artificial } from "@pivotkit/phase1";
import { steepestEdge } from "@pivotkit/rules";
import { modelOf, proofFault, randomProblem, seededRandom } from "@pivotkit/testing";
import { expect, test } from "vitest";

const squaredLength = ({ value }) => Array.from(value).reduce((sum, entry) => sum + entry * entry, 0);

/** The rule, with each choice compared against lengths computed from their definition. */
function audited(shares) {
  const audit = (pricer, choose, view, steepness) => ({
    beforePivot: (pivot) => pricer.beforePivot(pivot),
    reset: (reason) => pricer.reset(reason),
    [choose]() {
      const choice = pricer[choose]();
      shares.push(steepness(choice) / Math.max(...Array.from(view.candidates(), steepness)));
      return choice;
    },
  });
  return {
    name: "audited",
    startPrimal: (view) =>
      audit(
        steepestEdge.startPrimal(view),
        "chooseEntering",
        view,
        (j) => view.gains.value[j] ** 2 / (1 + squaredLength(view.column(j))),
      ),
    startDual: (view) =>
      audit(
        steepestEdge.startDual(view),
        "chooseLeaving",
        view,
        (p) => view.violations.value[p] ** 2 / squaredLength(view.inverseRow(p)),
      ),
  };
}

test.each(["primal", "dual"])(
  "the %s side picks the steepest edge, from a slack or a crash basis",
  (method) => {
    const shares = [];
    for (let seed = 0; seed < 150; seed++) {
      createSolver(randomProblem(seed, 20), {
        backend: sparseBackend,
        rule: audited(shares),
        phase1: artificial,
        method,
        crash: seed % 2 === 0,
      }).solve();
    }
    expect(shares.length).toBeGreaterThan(500);
    expect(Math.min(...shares)).toBeGreaterThan(1 - 1e-6);
  },
);

test("with hundreds of violated rows and sparse pivots, the shortlist loses nothing", () => {
  const random = seededRandom(1);
  const rows = 420;
  const start = Array.from({ length: rows + 1 }, (_, j) => 2 * j);
  const index = Array.from({ length: 2 * rows }, (_, k) => ((k >> 1) + (k & 1)) % rows);
  const draw = (length) => Array.from({ length }, () => 1 + random());
  const problem = toProblem(
    createModel({
      sense: "min",
      objective: draw(rows),
      matrix: { start, index, value: draw(2 * rows) },
      rowLower: draw(rows),
    }),
  );
  const shares = [];
  const solver = createSolver(problem, { backend: sparseBackend, rule: audited(shares), method: "dual" });
  solver.run({ iterationLimit: 60 });
  expect(shares).toHaveLength(60);
  expect(Math.min(...shares)).toBeGreaterThan(1 - 1e-6);
  expect(
    proofFault(
      problem,
      createSolver(problem, { backend: sparseBackend, rule: steepestEdge, method: "dual" }).solve(),
    ),
  ).toBeUndefined();
});

test("weights that are forgotten to save a dense solve are computed again, and lose nothing", () => {
  // Once column 0 is basic it links all rows, so each row of the inverse overlaps all others, yet a pivot changes two.
  const random = seededRandom(2);
  const pairs = 200;
  const rows = 2 * pairs + 1;
  const start = [0, rows];
  const index = Array.from({ length: rows }, (_, i) => i);
  const value = index.map((i) => (i === 0 ? 1 : 0.001));
  for (let i = 1; i < rows; i++) {
    index.push(i, i % 2 ? i + 1 : i - 1);
    value.push(1 + random(), 0.2 * random() + 0.1);
    start.push(index.length);
  }
  const rowLower = Array.from({ length: rows }, (_, i) => (i === 0 ? 100 : 1 + random()));
  const objective = rowLower.map((_, j) => (j === 0 ? 5 : 1));
  const problem = toProblem(
    createModel({ sense: "min", objective, matrix: { start, index, value }, rowLower }),
  );
  let weightSolves = 0;
  const shares = [];
  const rule = audited(shares);
  const startDual = (view) =>
    rule.startDual({ ...view, solve: (vector) => ++weightSolves && view.solve(vector) });
  const solver = createSolver(problem, { backend: sparseBackend, rule: { name: "counted", startDual } });
  solver.run({ iterationLimit: 100 });
  expect(shares).toHaveLength(100);
  expect(weightSolves).toBeLessThan(20);
  expect(Math.min(...shares)).toBeGreaterThan(1 - 1e-6);
});

test.each(["primal", "dual"])("in fractions the %s side picks the very steepest edge", (method) => {
  const shares = [];
  for (let seed = 0; seed < 30; seed++) {
    const { problem } = exactInstance(modelOf(randomProblem(seed, 14)));
    const setup = { backend: sparseFractionBackend, rule: audited(shares), phase1: artificial, method };
    createExactSolver(problem, setup).solve();
  }
  expect(shares.length).toBeGreaterThan(60);
  expect(Math.min(...shares)).toBeGreaterThan(1 - 1e-12);
});
