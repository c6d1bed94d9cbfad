import { readFileSync } from "node:fs";
import { compare, families, generate } from "@pivotkit/lab";
import { exactValue } from "@pivotkit/model";
import fc from "fast-check";
import { InputError, parse, solve, verify, write } from "pivotkit";
import { describe, expect, it } from "vitest";

const text = (...args) => write(generate(...args), "lp").text;

describe("klee-minty", () => {
  it("is the textbook's cube", () => {
    const path = new URL("../../../tooling/testing/fixtures/textbook/klee-minty-10.lp", import.meta.url);
    const expected = parse(readFileSync(path, "utf8"));
    const heading = { name: expected.name, objectiveName: expected.objectiveName };
    expect(write({ ...generate("klee-minty", 10), ...heading }, "lp").text).toBe(write(expected, "lp").text);
  });

  it("keeps powers past 2^53 exact, also through LP text", () => {
    const model = parse(text("klee-minty", 42));
    for (let i = 0; i < 42; i++) expect(exactValue(model, "rowUpper", i).num).toBe(5n ** BigInt(i + 1));
    expect(exactValue(generate("klee-minty", 80), "cost", 0).num).toBe(2n ** 79n);
    expect(solve(generate("klee-minty", 30), { exact: true }).objective.n).toBe(5n ** 30n);
  });
});

describe("perturbed-cube", () => {
  it.each([
    [undefined, "609/625"],
    ["1/3", "80/81"],
    [0.1, "9999/10000"],
  ])("has the optimum ε^n - 1 with ε = %s", (epsilon, optimum) => {
    const result = solve(generate("perturbed-cube", 4, { epsilon }), { exact: true });
    expect(result.objective.toFraction()).toBe(`-${optimum}`);
  });

  it.each([0, 0.5, "1/2", -0.1, "wide", NaN])("refuses ε = %s", (epsilon) => {
    expect(() => generate("perturbed-cube", 3, { epsilon })).toThrow(/epsilon must be/);
  });
});

describe("the proved counts, in fractions", () => {
  const sizes = [2, 3, 4, 5, 6, 7, 8, 9];
  const everyVertex = sizes.map((n) => 2 ** n - 1);

  it.each([
    ["klee-minty", "dantzig", everyVertex],
    ["avis-chvatal", "bland", [3, 5, 9, 15, 25, 41, 67, 109]],
    ["goldfarb", "shadow-vertex", everyVertex],
    ["goldfarb-sit", "steepest-edge", everyVertex],
  ])("%s under %s", (family, rule, counts) => {
    const runs = compare({ models: [{ family, sizes }], rules: [rule], options: { exact: true } });
    expect(runs.map(({ status, iterations }) => [status, iterations])).toEqual(
      counts.map((count) => ["optimal", count]),
    );
  });
});

describe("a family of one's own", () => {
  const boxes = {
    name: "box",
    generate: (size, { random }) => ({
      sense: "max",
      objective: new Array(size).fill(1),
      matrix: [],
      upper: Array.from({ length: size }, () => 1 + Math.floor(100 * random())),
    }),
  };

  it("gets random numbers that the size and the seed fix", () => {
    expect(generate(boxes, 3).name).toBe("box-3");
    expect(text(boxes, 3, { seed: 2 })).toBe(text(boxes, 3, { seed: 2 }));
    expect(text(boxes, 3, { seed: 2 })).not.toBe(text(boxes, 3, { seed: 3 }));
  });

  it("takes part in a study, and may give text", () => {
    const line = { name: "line", generate: (size, { seed }) => `max x st r: x <= ${size + seed}` };
    const models = [boxes, line].map((family) => ({ family, sizes: [4] }));
    expect(compare({ models, rules: ["bland"], seeds: [5] })).toMatchObject([
      { model: "box-4", family: "box", size: 4, iterations: 4 },
      { model: "line-4", objective: 9 },
    ]);
  });

  it.each([
    [null, /object with a name/],
    [{ name: "f" }, /method generate/],
    [{ name: "f", generate: () => undefined }, /Family "f" gave no model of size 2/],
    [{ name: "f", generate: async () => "max x" }, /not a promise/],
    [{ name: "f", generate: () => JSON.parse("{") }, /Family "f" gave no model of size 2: .*JSON/],
  ])("refuses %j", (family, message) => {
    expect(() => generate(family, 2)).toThrow(message);
    expect(() => generate(family, 2)).toThrow(InputError);
  });
});

describe("every family", () => {
  it("has a proven optimum, and reads back from text", () => {
    const cases = [fc.constantFrom(...Object.keys(families)), fc.integer({ min: 1, max: 7 }), fc.integer()];
    const property = fc.property(...cases, (family, size, seed) => {
      const model = generate(family, size, { seed });
      // LP text rounds thirds, and says so.
      const asLp = write(model, "lp");
      const result = solve(asLp.warnings.length === 0 ? asLp.text : write(model, "json").text, {
        exact: true,
      });
      expect(result.status).toBe("optimal");
      expect(verify(model, result).valid).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it.each(Object.entries(families))("%s depends on the seed only if it says so", (family, { seeded }) => {
    expect(text(family, 4, { seed: 7 })).toBe(text(family, 4, { seed: 7 }));
    expect(text(family, 4, { seed: 7 }) !== text(family, 4, { seed: 8 })).toBe(seeded);
  });

  // Saved studies and published tables name a model by its family, size and seed alone.
  it("gives the models that earlier releases gave", () => {
    const models = Object.keys(families).map((family) => generate(family, 3, { seed: 7 }));
    const numbers = models.map(
      ({ name, cost, rowUpper, matrix }) => `${name}: ${[cost, rowUpper, matrix.value].join(" | ")}`,
    );
    expect(numbers).toMatchInlineSnapshot(`
      [
        "klee-minty-3: 4,2,1 | 5,25,125 | 1,4,8,1,4,1",
        "perturbed-cube-3: 0,0,-1 | Infinity,1,Infinity,1,Infinity,1 | 1,1,-0.4,0.4,1,1,-0.4,0.4,1,1",
        "random-3: 3,1,3 | 18,65,13,85,52,17,49,98,300 | -8,7,6,-1,-2,-7,-4,4,1,-6,7,-7,7,5,8,-5,-8,1,-6,6,4,-3,-7,-4,7,-8,1",
        "degenerate-3: 3,1,3 | 0,0,0,0,85,52,17,49,300 | -8,8,-6,-7,-1,-2,-7,-4,1,-6,-7,-2,4,7,5,8,-5,1,-6,-7,-6,-9,-3,-7,-4,7,1",
        "transport-3: 82,62,82,16,72,5,46,87,34 | 34,17,36,37,14,36 | 1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1",
        "assignment-3: 27,9,30,8,19,19,10,86,87 | 1,1,1,1,1,1 | 1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1",
        "avis-chvatal-3: 0.1111111111111111,0.3333333333333333,1 | 1,1,1 | 1,0.6666666666666666,0.2222222222222222,1,0.6666666666666666,1",
        "goldfarb-3: 0.11666666666666667,0.43333333333333335,1 | 1,1,1 | 1,0.6666666666666666,0.16666666666666666,1,0.6666666666666666,1",
        "goldfarb-sit-3: 21,10,4 | 1,6,36,1,1,1 | 1,4,8,-8,-16,-32,1,4,-8,-16,1,-8",
      ]
    `);
  });

  it("has the promised shape", () => {
    expect(generate("random", 5).matrix).toMatchObject({ rows: 15, columns: 5 });
    expect(generate("random", 5, { rows: 4 }).matrix).toMatchObject({ rows: 4, columns: 5 });
    expect(generate("transport", 3).matrix).toMatchObject({ rows: 6, columns: 9 });
    expect(solve(generate("degenerate", 12), { rule: "dantzig" }).counts.degenerate).toBeGreaterThan(0);
  });

  it.each([
    [["klee-mnty", 3], /Did you mean "klee-minty"/],
    [["__proto__", 3], /no family/],
    [["random", 0], /from 1 to 1000, not 0/],
    [["random", 2.5], /whole number/],
    [["random", 1e9], /from 1 to 1000/],
    [["random", 3, { seed: 0.5 }], /seed/],
    [["random", 3, { epsilon: 0.1 }], /Only the family/],
    [["transport", 3, { rows: 4 }], /Only the families/],
    [["random", 3, { sead: 4 }], /no option "sead"/],
  ])("refuses %j", (args, message) => {
    expect(() => generate(...args)).toThrow(message);
    expect(() => generate(...args)).toThrow(InputError);
  });
});
