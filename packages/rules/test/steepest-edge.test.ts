import { createSolver } from "@pivotkit/core";
import { sparseBackend } from "@pivotkit/linalg";
import { createModel, toProblem } from "@pivotkit/model";
import { artificial } from "@pivotkit/phase1";
import { steepestEdge } from "@pivotkit/rules";
import { proofFault, randomProblem, seededRandom } from "@pivotkit/testing";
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
