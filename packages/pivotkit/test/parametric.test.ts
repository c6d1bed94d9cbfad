import { corpus, hasCorpus } from "@pivotkit/testing";
import { InputError, parametric, parse } from "pivotkit";
import { describe, expect, it } from "vitest";
import { differenceFrom, piecesFault, seededCase } from "./parametric-judge.js";

const WORKSHOP = `maximize 3 chairs + 2 tables subject to
  wood: 2 chairs + tables <= 4
  labour: 2 chairs + 3 tables <= 6`;

const text = (value) => (typeof value === "object" ? value.toFraction() : String(value ?? ""));
const outline = (model, options) =>
  parametric(model, { ...options, exact: true }).pieces.map(({ from, to, status, objective, slope }) =>
    [from, to, status, objective, slope].map(text).join(" ").trim(),
  );

describe("parametric", () => {
  it("follows a right-hand side from no point at all to where it stops binding", () => {
    expect(outline(WORKSHOP, { rhs: { wood: 1 }, from: -5, to: 20 })).toEqual([
      "-5 -4 infeasible",
      "-4 -2 optimal 0 2",
      "-2 2 optimal 4 5/4",
      "2 20 optimal 9 0",
    ]);
  });

  it("follows a cost over all numbers", () => {
    expect(outline(WORKSHOP, { cost: { chairs: 1 } })).toEqual([
      "-Infinity -5/3 optimal 4 0",
      "-5/3 1 optimal 4 3/2",
      "1 Infinity optimal 8 2",
    ]);
  });

  it("gives the points, and how they move", () => {
    const [{ at, values, rates }] = parametric(WORKSHOP, { rhs: { wood: 1 }, from: 0, to: 1 }).pieces;
    expect({ at, values, rates }).toEqual({
      at: 0,
      values: { chairs: expect.closeTo(1.5, 9), tables: expect.closeTo(1, 9) },
      rates: { chairs: expect.closeTo(0.75, 9), tables: expect.closeTo(-0.5, 9) },
    });
  });

  it("finds the one t at which a free variable is bounded, also where no double is that t", () => {
    const model = "min x + y st r: y >= 2 bounds x free";
    const options = { cost: { x: -3, y: 3 } };
    expect(outline(model, options)).toEqual([
      "-Infinity 1/3 unbounded",
      "1/3 1/3 optimal 4 6",
      "1/3 Infinity unbounded",
    ]);
    const [exact, rounded] = [true, false].map((exact) => parametric(model, { ...options, exact }).pieces);
    expect(differenceFrom(exact, rounded)).toBeUndefined();
  });

  it("gives the limit as the objective at an open end", () => {
    expect(outline("min x st r: x >= 0 bounds x free", { rhs: { r: "1/2" } })).toEqual([
      "-Infinity Infinity optimal -Infinity 1/2",
    ]);
  });

  it.each([1e-9, 1e9])("takes a direction of size %d", (size) => {
    for (const options of [{ rhs: { wood: size } }, { cost: { chairs: size } }]) {
      const [exact, rounded] = [true, false].map(
        (exact) => parametric(WORKSHOP, { ...options, exact }).pieces,
      );
      expect(rounded.length).toBe(exact.length);
      for (const k of [1, 2]) expect(rounded[k].from / Number(exact[k].from)).toBeCloseTo(1, 9);
    }
  });

  it("sees the bends near zero beside a breakpoint at 1e18", () => {
    const model = "min y st r: x = 0 \n a: y + 2 x >= 0 \n b: y + x >= 1 bounds -1e18 <= x <= 5 \n y free";
    const lines = parametric(model, { rhs: { r: 1 } }).pieces.slice(1, -1);
    expect(lines.map(({ to, slope, intercept }) => [to, slope, intercept])).toEqual([
      [-1, -2, 0],
      [5, -1, 1],
    ]);
  });

  it("says so when the time is up", () => {
    expect(outline(WORKSHOP, { rhs: { wood: 1 }, timeLimit: 0 })).toEqual(["-Infinity Infinity time-limit"]);
  });

  it("agrees with fresh solves on seeded models, in both number types", () => {
    const shapes = new Set();
    for (let seed = 0; seed < 300; seed++) {
      const { model, options } = seededCase(seed);
      const { pieces } = parametric(model, { ...options, exact: true });
      expect(piecesFault(model, options, pieces), `seed ${seed}`).toBeUndefined();
      expect(differenceFrom(pieces, parametric(model, options).pieces), `seed ${seed}`).toBeUndefined();
      shapes.add(pieces.map(({ status }) => status[0]).join(""));
    }
    expect([...shapes]).toEqual(expect.arrayContaining(["i", "u", "oo", "iooi", "iui", "uo", "ou"]));
  });

  it.each([465, 931, 1085])("agrees where a solve has to go on in fractions, with seed %i", (seed) => {
    const { model, options } = seededCase(seed, 14);
    const [exact, rounded] = [true, false].map((exact) => parametric(model, { ...options, exact }).pieces);
    expect(differenceFrom(exact, rounded)).toBeUndefined();
  });

  it.skipIf(!hasCorpus)("agrees with fresh solves on a Netlib model", () => {
    const model = parse(
      corpus("netlib")
        .find(({ name }) => name === "sc50a")
        .text(),
    );
    for (const moving of [
      { rhs: { [model.constraintNames[4]]: 1 } },
      { cost: { [model.variableNames[9]]: 1 } },
    ]) {
      const options = { ...moving, from: -Infinity, to: Infinity };
      const { pieces } = parametric(model, { ...options, exact: true });
      expect(pieces.length).toBeGreaterThan(2);
      expect(piecesFault(model, options, pieces)).toBeUndefined();
      expect(differenceFrom(pieces, parametric(model, options).pieces)).toBeUndefined();
    }
  });

  it.each([
    [undefined, /must be an object/],
    [{}, /either rhs or cost/],
    [{ rhs: { wood: 1 }, cost: { chairs: 1 } }, /either rhs or cost/],
    [{ rhs: {} }, /at least one constraint/],
    [{ rhs: { wod: 1 } }, /Did you mean "wood"/],
    [{ cost: { wood: 1 } }, /not a variable/],
    [{ rhs: { wood: "much" } }, /rhs.*wood/],
    [{ rhs: { wood: 1 }, from: 2, to: 1 }, /not be above/],
    [{ rhs: { wood: 1 }, from: Infinity }, /cannot be Infinity/],
    [{ rhs: { wood: 1 }, to: Number.NaN }, /option to must be a number/],
    [{ rhs: { wood: 1 }, to: "far" }, /options.*to/],
    [{ rhs: { wood: 1 }, form: 0 }, /Did you mean "from"/],
  ])("refuses %j", (options, message) => {
    expect(() => parametric(WORKSHOP, options)).toThrow(message);
    expect(() => parametric(WORKSHOP, options)).toThrow(InputError);
  });

  it("takes an integer model only with relax", () => {
    const model = `${WORKSHOP}\ngeneral chairs`;
    expect(() => parametric(model, { rhs: { wood: 1 } })).toThrow(/relax/);
    expect(outline(model, { rhs: { wood: 1 }, relax: true })).toEqual(
      outline(WORKSHOP, { rhs: { wood: 1 } }),
    );
  });
});
