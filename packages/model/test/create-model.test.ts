import { fractionArithmetic } from "@pivotkit/exact";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  add,
  createModel,
  decimalToRational,
  divide,
  exactValue,
  ModelError,
  multiply,
  numberToRational,
  rational,
  toInstance,
  toText,
} from "../src/index.js";

const plain = {
  sense: "max",
  objective: { x: 3, y: 0 },
  offset: 1,
  constraints: {
    a: { terms: { z: 2, x: 1 }, max: 4 },
    b: { terms: { x: 0, y: -1 }, equal: 2 },
    c: { terms: {} },
  },
  variables: { y: { min: null, max: 5, integer: true }, z: { min: -Infinity } },
};
const byPosition = {
  sense: "max",
  objective: [3, 0, 0],
  offset: 1,
  rowLower: [null, 2, -Infinity],
  rowUpper: [4, 2, null],
  lower: [0, null, null],
  upper: [null, 5, Infinity],
  integer: [false, true, false],
  variableNames: ["x", "y", "z"],
  constraintNames: ["a", "b", "c"],
};
const withCost = (x) => createModel({ sense: "min", objective: { x } });

describe("the plain form", () => {
  it("gives the model, with variables in order of first appearance and no stored zeros", () => {
    const model = createModel(plain);
    expect(model).toMatchObject({
      sense: "max",
      offset: 1,
      variableNames: ["x", "y", "z"],
      constraintNames: ["a", "b", "c"],
      warnings: [],
    });
    const { cost, lower, upper, rowLower, rowUpper, integer, matrix } = model;
    expect(
      [cost, lower, upper, rowLower, rowUpper, integer, matrix.start, matrix.index, matrix.value].map(String),
    ).toEqual([
      "3,0,0",
      "0,-Infinity,-Infinity",
      "Infinity,5,Infinity",
      "-Infinity,2,-Infinity",
      "4,2,Infinity",
      "0,1,0",
      "0,1,2,3",
      "0,1,0",
      "1,-1,2",
    ]);
    expect(structuredClone(model)).toEqual(model);
    expect(createModel(model)).toBe(model);
  });

  it("takes __proto__ as a name", () => {
    expect(createModel({ sense: "min", objective: { ["__proto__"]: 1, toString: 2 } }).variableNames).toEqual(
      ["__proto__", "toString"],
    );
  });

  it("warns of an unused variable, and of a negative upper bound over the default lower one", () => {
    const { warnings } = createModel({
      sense: "min",
      objective: { x: 1 },
      variables: { x: { max: -1 }, X: {} },
    });
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining("infeasible"),
      expect.stringContaining('"X" is not in'),
    ]);
  });

  it.each([
    [{ sense: undefined }, 'Expected "min" or "max" for sense, found nothing.'],
    [{ constraint: {} }, 'Did you mean "constraints"?'],
    [
      { constraints: { "my row": { terms: {}, mxa: 1 } } },
      'in constraints["my row"], found "mxa". Did you mean "max"?',
    ],
    [{ constraints: { r: { terms: {}, equal: 1, min: 0 } } }, 'beside "equal"'],
    [{ constraints: { r: { terms: { x: NaN } } } }, "constraints.r.terms.x, found NaN"],
    [{ constraints: { r: { terms: {}, max: NaN } } }, "constraints.r.max"],
    [{ constraints: [] }, "an object for constraints"],
    [{ variables: { x: { ub: 1 } } }, 'Did you mean "max"?'],
    [{ variables: { x: { min: Infinity } } }, "variables.x.min"],
    [{ variables: { x: { integer: "yes" } } }, "variables.x.integer"],
    [{ objective: { x: Infinity } }, "objective.x"],
    [{ objective: { x: undefined } }, "objective.x, found nothing"],
    [{ objective: { x: "" } }, "objective.x"],
    [{ objective: { x: "0x10" } }, "objective.x"],
    [{ objective: { x: "1/2/3" } }, "objective.x"],
    [{ objective: { x: "inf/2" } }, "objective.x"],
    [{ objective: { x: "1/0" } }, "denominator is zero"],
    [{ objective: { x: "1,5" } }, "decimal comma"],
    [{ objective: { "": 1 } }, "a name"],
  ])("refuses %j", (change, message) => {
    expect(() => createModel({ ...plain, ...change })).toThrow(message);
  });

  it.each([null, undefined, 3, "max x", []])("refuses %j as a model", (form) => {
    expect(() => createModel(form)).toThrow(ModelError);
  });
});

describe("the matrix form", () => {
  const dense = [[1, 0, 2], new Float64Array([0, -1, 0]), [0, 0, 0]];

  it("gives the same model from dense rows and from sparse columns, whose repeats are summed", () => {
    const sparse = {
      start: [0, 3, 6, 7],
      index: new Int32Array([0, 0, 0, 2, 1, 2, 0]),
      value: [0.7, 0.2, 0.1, "1/3", -1, "-1/3", 2n],
    };
    for (const matrix of [dense, sparse])
      expect(createModel({ ...byPosition, matrix })).toEqual(createModel(plain));
  });

  it("numbers the names that are not given", () => {
    expect(createModel({ sense: "min", objective: [1, 1], matrix: [[1, 1]], rowLower: [1] })).toMatchObject({
      variableNames: ["x1", "x2"],
      constraintNames: ["c1"],
    });
  });

  it.each([
    [{ matrix: [[1, 2], [], []] }, "length 3 for matrix[0], found an array of length 2"],
    [{ rowUpper: [1] }, "length 3 for rowUpper"],
    [{ rowLower: undefined, rowUpper: undefined }, "Give rowLower, rowUpper or both"],
    [{ variableNames: ["x", "y", "x"] }, "variableNames[2]"],
    [{ matrix: { start: [0, 1, 1, 1], index: [3], value: [1] } }, "from 0 to 2 for matrix.index[0]"],
    [{ matrix: { start: [0, 1, 0, 1], index: [0], value: [1] } }, "matrix.start[2]"],
    [{ matrix: { start: [0, 0, 0, 0], index: [0], value: [1] } }, "matrix.start[3]"],
  ])("refuses %j", (change, message) => {
    expect(() => createModel({ ...byPosition, matrix: dense, ...change })).toThrow(message);
  });
});

describe("numbers", () => {
  const third = fractionArithmetic.divide(
    fractionArithmetic.fromNumber(-1),
    fractionArithmetic.fromNumber(3),
  );

  it.each([
    ["0.1", 0.1, 1n, 10n, false],
    ['"0.10"', "0.10", 1n, 10n, false],
    ['"1/4"', "1/4", 1n, 4n, false],
    ['"1/3"', "1/3", 1n, 3n, true],
    ["a Fraction", third, -1n, 3n, true],
    ["a bigint", 2n ** 53n + 1n, 2n ** 53n + 1n, 1n, true],
  ])("keeps %s exactly, and apart only if it must", (_, given, num, den, isKeptApart) => {
    const model = withCost(given);
    expect(exactValue(model, "cost", 0)).toEqual({ num, den });
    expect(model.exact.cost !== undefined).toBe(isKeptApart);
  });

  it("reads any decimal to its exact value and its nearest double", () => {
    const decimal = fc.stringMatching(/^-?\d{1,12}(\.\d{0,12})?(e[+-]?\d{1,2})?$/);
    fc.assert(
      fc.property(decimal, (text) => {
        const model = withCost(text);
        expect([model.cost[0], exactValue(model, "cost", 0)]).toEqual([
          Number(text) + 0,
          decimalToRational(text),
        ]);
      }),
      { seed: 3, numRuns: 2000 },
    );
  });

  it("puts a decimal in lowest terms", () => {
    fc.assert(
      fc.property(fc.bigInt(-5000n, 5000n), fc.bigInt(0n, 6n), (digits, places) => {
        expect(decimalToRational(`${digits}e-${places}`)).toEqual(rational(digits, 10n ** places));
      }),
      { seed: 5, numRuns: 500 },
    );
  });

  it("adds, multiplies and prints exactly", () => {
    const quantity = fc
      .tuple(fc.integer(), fc.constantFrom(1, 3, 8, 10, 1e9, 6e20))
      .map(([top, bottom]) => divide(top, bottom));
    const exact = (value) => (typeof value === "number" ? numberToRational(value) : value);
    fc.assert(
      fc.property(quantity, quantity, (first, second) => {
        const [a, b] = [exact(first), exact(second)];
        expect(exact(add(first, second))).toEqual(rational(a.num * b.den + b.num * a.den, a.den * b.den));
        const product = toText(multiply(first, second));
        expect(exactValue(withCost(product), "cost", 0)).toEqual(rational(a.num * b.num, a.den * b.den));
      }),
      { seed: 4, numRuns: 1000 },
    );
  });

  it.each([
    [{ offset: "1e400" }, "The objective's constant is too large"],
    [
      { constraints: { r: { terms: { x: 1, z: "-1e-400" } } } },
      'The coefficient of "z" in row "r" is too small',
    ],
    [{ constraints: { r: { terms: {}, min: "-2e308" } } }, 'The lower bound of row "r" is too large'],
    [{ variables: { x: { max: 10n ** 309n } } }, 'The upper bound of "x" is too large'],
  ])("refuses in doubles what does not fit one (%#)", (change, message) => {
    const model = createModel({ ...plain, ...change });
    expect(() => toInstance(model)).toThrow(message);
  });

  it("accepts the extreme doubles", () => {
    for (const cost of [Number.MAX_VALUE, "4.9e-324"])
      expect(toInstance(withCost(cost)).problem.cost[0]).toBe(Number(cost));
  });
});
