import { compare, generate, summarize, toTables } from "@pivotkit/lab";
import { fixtures } from "@pivotkit/testing";
import { InputError, methods, solve } from "pivotkit";
import { describe, expect, it } from "vitest";
import { run } from "./runs.js";

const cubes = (...sizes) => [{ family: "klee-minty", sizes }];

describe("compare", () => {
  it("counts 2^n - 1 pivots for Dantzig's rule on Klee-Minty cubes", () => {
    const runs = compare({ models: cubes(2, 3, 8, 5), rules: ["dantzig"] });
    expect(runs.map(({ iterations }) => iterations)).toEqual([3, 7, 255, 31]);
    expect(runs[0]).toMatchObject({
      model: "klee-minty-2",
      size: 2,
      rule: "dantzig",
      seed: 1,
      objective: 25,
    });
  });

  it("makes the solves that solve makes, by model, rule and seed", () => {
    const heard = [];
    const runs = compare({
      models: [{ family: "transport", sizes: [3, 5] }],
      rules: ["random", "bland"],
      seeds: [4, 9],
      options: { phase1: "composite" },
      onRun: (_, done, total) => heard.push(`${done}/${total}`),
    });
    expect(runs.map(({ size, rule, seed }) => `${size}${rule[0]}${seed}`).join(" ")).toBe(
      "3r4 3r9 3b4 3b9 5r4 5r9 5b4 5b9",
    );
    expect(heard.at(-1)).toBe("8/8");
    for (const { size, rule, seed, counts } of runs)
      expect(counts).toEqual(
        solve(generate("transport", size, { seed }), { rule, seed, phase1: "composite" }).counts,
      );
  });

  it("runs whole methods beside rules, each with the options that it has a use for", () => {
    const own = { ...methods["criss-cross"], name: "own" };
    const runs = compare({
      models: [{ family: "transport", sizes: [4] }],
      rules: ["bland", "self-dual", own],
      options: { phase1: "composite" },
    });
    expect(runs.map(({ rule, settings }) => [rule, settings.method, settings.phase1])).toEqual([
      ["bland", "primal", "composite"],
      ["self-dual", "self-dual", "none"],
      ["own", "own", "none"],
    ]);
    expect(runs[2].counts).toEqual(solve(generate("transport", 4), { method: "criss-cross" }).counts);
  });

  it("counts the pivots that the core made in a rule's place", () => {
    const beale = fixtures("textbook").find(({ name }) => name === "beale");
    const runs = compare({ models: [{ name: "beale", model: beale.text() }], rules: ["dantzig", "bland"] });
    const [cured, alone] = summarize(runs).rules;
    expect(cured.byCore).toBeGreaterThan(0);
    expect([cured.byCore, alone.byCore]).toEqual([cured.antiCycling, 0]);
    const { head, rows } = toTables(runs)[1];
    expect(rows[0][head.indexOf("by core")]).toBe(String(cured.byCore));
  });

  it("records exact objectives as text", () => {
    const models = [{ name: "third", model: "max x st 3 x <= 1" }];
    expect(compare({ models, rules: ["bland"], options: { exact: true } })[0].objective).toBe("1/3");
  });

  it("loses only the run in which a rule throws", () => {
    const picky = {
      name: "picky",
      startPrimal(view) {
        if (view.rowCount === 3) throw new Error("not three");
        return { chooseEntering: () => view.candidates()[0] };
      },
    };
    const runs = compare({ models: cubes(3, 4), rules: [picky, "bland"] });
    expect(runs.map(({ status }) => status)).toEqual(["error", "optimal", "optimal", "optimal"]);
    expect(runs[0]).toMatchObject({ iterations: null, error: 'Rule "picky" threw: not three' });
  });

  it.each([
    [{ rules: ["dantzig", "dantzg"] }, /rule must be one of/],
    [{ rules: [undefined] }, /rule must be one of/],
    [{ rules: ["bland", "bland"] }, /rule "bland" twice/],
    [{ rules: "bland" }, /rules must be an array/],
    [{ models: cubes(2, 2) }, /twice/],
    [{ models: cubes(2, 0) }, /size/],
    [{ models: ["max x"] }, /name, model/],
    [{ seeds: [0.5] }, /whole number/],
    [{ options: { method: "dual", phase1: "composite" } }, /no use/],
  ])("refuses %j before any run", (fields, message) => {
    const attempt = () =>
      compare({ models: cubes(2), rules: ["bland"], onRun: () => expect.unreachable(), ...fields });
    expect(attempt).toThrow(message);
    expect(attempt).toThrow(InputError);
  });
});

describe("summarize", () => {
  it("totals only what all rules solved, leaving out a rule that solved nothing", () => {
    const table = { a: [2, 8, 500], b: [2, 32, null], c: [null, null, null] };
    const runs = Object.entries(table).flatMap(([rule, counts]) =>
      counts.map((count, k) => run(`m${k}`, rule, count)),
    );
    expect(summarize(runs)).toMatchObject({
      common: 2,
      rules: [
        { rule: "a", runs: 3, solved: 3, wins: 3, pivots: 10, geometricMean: expect.closeTo(4, 9) },
        { rule: "b", runs: 3, solved: 2, wins: 1, pivots: 34, geometricMean: expect.closeTo(8, 9) },
        { rule: "c", runs: 3, solved: 0, wins: 0, pivots: 0, geometricMean: null },
      ],
    });
  });

  const curve = (pivots) =>
    summarize([2, 4, 6, 8].map((size) => run(`f-${size}`, "a", pivots(size), { family: "f", size })))
      .growth[0];

  it("fits powers and exponentials", () => {
    expect(curve((n) => 5 * n ** 2).fit).toMatchObject({ better: "power", exponent: expect.closeTo(2, 9) });
    expect(curve((n) => 5 * 3 ** n).fit).toMatchObject({ better: "exponential", base: expect.closeTo(3, 9) });
    expect(curve(() => 7).fit).toMatchObject({ better: "power", exponent: expect.closeTo(0, 9) });
    expect(curve(() => 0).fit).toBeNull();
  });

  it("averages over seeds, and drops a size with an unsolved run", () => {
    const runs = [
      [2, 1, 3],
      [2, 2, 6],
      [3, 1, 9],
      [3, 2, null],
    ].map(([size, seed, pivots]) => run(`f-${size}`, "a", pivots, { family: "f", size, seed }));
    expect(summarize(runs).growth[0].points).toEqual([{ size: 2, pivots: 4.5 }]);
  });
});
