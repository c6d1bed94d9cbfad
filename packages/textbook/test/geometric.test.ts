import { AT_ZERO, BASIC, nameSolution, recordSteps } from "@pivotkit/core";
import { parse } from "@pivotkit/formats";
import { toProblem } from "@pivotkit/model";
import { startFrom } from "@pivotkit/phase1";
import * as rules from "@pivotkit/rules";
import { corpus, fixtures, hasCorpus, proofFault } from "@pivotkit/testing";
import { describe, expect, it } from "vitest";
import { renderView } from "../src/index.js";
import {
  doubles,
  engines,
  fractions,
  inDoubles,
  KINDS,
  randomModel,
  seeds,
  textbook,
  toDouble,
} from "./support.js";

const method = "geometric";
const { bland, dantzig, largestDecrement, random, lexicographic, devex, steepestEdge } = rules;
const last = { name: "last", startPrimal: (view) => ({ chooseEntering: () => view.candidates().at(-1) }) };
const allRules = [bland, dantzig, largestDecrement, random, lexicographic, devex, steepestEdge, last];

describe.each(engines)("in $name", ({ name, instanceOf, solve, record }) => {
  it.each(allRules)("$name reaches every textbook optimum", (rule) => {
    for (const sample of fixtures("textbook")) {
      const instance = instanceOf(parse(sample.text()));
      const { objective } = nameSolution(instance, solve(instance, { method, rule }));
      if (name === "fractions") expect(objective.toFraction(), sample.name).toBe(sample.exact);
      else expect(objective, sample.name).toBeCloseTo(sample.objective as number, 7);
    }
  });

  it.each(["bland", "lexicographic", "perturbation"])(
    "proves all three verdicts with the cure %s",
    (antiCycling) => {
      const verdicts = new Set();
      for (const seed of seeds(160)) {
        const model = randomModel(seed);
        const instance = instanceOf(model);
        const solution = solve(instance, { method, antiCycling, rule: allRules[seed % allRules.length] });
        expect(proofFault(toProblem(model), inDoubles(solution)), `seed ${seed}`).toBeUndefined();
        verdicts.add(solution.status);
        expect(
          solution.basis.filter((status) => status === BASIC),
          `seed ${seed}`,
        ).toHaveLength(model.matrix.rows);
        if (solution.status !== "optimal") continue;
        expect(solve(instance, { method }, { basis: solution.basis }).counts.phase1, `seed ${seed}`).toBe(0);
      }
      expect(verdicts.size).toBe(3);
    },
  );

  it("names its steps in the model's terms", () => {
    const instance = instanceOf(parse("max 3 x + 2 y st r: x + y <= 4\nbounds\nx <= 3"));
    const observer = recordSteps(instance);
    solve(instance, { method }, { observer });
    expect(observer.steps.map((step) => [step.entering, step.leaving, toDouble(step.objective)])).toEqual([
      ["x", "x", 9],
      ["y", "r", 11],
    ]);
  });

  it("cycles on Beale's example only without a cure, and keeps limits", () => {
    const instance = instanceOf(textbook("beale").model);
    expect(solve(instance, { method, antiCycling: "none" }).status).toBe("cycled");
    expect(solve(instance, { method }).counts.antiCycling).toBeGreaterThan(0);
    expect(solve(instance, { method }, { iterationLimit: 2 })).toMatchObject({
      status: "iteration-limit",
      iterations: 2,
    });
    expect(solve(instance, { method }, { observer: { afterIteration: () => false } }).status).toBe(
      "cancelled",
    );
  });

  it("takes an improving line before any pivot, but only in a feasible model", () => {
    const text = "max 9 z + x st a: x + y <= 4\nb: z <= 1\nbounds\nx free\ny free";
    expect(solve(instanceOf(parse(text)), { method })).toMatchObject({ status: "unbounded", iterations: 0 });
    expect(solve(instanceOf(parse(text.replace("z <= 1", "z <= -1"))), { method }).status).toBe("infeasible");
  });

  it("names bounds that cross", () => {
    const instance = instanceOf(parse("max x st r: x + y <= 4\nbounds\n3 <= y <= 2"));
    expect(solve(instance, { method })).toMatchObject({ status: "infeasible", crossed: 1 });
  });

  it("starts from a point", () => {
    const instance = instanceOf(textbook("two-products").model);
    const phase1 = startFrom(instance, [1.5, 1].map(instance.arithmetic.fromNumber));
    expect(solve(instance, { method, phase1 })).toMatchObject({ status: "optimal", iterations: 0 });
  });

  it("can be viewed", () => {
    for (const seed of seeds(30)) {
      const { frames, solution } = record(randomModel(seed, 4), { method });
      expect(frames.at(-1)?.geometric.status).toBe(solution.status);
      for (const frame of frames) {
        for (const kind of KINDS) expect(renderView(frame[kind])).not.toMatch(/undefined|NaN|Infinity|null/);
      }
    }
  });
});

it("shows the row basis, its multipliers and the edge", () => {
  // I = {x2 ≥ 0, r1}: (3, 2) = 3/2·(2, 1) − 1/2·(0, −1), and r2 grows by 2 along d = (−1/2, 1).
  const view = fractions.record(textbook("two-products").model, { method }).frames[1].geometric;
  const named = (rows) =>
    Object.fromEntries(rows.map(({ variable, ...rest }) => [view.variables[variable].name, rest]));
  expect(named(view.tight)).toEqual({ r1: { multiplier: "3/2" }, "x2.min": { multiplier: "-1/2" } });
  expect(view.direction?.slice(0, 2)).toEqual(["-1/2", "1"]);
  expect(named(view.loose)).toEqual({ r2: { rate: "2", ratio: "1" }, "x1.min": { rate: "1/2", ratio: "4" } });
});

it("visits every vertex of the Klee–Minty cube", () => {
  expect(doubles.solve(doubles.instanceOf(textbook("klee-minty-10").model), { method }).iterations).toBe(
    1023,
  );
});

describe.skipIf(!hasCorpus)("Netlib", () => {
  it.each(corpus("netlib").slice(0, 8))("solves $name", (sample) => {
    const instance = doubles.instanceOf(parse(sample.text()));
    const solution = doubles.solve(instance, { method });
    expect(proofFault(instance.problem, solution)).toBeUndefined();
    expect((nameSolution(instance, solution).objective as number) / (sample.objective as number)).toBeCloseTo(
      1,
      6,
    );
  });
});

it.each(engines)("stops before it has a vertex if the time is up, in $name", ({ instanceOf, solve }) => {
  const model = parse("max x + y st a: x + 2 y <= 4; b: 2 x + y <= 4 bounds x free y free");
  const { status, basis } = solve(instanceOf(model), { method: "geometric" }, { deadline: 0 });
  expect([status, [...basis]]).toEqual(["time-limit", [AT_ZERO, AT_ZERO, BASIC, BASIC]]);
});
