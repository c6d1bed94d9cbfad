import { BASIC, createRationalSolver, createSolver, nameSolution } from "@pivotkit/core";
import {
  denseFractionBackend,
  exactInstance,
  fractionArithmetic,
  sparseFractionBackend,
} from "@pivotkit/exact";
import { parse } from "@pivotkit/formats";
import { denseBackend, sparseBackend } from "@pivotkit/linalg";
import { toInstance } from "@pivotkit/model";
import { dantzig } from "@pivotkit/rules";
import { corpus, fixtures, hasCorpus, proofFault, randomProblem } from "@pivotkit/testing";
import { describe, expect, it } from "vitest";
import { auxiliary, startFrom } from "../src/index.js";

const createExactSolver = (problem, setup) => createRationalSolver(fractionArithmetic, problem, setup);
const engines = [
  { name: "doubles", instanceOf: toInstance, create: createSolver, backends: [sparseBackend, denseBackend] },
  {
    name: "fractions",
    instanceOf: exactInstance,
    create: createExactSolver,
    backends: [sparseFractionBackend, denseFractionBackend],
  },
];
const seeds = Array.from({ length: 500 }, (_, k) => k + 1);
const textbook = (name) =>
  parse(
    fixtures("textbook")
      .find((sample) => sample.name === name)
      ?.text() ?? "",
  );

function randomModel(seed: number) {
  const problem = randomProblem(seed);
  const variableNames = Array.from(problem.cost, (_, j) => `x${j}`);
  const constraintNames = Array.from(problem.rowLower, (_, i) => `r${i}`);
  const integer = new Uint8Array(variableNames.length);
  return { ...parse("min x st r: x >= 0"), ...problem, variableNames, constraintNames, integer };
}

function fault(model, solution) {
  const vectors = ["values", "duals", "farkas", "ray"].map((key) => [
    key,
    solution[key] && Float64Array.from(solution[key], Number),
  ]);
  return proofFault(model, { ...solution, ...Object.fromEntries(vectors) });
}

describe.each(engines)("in $name", ({ name, instanceOf, create, backends }) => {
  const open = ({ problem }, phase1, backend = backends[0]) =>
    create(problem, { backend, rule: dantzig, phase1 });
  const afterPhase1 = (solver, read) => {
    const readings = [];
    const solution = solver.solve({ observer: { afterPhase: (_, tableau) => readings.push(read(tableau)) } });
    return { solution, seen: readings[0] };
  };

  describe("auxiliary", () => {
    it.each(fixtures("textbook"))("reaches the optimum of $name with both backends", (sample) => {
      const instance = instanceOf(parse(sample.text()));
      for (const backend of backends) {
        const { objective } = nameSolution(instance, open(instance, auxiliary, backend).solve());
        if (name === "fractions") expect(objective.toFraction()).toBe(sample.exact);
        else expect(objective).toBeCloseTo(sample.objective as number, 7);
      }
    });

    it("proves all three verdicts, from the slack basis and from any other", () => {
      const verdicts = new Set();
      for (const seed of seeds) {
        const model = randomModel(seed);
        const solver = open(instanceOf(model), auxiliary, backends[seed % 2]);
        const solution = solver.solve();
        expect(fault(model, solution), `seed ${seed}`).toBeUndefined();
        verdicts.add(solution.status);
        solver.setBasis(
          new Uint8Array(solution.basis.length).fill(BASIC, 0, model.matrix.rows).fill(1, model.matrix.rows),
        );
        expect(fault(model, solver.solve()), `seed ${seed}, warm`).toBeUndefined();
      }
      expect(verdicts.size).toBe(3);
    });

    it("stops at y = 1/2 for x ≤ 1 with x ≥ 2", () => {
      const solver = open(instanceOf(parse("min x st r: x >= 2\nbounds\nx <= 1")), auxiliary);
      const { solution, seen } = afterPhase1(solver, (tableau) => [
        tableau.addedName(2),
        Number(tableau.value(2)),
      ]);
      expect([solution.status, seen]).toEqual(["infeasible", ["y", 0.5]]);
    });

    it("is not misled by large right-hand sides", () => {
      const status = (limit) =>
        open(instanceOf(parse(`min x st a: x >= 1e9\nb: x <= ${limit}`)), auxiliary).solve().status;
      expect([status("2e9"), status("999999990")]).toEqual(["optimal", "infeasible"]);
    });
  });

  describe("startFrom", () => {
    it("stays at a vertex that it is given", () => {
      const instance = instanceOf(textbook("three-edges"));
      const solver = open(instance, startFrom(instance, [instance.arithmetic.fromNumber(2)]));
      const { solution, seen } = afterPhase1(solver, (tableau) =>
        [0, 1].map((j) => Number(tableau.value(j))),
      );
      expect(seen).toEqual([2, 0]);
      expect(solution.counts).toMatchObject({ phase1: 0, phase2: 2 });
    });

    it("moves from between two feasible points to a basis that is no worse", () => {
      let tried = 0;
      for (const seed of seeds) {
        const model = randomModel(seed);
        const instance = instanceOf(model);
        const { add, divide, fromNumber } = instance.arithmetic;
        const [best, other] = [model, { ...model, cost: model.cost.map((cost) => -cost) }].map((version) =>
          open(instanceOf(version), auxiliary).solve(),
        );
        if (best.values === undefined) continue;
        const point = model.variableNames.map((_, j) =>
          divide(add(best.values[j], other.values[j]), fromNumber(2)),
        );
        const phase1 = startFrom(instance, point);
        const costAt = (valueAt) => model.cost.reduce((sum, cost, j) => sum + cost * Number(valueAt(j)), 0);
        const { solution, seen } = afterPhase1(open(instance, phase1), (tableau) =>
          costAt((j) => tableau.value(j)),
        );
        expect(fault(model, solution), `seed ${seed}`).toBeUndefined();
        expect(solution.counts.phase1).toBe(0);
        if (best.status === "optimal")
          expect(seen, `seed ${seed}`).toBeLessThanOrEqual(costAt((j) => point[j]) + 1e-9);
        tried++;
      }
      expect(tried).toBeGreaterThan(300);
    });

    it("names what a point violates", () => {
      const instance = instanceOf(textbook("two-products"));
      const from = (...point) => startFrom(instance, point.map(instance.arithmetic.fromNumber));
      expect(() => from(4, -1)).toThrow(
        "x2 is -1, below its minimum 0; constraint r1 is 7, above its maximum 4",
      );
      const barely = () => from(2.000000001);
      if (name === "fractions") expect(barely).toThrow("constraint r1");
      else expect(barely).not.toThrow();
    });
  });
});

describe.skipIf(!hasCorpus)("Netlib", () => {
  it.each(corpus("netlib").slice(0, 15))(
    "$name is solved by auxiliary, and again from its optimum",
    (sample) => {
      const instance = toInstance(parse(sample.text()));
      const solve = (phase1) =>
        nameSolution(
          instance,
          createSolver(instance.problem, { backend: sparseBackend, rule: dantzig, phase1 }).solve(),
        );
      const first = solve(auxiliary);
      const second = solve(
        startFrom(
          instance,
          instance.model.variableNames.map((name) => first.values[name]),
        ),
      );
      for (const { objective } of [first, second])
        expect((objective ?? 0) / (sample.objective ?? 0)).toBeCloseTo(1, 6);
      expect(second.counts.phase1).toBe(0);
    },
  );
});
