// Every result here is worked out by hand, so these tests need no solver.
import { verify } from "@pivotkit/analysis";
import { fraction } from "@pivotkit/exact";
import { parse } from "@pivotkit/formats";
import { createModel, InputError } from "@pivotkit/model";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const workshop = parse(
  "max 3 chairs + 2 tables st wood: 2 chairs + tables <= 4 labour: 2 chairs + 3 tables <= 6",
);
const best = {
  status: "optimal",
  objective: 6.5,
  values: { chairs: 1.5, tables: 1 },
  activities: { wood: 4, labour: 6 },
  duals: { wood: 1.25, labour: 0.25 },
  reducedCosts: { chairs: 0, tables: 0 },
};
const exactBest = {
  status: "optimal",
  objective: fraction(13n, 2n),
  values: { chairs: fraction(3n, 2n), tables: fraction(1n) },
  duals: { wood: fraction(5n, 4n), labour: fraction(1n, 4n) },
};

function faults(text: string | typeof workshop, result: unknown) {
  const report = verify(typeof text === "string" ? parse(text) : text, result);
  expect(report.valid).toBe(report.violations.length === 0);
  return report.violations.map(({ check, name }) => (name === undefined ? check : `${check} ${name}`));
}

const optimal = (objective: unknown, values: object, duals?: object) => ({
  status: "optimal",
  objective,
  values,
  duals,
});
const infeasible = (farkas: object) => ({ status: "infeasible", farkas });

describe("an optimum", () => {
  it("is proved in doubles, in fractions and from JSON", () => {
    expect(verify(workshop, best)).toMatchObject({ valid: true, proves: "optimal", exact: false, notes: [] });
    for (const result of [exactBest, structuredClone(exactBest), JSON.parse(JSON.stringify(exactBest))]) {
      expect(verify(workshop, result)).toMatchObject({ valid: true, proves: "optimal", exact: true });
    }
  });

  it.each([
    [{ objective: 6.5000001 }, "objective"],
    [{ values: { chairs: 1.5, tables: 1.00001 } }, "constraint labour"],
    [{ values: { chairs: -1, tables: 1 } }, "bound chairs"],
    [{ activities: { wood: 3.99999, labour: 6 } }, "activity wood"],
    [{ reducedCosts: { chairs: 0, tables: -1e-5 } }, "reduced-cost tables"],
    [{ duals: { wood: 1.2, labour: 0.25 } }, "dual-feasibility chairs"],
    [{ duals: { wood: 2, labour: -0.5 } }, "dual-feasibility labour"],
    [{ duals: { wood: 2, labour: 0 } }, "complementary-slackness chairs"],
    [
      { objective: 6, values: { chairs: 2, tables: 0 }, activities: undefined },
      "complementary-slackness labour",
    ],
    [{ duals: { wood: 2, labour: 0.25 } }, "duality-gap"],
  ])("is refused with %j", (change, fault) => {
    expect(faults(workshop, { ...best, ...change })).toContain(fault);
  });

  it("names the largest violations first, in words", () => {
    const report = verify(workshop, optimal(8.5, { chairs: 1.5, tables: 2 }, best.duals));
    expect(report.violations[0]).toEqual({
      check: "constraint",
      name: "labour",
      amount: 3,
      message: 'constraint "labour" is 9, past its upper bound 6 by 3',
    });
    expect(report).toMatchObject({
      proves: "nothing",
      largest: { constraint: { name: "labour", amount: 3 } },
    });
    expect(JSON.parse(JSON.stringify(report))).toEqual(report);
  });

  it("lists five violations of a kind, and counts the rest", () => {
    const names = [..."abcdefgh"];
    const values = Object.fromEntries(names.map((name, k) => [name, -1 - k]));
    const model = createModel({ sense: "min", objective: values, constraints: {} });
    const report = verify(model, { status: "time-limit", objective: 204, values });
    expect(report.violations.map(({ name }) => name)).toEqual([..."hgfed"]);
    expect(report.violationCount).toBe(8);
  });

  it("takes the tolerances that it is given", () => {
    const near = optimal(6.50000002, { chairs: 1.5, tables: 1.00000001 }, best.duals);
    expect(verify(workshop, near)).toMatchObject({
      valid: true,
      largest: { constraint: { name: "labour" } },
    });
    expect(verify(workshop, near, { tolerances: { feasibility: 1e-9 } }).valid).toBe(false);
    expect(() => verify(workshop, near, { tolerances: { feasibility: NaN } })).toThrow(InputError);
  });

  it("gets no tolerance when exact, even below the range of doubles", () => {
    const tables = `${10n ** 400n + 1n}/${10n ** 400n}`;
    const result = { ...exactBest, values: { chairs: "3/2", tables } };
    expect(faults(workshop, result)).toContain("constraint wood");
  });

  it("is held to the model's exact numbers", () => {
    const model = "max 0.1 x st cap: 1/3 x <= 1.00000000000000000001";
    const x = "3.00000000000000000003";
    expect(faults(model, optimal("0.300000000000000000003", { x }, { cap: "3/10" }))).toEqual([]);
    expect(faults(model, optimal("3/10", { x: 3 }, { cap: "3/10" }))).toContain(
      "complementary-slackness cap",
    );
  });
});

describe("a badly scaled model", () => {
  const tiny = "max 3 ore + 2 slag st trace: 4e-10 ore + 5e-10 slag <= 2e-6";

  it("holds a row of tiny coefficients to its own scale", () => {
    expect(faults(tiny, optimal(15000, { ore: 5000, slag: 0 }, { trace: 7.5e9 }))).toEqual([]);
    expect(faults(tiny, optimal(15003, { ore: 5001, slag: 0 }, { trace: 7.5e9 }))).toContain(
      "constraint trace",
    );
    expect(faults(tiny, optimal(14997, { ore: 4999, slag: 0 }, { trace: 7.5e9 }))).toContain("duality-gap");
  });

  it("holds tiny costs to their own scale", () => {
    const model = "max 3e-12 x + 2e-12 y st cap: x + y <= 4";
    expect(faults(model, optimal(12e-12, { x: 4, y: 0 }, { cap: 3e-12 }))).toEqual([]);
    expect(faults(model, optimal(8e-12, { x: 0, y: 4 }, { cap: 2e-12 }))).toEqual(["dual-feasibility x"]);
    expect(faults(model, optimal(13e-12, { x: 4, y: 0 }, { cap: 3e-12 }))).toEqual(["objective"]);
  });

  it.each([
    ["a huge bound", "st r: y >= 1 s: x >= 0 bounds x <= 1e12"],
    ["a huge right-hand side", "st r: y >= 1 s: x <= 1e12"],
    ["no bound", "st r: y >= 1 s: x >= 0"],
  ])("refuses a small reduced cost against %s", (_, rest) => {
    const result = optimal(1, { x: 0, y: 1 }, { r: 1, s: 0 });
    expect(faults(`min y - 1e-10 x ${rest}`, result)).toContain("duality-gap x");
  });

  it("refuses a small price against no bound, also where no variable can move alone", () => {
    const model = "min y - 1e-10 x st r: y >= 1 s: x - z = 0 t: x - z >= 0";
    const values = { x: 0, y: 1, z: 0 };
    expect(faults(model, optimal(1, values, { r: 1, s: 0, t: 0 }))).toEqual(["dual-feasibility x"]);
    expect(faults(model, optimal(1, values, { r: 1, s: 0, t: -1e-10 }))).toContain("dual-feasibility t");
  });

  it("refuses a small dual of the wrong sign that hides a large reduced cost", () => {
    const result = optimal(0, { x: 0 }, { r: -1e-9 });
    expect(faults("min -x st r: 1e9 x >= 0 bounds x <= 10", result)).toEqual(["dual-feasibility r"]);
    expect(faults("min -x st r: 0 <= 1e9 x <= 1e10", result)).toContain("complementary-slackness r");
  });

  it("accepts rounding in a reduced cost against a huge bound", () => {
    const result = optimal(1, { x: 1 }, { r: 1 + 1e-13 });
    expect(faults("min x st r: x >= 1 bounds -1e20 <= x <= 1e20", result)).toEqual([]);
  });

  it("refuses duals so large that they swallow a cost, or overflow", () => {
    const model = "min -x st a: x - y = 0 b: x - y = 0 bounds x <= 1";
    expect(faults(model, optimal(0, { x: 0, y: 0 }, { a: 1e20, b: -1e20 }))).toContain(
      "complementary-slackness x",
    );
    expect(faults(model, optimal(0, { x: 0, y: 0 }, { a: 1e308, b: -1e308 }))).toContain("form");
  });

  it("accepts a slack whose price is nothing beside the objective", () => {
    const result = optimal(1e15 + 1, { x: 1, y: 1 }, { r: 1e15 });
    expect(faults("min 1e15 x + y st r: x >= 1", result)).toEqual([]);
  });

  it("accepts huge duals that a model calls for", () => {
    const model = "max z st a: x <= 0 b: y - 1e8 x <= 0 c: z - 1e8 y <= 0";
    expect(faults(model, optimal(0, { x: 0, y: 0, z: 0 }, { a: 1e16, b: 1e8, c: 1 }))).toEqual([]);
  });

  it("does not let a large constant hide a wrong objective", () => {
    expect(faults("min x + 1e12 st r: x >= 1", optimal(1e12 + 2, { x: 1 }, { r: 1 }))).toEqual(["objective"]);
  });
});

describe.each([1e-12, 1, 1e12])("a certificate scaled by %d", (scale) => {
  const clash = "min x st low: x + y >= 3 high: x + y <= 2";

  it("proves a model infeasible", () => {
    expect(verify(parse(clash), infeasible({ low: scale, high: -scale })).proves).toBe("infeasible");
  });

  it("is refused with wrong multipliers", () => {
    expect(faults(clash, infeasible({ low: -scale, high: scale }))).toContain("farkas low");
    expect(faults(clash, infeasible({ low: 1.000001 * scale, high: -scale }))).toContain("farkas x");
    expect(faults(clash, infeasible({ low: scale, high: -2 * scale }))).toEqual(["farkas"]);
    expect(faults(clash, infeasible({ low: 0, high: 0 }))).toEqual(["farkas"]);
  });

  it("cannot prove a feasible model infeasible", () => {
    const farkas = { low: (1 + 1e-10) * scale, high: -scale };
    expect(faults("min x st low: x >= 1 high: x <= 1", infeasible(farkas))).toEqual(["farkas"]);
    expect(faults("min x st r: 1e-12 x >= 1", infeasible({ r: scale }))).toEqual(["farkas x"]);
    const far = "min x st low: x - y >= 1 high: x - 1.0000000001 y <= 0 bounds y <= 1e12";
    expect(faults(far, infeasible({ low: scale, high: -scale }))).toEqual(["farkas"]);
  });

  it("proves a model unbounded, from a feasible point only", () => {
    const model = "max x - z st r: x - y <= 1";
    const along = (x: number, y: number, z: number) => ({
      status: "unbounded",
      objective: 1,
      values: { x: 1, y: 0, z: 0 },
      ray: { x: x * scale, y: y * scale, z: z * scale },
    });
    expect(verify(parse(model), along(1, 1, 0)).proves).toBe("unbounded");
    expect(faults(model, along(1, 0.999999, 0))).toEqual(["ray r"]);
    expect(faults(model, along(0, 0, -1))).toEqual(["ray z"]);
    expect(faults(model, along(1, 1, 1))).toEqual(["ray"]);
    expect(faults("max x - z st r: x - y <= 0.5", along(1, 1, 0))).toEqual(["constraint r"]);
    expect(faults("max x - z st r: 1e-12 x + 0 y <= 1", along(1, 0, 0))).toEqual(["ray r"]);
  });
});

describe("infeasibility", () => {
  it("is proved exactly, by however little", () => {
    const farkas = infeasible({ low: "1", high: "-1" });
    expect(faults("min x st low: x >= 1.00000000000000000001 high: x <= 1", farkas)).toEqual([]);
    expect(faults("min x st low: x >= 1 high: x <= 1", farkas)).toEqual(["farkas"]);
  });

  it("is proved by a lower bound of infinity, which no point meets", () => {
    const model = { ...workshop, rowLower: Float64Array.of(Infinity, -Infinity) };
    expect(faults(model, { status: "infeasible", crossed: { constraint: "wood" } })).toEqual([]);
    expect(faults(model, best)).toEqual(["constraint wood"]);
  });

  it("is proved by bounds that cross", () => {
    const model = createModel({
      sense: "min",
      objective: { x: 1 },
      constraints: { x: { terms: { x: 1 }, min: 2, max: 1 } },
      variables: { y: { min: 4.5, max: 3 }, z: { min: -0.8, max: -0.2, integer: true } },
    });
    const check = (crossed: unknown, rest = {}) => faults(model, { status: "infeasible", crossed, ...rest });
    expect(
      [{ variable: "y" }, { variable: "z" }, { constraint: "x" }].flatMap((name) => check(name)),
    ).toEqual([]);
    expect(check({ variable: "x" })).toEqual(["crossed x"]);
    expect(check({ variable: "z" }, { relaxed: true })).toEqual(["crossed z"]);
    expect(check({ constraint: "y" })).toEqual(["form y"]);
    expect(check(null)).toEqual(["form"]);
  });
});

describe("a result that proves less", () => {
  const plant = parse(`min 2 own + 900 plant + 50 bought
    st demand: own + bought >= 4
       link: own - 1000000000 plant <= 0
    binary plant`);

  it("is an integer point, whose bound is not checked", () => {
    const result = { ...optimal(200, { own: 0, plant: 0, bought: 4 }, { demand: 7 }), integersFixed: true };
    const report = verify(plant, result);
    expect(report).toMatchObject({ valid: true, proves: "feasible" });
    expect(report.notes).toEqual([
      expect.stringMatching(/bound.*not checked/),
      expect.stringMatching(/no proof/),
    ]);
  });

  it("must be whole, and feasible as rounded", () => {
    expect(faults(plant, optimal(458, { own: 4, plant: 0.5, bought: 0 }))).toEqual(["integrality plant"]);
    expect(faults(plant, optimal(8.0000036, { own: 4, plant: 4e-9, bought: 0 }))).toContain(
      "constraint link",
    );
    expect(faults(plant, optimal("8.0000036", { own: "4", plant: "4e-9", bought: "0" }))).toEqual([
      "integrality plant",
    ]);
  });

  it("is a relaxation, checked as an LP", () => {
    const point = { own: 4, plant: 4e-9, bought: 0 };
    const result = { ...optimal(8.0000036, point, { demand: 2.0000009, link: -9e-7 }), relaxed: true };
    expect(verify(plant, result)).toMatchObject({
      proves: "optimal",
      notes: [expect.stringMatching(/as an LP/)],
    });
    expect(verify(plant, { ...result, duals: undefined }).valid).toBe(false);
  });

  it("is an integer infeasibility, which is not checked unless it has multipliers", () => {
    const report = verify(plant, { status: "infeasible" });
    expect(report).toMatchObject({
      valid: true,
      proves: "nothing",
      notes: [expect.stringMatching(/not checked/)],
    });
    expect(verify(plant, infeasible({ demand: 1, link: 0 })).valid).toBe(false);
    expect(faults(plant, { ...optimal(200, { own: 0, plant: 0, bought: 4 }), status: "infeasible" })).toEqual(
      ["form"],
    );
  });

  it("is a stopped solve", () => {
    const notes = [expect.stringMatching(/no verdict/)];
    expect(verify(workshop, { ...best, status: "time-limit" })).toMatchObject({
      valid: true,
      proves: "feasible",
      notes,
    });
    expect(verify(workshop, { status: "cycled" })).toMatchObject({ valid: false, proves: "nothing", notes });
  });
});

describe("a malformed result", () => {
  it.each([
    [null, "the result is null"],
    [{}, "the status is missing"],
    [{ ...best, status: "solved" }, 'the status "solved" is unknown'],
    [{ status: "infeasible" }, 'the field "farkas" is missing'],
    [{ ...best, status: "unbounded" }, 'the field "ray" is missing'],
    [{ ...best, duals: undefined, integersFixed: true }, 'the field "duals" is missing'],
    [{ ...best, objective: null }, "the objective is null"],
    [{ ...best, values: [1.5, 1] }, 'the field "values" is an array'],
    [{ ...best, values: { chairs: 1.5 } }, 'in "values", the entry of "tables" is missing'],
    [{ ...best, values: { ...best.values, stools: 0 } }, '"stools", which is not a variable'],
    [{ ...best, duals: { wood: NaN, labour: 0.25 } }, '"wood" is NaN, not a finite number'],
    [{ ...best, duals: { wood: "1.25", labour: 0.25 } }, "otherwise in doubles"],
    [{ ...exactBest, objective: 6.5 }, "otherwise exact"],
    [{ ...exactBest, objective: "13/0" }, "not a finite number"],
    [{ ...exactBest, objective: "1e999999999" }, "not a finite number"],
  ])("is invalid with the reason: %#", (result, reason) => {
    expect(verify(workshop, result)).toMatchObject({
      valid: false,
      summary: expect.stringContaining(reason),
    });
  });

  it("never throws, whatever a field or an entry holds", () => {
    const junk = fc.anything({
      withBigInt: true,
      withNullPrototype: true,
      withTypedArray: true,
      withMap: true,
    });
    const fields = fc.constantFrom(...Object.keys(best), "farkas", "ray", "crossed");
    const statuses = fc.constantFrom("optimal", "infeasible", "unbounded", "cancelled");
    const property = fc.property(
      fc.constantFrom(best, exactBest),
      statuses,
      fields,
      junk,
      (base, status, field, bad) => {
        for (const content of [
          bad,
          { chairs: bad, tables: 1 },
          { wood: bad, labour: 1 },
          { variable: bad },
        ]) {
          const report = verify(workshop, { ...base, status, [field]: content });
          expect(["infeasible", "unbounded"]).not.toContain(report.proves);
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("is not filled in from an object's prototype", () => {
    const model = "min __proto__ + constructor st toString: __proto__ + constructor >= 1";
    const values = JSON.parse('{ "__proto__": 1, "constructor": 0 }');
    expect(faults(model, optimal(1, values, { toString: 1 }))).toEqual([]);
    expect(verify(parse(model), optimal(1, values, {})).summary).toContain('"toString" is missing');
  });
});
