import { findRanging } from "@pivotkit/analysis";
import { createRationalSolver, type Range } from "@pivotkit/core";
import { exactInstance, sparseFractionBackend } from "@pivotkit/exact";
import { parse } from "@pivotkit/formats";
import { createModel, type Model, toInstance } from "@pivotkit/model";
import { composite } from "@pivotkit/phase1";
import { dantzig } from "@pivotkit/rules";
import { corpus, fixtures, hasCorpus, seededRandom } from "@pivotkit/testing";
import { describe, expect, it } from "vitest";
import { openSolver, randomModel } from "./support.js";

function inDoubles(model: Model) {
  const instance = toInstance(model);
  const solver = openSolver(instance.problem);
  const { status, basis } = solver.solve();
  return status === "optimal" ? { solver, basis, ...required(findRanging(instance, solver)) } : undefined;
}

function inFractions(model: Model, basis?: Uint8Array) {
  const instance = exactInstance(model);
  const solver = createRationalSolver(instance.arithmetic, instance.problem, {
    backend: sparseFractionBackend,
    rule: dantzig,
    phase1: composite,
  });
  if (basis) solver.setBasis(basis);
  const { status, iterations } = solver.solve();
  expect(status).toBe("optimal");
  return { iterations, ...required(findRanging(instance, solver)) };
}

function required<T>(value: T | undefined): T {
  expect(value).toBeDefined();
  return value as T;
}

const asJson = (value: unknown) => JSON.parse(JSON.stringify(value));

/** Doubles must give the ranges that fractions give at the same basis. */
function expectAgreement(model: Model, label: string) {
  const rough = inDoubles(model);
  if (rough === undefined) return false;
  const exact = inFractions(model, rough.basis);
  if (exact.iterations > 0) return false;
  const wrong = (["rhs", "cost"] as const).flatMap((kind) =>
    Object.entries(exact.ranging[kind]).flatMap(([name, range]) => {
      const ends = range.map(Number);
      const found = rough.ranging[kind][name];
      const scale = Math.max(...[...ends, ...found].filter(Number.isFinite).map(Math.abs));
      const close = (end: number, k: number) =>
        end === found[k] || Math.abs(end - found[k]) <= 1e-6 * scale + 1e-9;
      return ends.every(close) ? [] : [`${label} ${kind} ${name}: ${found} for ${ends}`];
    }),
  );
  expect(wrong).toEqual([]);
  expect([rough.degenerate, rough.mayNotBeUnique], label).toEqual([exact.degenerate, exact.mayNotBeUnique]);
  return true;
}

describe("ranges", () => {
  it.each(fixtures("textbook").filter(({ ranging }) => ranging))(
    "match the textbook's for $name",
    (sample) => {
      const model = parse(sample.text());
      expect(asJson(inFractions(model).ranging)).toEqual(sample.ranging);
      expect(expectAgreement(model, sample.name)).toBe(true);
    },
  );

  it("follow the conventions for each kind of row and variable", () => {
    const model = createModel({
      sense: "min",
      objective: { a: 1, b: 2, fixed: 5, low: 3, high: -4 },
      constraints: {
        equal: { terms: { a: 1 }, equal: 3 },
        ranged: { terms: { b: 1 }, min: 2, max: 5 },
        under: { terms: { a: 1, b: 1 }, max: 20 },
        over: { terms: { a: 1, b: 1 }, min: -20 },
        nearLower: { terms: { fixed: 1 }, min: 0, max: 9 },
        nearUpper: { terms: { fixed: 1 }, min: -9, max: 2 },
        free: { terms: { a: 1 } },
      },
      variables: { fixed: { min: 1, max: 1 }, high: { max: 7 }, idle: { min: null } },
    });
    const all: Range = [-Infinity, Infinity];
    expect(inDoubles(model)).toMatchObject({
      ranging: {
        rhs: {
          equal: [0, 18],
          ranged: [0, 5],
          under: [5, Infinity],
          over: [-Infinity, 5],
          nearLower: [-Infinity, 1],
          nearUpper: [1, Infinity],
          free: all,
        },
        cost: {
          a: all,
          b: [0, Infinity],
          fixed: all,
          low: [0, Infinity],
          high: [-Infinity, 0],
          idle: [0, 0],
        },
      },
      degenerate: false,
      mayNotBeUnique: true,
    });
  });

  it.each([
    ["max x + y st a: x <= 1 b: y <= 1 c: x + y <= 2", true],
    ["max x + y st a: x <= 1 b: y <= 1 c: x + y <= 2.000001", false],
  ])("say whether %s is degenerate", (text, degenerate) => {
    expect(inDoubles(parse(text))?.degenerate).toBe(degenerate);
  });

  it("do not take a badly scaled model's small numbers for zero", () => {
    const { ranging, ...flags } = required(
      inDoubles(parse("max 3 x + 2 y st big: 4e12 x + 5e12 y <= 4e12 cap: x <= 2")),
    );
    expect(ranging.rhs.big).toEqual([0, expect.closeTo(8e12, -1)]);
    expect(ranging.cost.x).toEqual([expect.closeTo(1.6, 9), Infinity]);
    expect(flags).toMatchObject({ degenerate: false, mayNotBeUnique: false });
  });

  it("tell apart exact ratios that are the same double", () => {
    const model = parse("max x st r: x <= 1 a: x <= 2.00000000000000000002 b: x <= 2.00000000000000000001");
    expect(asJson(inFractions(model).ranging.rhs.r)).toEqual(["0", `2${"0".repeat(19)}1/1${"0".repeat(20)}`]);
  });

  it("are not given after the deadline", () => {
    const instance = toInstance(parse("max x st r: x <= 1"));
    const solver = openSolver(instance.problem);
    solver.solve();
    expect(findRanging(instance, solver, { deadline: 0 })).toBeUndefined();
  });

  it("agree in doubles and fractions on random models", () => {
    const seeds = [...Array(300).keys()];
    const compared = seeds.filter((seed) =>
      expectAgreement(randomModel(seed, seed % 5 ? 7 : 20), `seed ${seed}`),
    );
    expect(compared.length).toBeGreaterThan(100);
  });
});

describe("on random models, the optimal objective", () => {
  const STEP = 1e-3;

  /** Fractional shifts take away most of the degeneracy. */
  function jittered(model: Model, seed: number): Model {
    const random = seededRandom(seed);
    const shifts = model.rowLower.map(() => Math.round(64 * random()) / 256);
    return {
      ...model,
      cost: model.cost.map((cost) => cost + Math.round(64 * random()) / 128),
      rowLower: model.rowLower.map((bound, i) => bound + shifts[i]),
      rowUpper: model.rowUpper.map((bound, i) => bound + shifts[i]),
    };
  }

  /** A fresh solve, in the model's sense and without its constant. NaN where there is no optimum. */
  function optimum(model: Model) {
    const solver = openSolver(toInstance(model).problem);
    return solver.solve().status === "optimal" ? solver.objective() * (model.sense === "max" ? -1 : 1) : NaN;
  }

  const withEntry = (numbers: Float64Array, at: number, entry: number) =>
    numbers.map((old, k) => (k === at ? entry : old));

  /** Each cost and right-hand side, with the slope that the solution predicts for it. */
  function parameters(model: Model, { solver, ranging }: NonNullable<ReturnType<typeof inDoubles>>) {
    const costs = model.variableNames.map((name, j) => ({
      range: ranging.cost[name],
      now: model.cost[j],
      slope: solver.value(j),
      moved: (to: number) => ({ ...model, cost: withEntry(model.cost, j, to) }),
    }));
    const sides = model.constraintNames.map((name, i) => {
      const activity = solver.value(solver.columnCount + i);
      const [lower, upper] = [model.rowLower[i], model.rowUpper[i]];
      const now = upper - activity <= activity - lower ? upper : lower;
      return {
        range: ranging.rhs[name],
        now,
        slope: solver.reducedCost(solver.columnCount + i) * (model.sense === "max" ? -1 : 1),
        moved: (to: number) => ({
          ...model,
          rowLower: withEntry(model.rowLower, i, lower === now ? to : lower),
          rowUpper: withEntry(model.rowUpper, i, upper === now ? to : upper),
        }),
      };
    });
    return [...costs, ...sides.filter(({ now }) => Number.isFinite(now))];
  }

  it("follows its slope to just inside each range, and without degeneracy leaves it just outside", () => {
    let [inside, outside] = [0, 0];
    for (let seed = 0; seed < 700; seed++) {
      const model = seed % 3 ? jittered(randomModel(seed), seed) : randomModel(seed);
      const solved = inDoubles(model);
      if (solved === undefined) continue;
      const base = optimum(model);
      for (const { range, now, slope, moved } of parameters(model, solved)) {
        const follows = (to: number) => Math.abs(optimum(moved(to)) - base - slope * (to - now)) < 1e-8;
        expect(range[0] <= now && now <= range[1], `seed ${seed}`).toBe(true);
        range.forEach((end, side) => {
          const outwards = side ? 1 : -1;
          const within = Number.isFinite(end) ? end + STEP * (now - end) : now + 100 * outwards;
          expect(follows(within), `seed ${seed}, inside`).toBe(true);
          inside++;
          if (!Number.isFinite(end) || solved.degenerate || solved.mayNotBeUnique) return;
          expect(follows(end + STEP * outwards), `seed ${seed}, outside`).toBe(false);
          outside++;
        });
      }
    }
    expect(inside).toBeGreaterThan(2000);
    expect(outside).toBeGreaterThan(500);
  });
});

describe.skipIf(!hasCorpus)("on Netlib, doubles give the exact ranges", () => {
  it.each(corpus("netlib").slice(0, 14))("of $name", ({ name, text }) => {
    expect(expectAgreement(parse(text()), name)).toBe(true);
  });
});
