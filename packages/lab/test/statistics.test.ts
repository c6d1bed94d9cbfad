// The expected values are those of SciPy 1.17.
import { createHash } from "node:crypto";
import { compare, comparePair, profileSeries, summarize, toCsv, toTables } from "@pivotkit/lab";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { normalTail, studentQuantile } from "../src/study/distributions.js";
import { sha256 } from "../src/study/sha256.js";
import { signedRankTest } from "../src/study/signed-ranks.js";
import { run } from "./runs.js";

const near = (value) => expect.closeTo(value, 7);
const runsOf = (table) =>
  Object.entries(table).flatMap(([rule, counts]) => counts.map((count, k) => run(`m${k}`, rule, count)));

describe("distributions", () => {
  it.each([
    [1, 12.706204736174694],
    [2, 4.302652729749462],
    [3, 3.1824463052837078],
    [4, 2.7764451051977934],
    [9, 2.262157162798205],
    [30, 2.0422724563012378],
    [999, 1.9623414611334493],
  ])("Student's t with %i degrees of freedom", (freedom, quantile) => {
    expect(studentQuantile(0.95, freedom)).toBeCloseTo(quantile, 10);
  });

  it.each([
    [0, 0.5],
    [1, 0.15865525393145707],
    [2.999, 0.0013543365337271057],
    [3, 0.0013498980316300933],
    [20, 2.7536241186061556e-89],
  ])("the normal tail beyond %d", (z, tail) => expect(normalTail(z) / tail).toBeCloseTo(1, 10));

  it.each([
    ["Darwin's maize", [6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75], 0.041259765625],
    ["a tie and a zero", [15, -7, 5, 20, 0, -9, 17, -12, 5, -10], 0.6328125],
    ["many values", Array.from({ length: 300 }, (_, k) => ((k * 7) % 23) - 9), 1.9666645704501537e-6],
    ["no difference", [0, 0], 1],
  ])("the signed-rank test on %s", (_, differences, p) => {
    expect(signedRankTest(differences) / p).toBeCloseTo(1, 10);
  });
});

it("SHA-256 agrees with Node's", () => {
  const property = fc.property(fc.array(fc.uint8Array({ maxLength: 130, size: "max" })), (parts) => {
    expect(sha256(parts)).toBe(createHash("sha256").update(Buffer.concat(parts)).digest("hex"));
  });
  fc.assert(property, { seed: 1 });
});

describe("spread", () => {
  it("describes a model's runs over the seeds", () => {
    const runs = [2, 4, 4, 4, 5, 5, 7, 9].map((pivots, seed) => run("m", "a", pivots, { seed }));
    expect(summarize(runs).spread).toEqual([
      {
        ...{ model: "m", rule: "a", count: 8, mean: 5, least: 2, median: 4.5, most: 9 },
        deviation: near(2.138089935299395),
        interval: [near(3.21251208176379), near(6.787487918236209)],
      },
    ]);
  });

  it("gives the geometric mean an interval", () => {
    const [{ interval }] = summarize(runsOf({ a: [2, 4, 8] })).rules;
    const factor = 2 ** (4.302652729749462 / Math.sqrt(3));
    expect(interval).toEqual([near(4 / factor), near(4 * factor)]);
  });
});

describe("a paired comparison", () => {
  const runs = runsOf({
    a: [125, 115, 130, 140, 140, 115, 140, 125, 140, 135, 1, 1, null, null],
    b: [110, 122, 125, 120, 140, 124, 123, 137, 135, 145, null, null, 1, null],
  });

  it("covers what both solved, and counts the rest", () => {
    expect(comparePair(runs, "a", "b")).toEqual({
      ...{ rule: "a", baseline: "b", pairs: 10, fewer: 4, equal: 1, more: 5, onlyRule: 2, onlyBaseline: 1 },
      ratio: { mean: near(1.0191272226905117), interval: [near(0.95313806), near(1.08968505)] },
      difference: { mean: near(2.4), interval: [near(-6.132461791031217), near(10.932461791031217)] },
      pValue: near(0.65234375),
    });
  });

  it("is made with the first rule, or with the baseline that is named", () => {
    expect(summarize(runs).pairs).toEqual([comparePair(runs, "b", "a")]);
    expect(toTables(runs, { baseline: "b" }).at(-1)).toMatchObject({
      title: "Paired with b",
      rows: [["a", "4", "1", "5", "2:1", "1.019", "[0.953, 1.090]", "0.652"]],
    });
    expect(() => summarize(runs, { baseline: "c" })).toThrow('no rule "c"');
    expect(() => comparePair(runs, "a", "a")).toThrow("two rules");
  });

  it("has no figures without pairs", () => {
    const apart = runsOf({ a: [1, null], b: [null, 1] });
    expect(comparePair(apart, "a", "b")).toMatchObject({ pairs: 0, ratio: null, pValue: null });
  });
});

describe("seeds", () => {
  const study = (family, rules, count) =>
    compare({
      models: [{ family, sizes: [5, 6] }],
      rules,
      seeds: Array.from({ length: count }, (_, k) => k + 1),
    });

  it("add nothing where neither the model nor the rule draws on them", () => {
    const figures = (runs) => {
      const { provenance, ...summary } = summarize(runs.map((each) => ({ ...each, seconds: 1 })));
      return [summary, profileSeries(runs)];
    };
    const [one, many] = [1, 4].map((count) => study("klee-minty", ["dantzig", "bland"], count));
    expect(figures(many)).toEqual(figures(one));
    expect(summarize(many).rules[0]).toMatchObject({ runs: 2, solved: 2, pivots: 31 + 63 });
    const [header, ...lines] = toCsv(many.slice(0, 4)).trim().split("\n");
    const repeats = header.split(",").indexOf("repeats");
    expect(lines.map((line) => line.split(",")[repeats])).toEqual(["", "1", "1", "1"]);
  });

  it("give a random rule a spread, and a fixed model no more weight", () => {
    const { rules, spread, pairs, common } = summarize(study("klee-minty", ["dantzig", "random"], 6));
    expect(rules.map(({ runs }) => runs)).toEqual([2, 12]);
    expect(spread.map(({ count }) => count)).toEqual([1, 6, 1, 6]);
    expect([common, pairs[0].pairs]).toEqual([2, 2]);
  });

  it("give a seeded family a problem each", () => {
    expect(summarize(study("transport", ["dantzig", "bland"], 3)).pairs[0].pairs).toBe(6);
  });

  it("give a user's family as many problems as it has different models", () => {
    const family = { name: "f", generate: (size, { seed }) => `max x st x <= ${size + (seed % 2)}` };
    expect(summarize(study(family, ["bland"], 5)).common).toBe(4);
  });
});
