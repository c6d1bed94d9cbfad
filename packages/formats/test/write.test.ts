import { createModel } from "@pivotkit/model";
import { corpus, fixtures, hasCorpus, openHighs } from "@pivotkit/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeText, formatConstraint, parse, write } from "../src/index.js";
import { randomModel, read, summary } from "./support.js";

const highs = await openHighs();
const FORMATS = ["mps", "lp", "json"] as const;

/** The numbers by position, in a shape that HiGHS's model has too. `sides` lists the rows to take. */
function numbers(lp, sides = Array.from(lp.rowLower, (lower, i) => [i, lower, lp.rowUpper[i]])) {
  const { start, index, value } = lp.matrix;
  const terms = Array.from(lp.rowLower, () => "");
  for (let j = 0; j < lp.cost.length; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) terms[index[k]] += ` ${j}:${value[k]}`;
  }
  // HiGHS adds a range to its side in doubles, which may be off in the last digit.
  const rows = sides.map(
    ([i, lower, upper]) => `${lower.toPrecision(14)} ${upper.toPrecision(14)}${terms[i]}`,
  );
  return [
    lp.sense,
    lp.offset + 0,
    lp.cost.join(),
    lp.lower.join(),
    lp.upper.join(),
    lp.integer.join(),
    rows.join("\n"),
  ];
}

function readByHighs(data, format) {
  const lp = highs.withModel({ format, data }, (model) => model.getLp("csc"));
  return numbers({
    ...lp,
    sense: lp.sense < 0 ? "max" : "min",
    cost: lp.colCost,
    lower: lp.colLower,
    upper: lp.colUpper,
    integer: Array.from(lp.colCost, (_, j) => lp.integrality?.[j] ?? 0),
    matrix: { start: lp.matrix.starts, index: lp.matrix.indices, value: lp.matrix.values },
  });
}

function withRangesSplit(model) {
  return [...model.rowLower].flatMap((lower, i) => {
    const upper = model.rowUpper[i];
    const isRange = Number.isFinite(upper - lower) && lower !== upper;
    return isRange
      ? [
          [i, lower, Infinity],
          [i, -Infinity, upper],
        ]
      : [[i, lower, upper]];
  });
}

function expectRoundTrips(model) {
  const expected = numbers(model);
  for (const format of FORMATS) {
    const { text, warnings } = write(model, format);
    const copy = parse(text);
    expect(numbers(copy), format).toEqual(expected);
    expect([copy.rowLower.join(), copy.rowUpper.join()]).toEqual([
      model.rowLower.join(),
      model.rowUpper.join(),
    ]);
    expect(copy.warnings).toEqual([]);
    const names = ({ variableNames, constraintNames }) => JSON.stringify([variableNames, constraintNames]);
    if (!warnings.some(({ message }) => message.startsWith("Names"))) expect(names(copy)).toBe(names(model));
    if (format === "mps") expect(readByHighs(text, format), format).toEqual(expected);
    if (format === "lp")
      expect(readByHighs(text, format), format).toEqual(numbers(model, withRangesSplit(model)));
  }
}

const hasCrossedRow = (model) => model.rowLower.some((lower, i) => lower > model.rowUpper[i]);
const messages = (model, format) => write(model, format).warnings.map(({ message }) => message);

describe("what is written reads back, here and in HiGHS", () => {
  // HiGHS drops coefficients below 1e-9 as it reads.
  const samples = [...fixtures("cases"), ...fixtures("textbook")].filter(
    ({ name }) => name !== "tiny-coefficient",
  );
  it.each(samples)("$name", (sample) => expectRoundTrips(parse(sample.text())));

  it("with every kind of bound, empty rows and columns, integers and an offset", () => {
    for (let seed = 0; seed < 300; seed++) {
      const model = randomModel(seed);
      if (!hasCrossedRow(model)) expectRoundTrips(model);
    }
  });

  it("with any names", () => {
    const words =
      "inflow nanny free end st subject to NAME RHS BND 'MARKER' __proto__ e2 1 1,5 x[1] x(1) a/b f(a,b) f(a, objective *a $a 木 ∞ .5 .a s. t";
    const name = fc.oneof(
      fc.constantFrom(...words.split(" ")),
      fc.string({ minLength: 1, maxLength: 4 }),
      fc.string({ unit: "binary", minLength: 1, maxLength: 2 }),
    );
    const names = fc.uniqueArray(name, { minLength: 3, maxLength: 3 });
    const form = {
      sense: "max",
      objective: [1, 0, -2],
      matrix: [
        [1, 2, 0],
        [0, 1, 1],
        [-1, 0, 0],
      ],
      rowLower: [1, null, 0],
      rowUpper: [4, 5, 0],
      lower: [null, 1, 0],
      upper: [null, 3, null],
      integer: [1, 1, 1],
    };
    fc.assert(
      fc.property(names, names, name, (variableNames, constraintNames, objectiveName) =>
        expectRoundTrips(createModel({ ...form, variableNames, constraintNames, objectiveName })),
      ),
      { seed: 1, numRuns: 300 },
    );
  });

  describe.skipIf(!hasCorpus)("Netlib", () => {
    it.each(corpus("netlib"))("$name", (sample) => expectRoundTrips(parse(sample.text())), 60_000);
  });
});

describe("write", () => {
  it("lays LP text out as people do", () => {
    const text =
      "Maximize\n gain: 3 x + y\nSubject To\n r: - x + 0.5 y <= 4\nBounds\n 0 <= x <= 2\nGeneral\n y\nEnd\n";
    expect(write(parse(text), "lp")).toEqual({ text, warnings: [] });
  });

  it.each(FORMATS)("keeps long decimals and the model's names in %s", (format) => {
    const model = parse(
      "\\ Problem name: my plan\nmin z: 0.10000000000000000001 x + 1e400 y st r: -1e-400 <= x - 12345678901234567891 y <= 0.3",
    );
    const copy = parse(write(model, format).text);
    expect(summary(copy)).toEqual(summary(model));
    expect([copy.name, copy.objectiveName]).toEqual(["my plan", "z"]);
  });

  it("keeps 1/3 in JSON, and says that it rounds it elsewhere", () => {
    const model = parse("min 1/3 x st x >= 1");
    expect(JSON.parse(write(model, "json").text).objective).toEqual({ x: "1/3" });
    for (const format of ["lp", "mps"])
      expect(messages(model, format)).toEqual([expect.stringContaining("1/3 to 0.3333333333333333")]);
  });

  it("replaces names without merging them, and says so", () => {
    const model = createModel({
      sense: "min",
      objective: { "a b": 1, a_b: 2 },
      constraints: { r: { terms: {}, max: 1 } },
    });
    for (const format of ["lp", "mps"]) {
      expect(read(write(model, format).text).cost).toEqual({ a_b_2: 1, a_b: 2 });
      expect(messages(model, format)).toEqual([expect.stringContaining('"a b" is now a_b_2')]);
    }
  });

  it("warns of a finite bound that readers take as infinite", () => {
    const model = createModel({ sense: "min", objective: [1], matrix: [[1]], rowLower: [1], upper: [1e35] });
    for (const format of ["lp", "mps"])
      expect(messages(model, format)).toEqual([expect.stringContaining("infinite")]);
  });

  it("keeps a row with crossed bounds infeasible", () => {
    const model = parse("min x st r: 5 <= x <= 2");
    expect(read(write(model, "lp").text)).toEqual(summary(model));
    expect(read(write(model, "mps").text).rows).toEqual({
      r: [{ x: 1 }, 5, Infinity],
      r_upper: [{ x: 1 }, -Infinity, 2],
    });
  });

  it("leaves the halves of a range apart once one of them is edited", () => {
    const { text } = write(parse("min x st r: 2 <= x + y <= 5"), "lp");
    expect(read(text.replace("y <= 5", "2 y <= 5")).rows).toEqual({
      r: [{ x: 1, y: 1 }, 2, Infinity],
      r_upper: [{ x: 1, y: 2 }, -Infinity, 5],
    });
  });

  it.each(FORMATS)("writes a model with no variables in %s", (format) => {
    const model = createModel({
      sense: "min",
      objective: {},
      offset: 2,
      constraints: { r: { terms: {}, max: 1 } },
    });
    expect(read(write(model, format).text)).toEqual(summary(model));
  });

  it.each(FORMATS)("refuses a model with nothing in it, which %s could not read back", (format) => {
    expect(() => write(createModel({ sense: "min", objective: {} }), format)).toThrow("would not read back");
  });

  it("refuses an unknown format", () => {
    expect(() => write(parse("min x"), "xml")).toThrow('not "xml"');
  });
});

describe("the portable mode", () => {
  const portable = (text, format) => write(parse(text), format, { portable: true });

  it("keeps the constant as a fixed variable, and negates a maximum only in MPS", () => {
    const text = "max 2 constant + 7 st r: constant <= 1";
    expect(read(portable(text, "lp").text)).toMatchObject({
      sense: "max",
      offset: 0,
      cost: { constant: 2, constant_2: 7 },
      bounds: { constant_2: [1, 1] },
    });
    const mps = portable(text, "mps");
    expect(read(mps.text)).toMatchObject({ sense: "min", cost: { constant: -2, constant_2: -7 } });
    expect(mps.text).toMatch(/^\* The objective was negated/);
    expect(mps.warnings.at(-1).message).toContain("minus this file's minimum");
  });

  it("changes units exactly, and rounds integers' bounds inwards", () => {
    const text = "min x st r: 3e-12 x + 1e-12 y >= 7e-11 bounds -7/3 <= x <= 2.5 general x";
    expect(read(portable(text, "lp").text)).toMatchObject({
      rows: { r: [{ x: 3, y: 1 }, 70, Infinity] },
      bounds: { x: [-2, 2] },
    });
  });

  it("leaves a plain model as it is, and still warns of what it cannot cure", () => {
    const text = "min x + y st r: x + 2 y >= 1 general y";
    for (const format of FORMATS) expect(portable(text, format)).toEqual(write(parse(text), format));
    expect(portable("min x st r: x + 1e-17 y >= 1", "lp").warnings[0].message).toContain("HiGHS");
  });

  it("refuses a misspelt option", () => {
    expect(() => write(parse("min x"), "lp", { portabel: true })).toThrow('Did you mean "portable"');
  });
});

it.each(["a\0b", "a\ud800", "ship(New-York)", "a".repeat(10_000)])(
  "replaces a name that would not read back (%#)",
  (name) => {
    const model = createModel({ name, sense: "min", objective: { [name]: 1 } });
    const { text } = write(model, "lp");
    expect(read(decodeText(Buffer.from(text))).variables).toEqual([expect.stringMatching(/^[\w()]+$/)]);
    expect(Buffer.from(write(model, "mps").text).toString()).toBe(write(model, "mps").text);
    expect(read(write(model, "mps").text).variables.length).toBe(1);
  },
);

it("prints one constraint", () => {
  const rows = ["a: 2 x - y <= 4", "b: 1/3 y >= -1", "c: - x = 0", "d: 1 <= x + y <= 2.5", "e: 0 >= -inf"];
  const model = parse(`min x st ${rows.join("\n")}`);
  expect(rows.map((_, row) => formatConstraint(model, row))).toEqual(rows);
  expect(formatConstraint(model, "b")).toBe(rows[1]);
  expect(() => formatConstraint(model, "f")).toThrow('no constraint "f"');
});
