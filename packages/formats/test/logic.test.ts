import { createModel } from "@pivotkit/model";
import { describe, expect, it } from "vitest";
import { formatConstraint, parse, write } from "../src/index.js";
import { read, refusal, summary, warnings } from "./support.js";

const set = (name, type, columns, weights) => ({ name, type, columns, weights });
const lp = (rest) => `max a + b + c\nst\n r: a + b + c <= 9\n${rest}`;
const lpSolve = (rest) => `/**/ max: a + b + c;\nr: a + b + c <= 9;\n\n${rest}`;
/** `rest` starts on line 8. */
const mps = (rest) => `ROWS\n N z\n L r\nCOLUMNS\n a r 1\n b r 1\n c r 1\n${rest}\nENDATA`;

describe("special ordered sets", () => {
  it.each([
    ["CPLEX", lp("SOS\n s1: S2:: b:2 a:-1\n c:3.5\nEnd")],
    ["CPLEX, with no name", lp("sos\n S2:: a:-1, b:2, c:3.5")],
    ["Gurobi", lp("SOS\n s1: S2 :: a : -1  b : 2  c : 3.5")],
    ["CPLEX's MPS", mps("SOS\n S2 s1\n    a -1\n    b 2\n    c 3.5")],
    ["lp_solve's MPS", mps("SOS\n S2 SOS s1 1\n    s1 a -1\n    s1 b 2\n    s1 c 3.5")],
    ["lp_solve", lpSolve("sos2\ns1: a:-1, b:2, c:3.5;")],
    ["lp_solve, with the type last", lpSolve("sos\ns1: a:-1 b:2 c:3.5 <= 2:7;\nint a;")],
  ])("in the spelling of %s", (_, text) => {
    const model = parse(text);
    expect(model.logic.sets).toEqual([set("s1", 2, [0, 1, 2], [-1, 2, 3.5])]);
    expect(model.warnings).toEqual([]);
  });

  it.each([
    lp("SOS\n sos1: S1:: a:1 b:2 S2:: b:1 c:2"),
    mps("SOS\n S1 sos1\n  a\n  b\n S2\n  b 1\n  c 2"),
    lpSolve("sos1\nsos1: a, b;\nsos2\nb c;"),
  ])("follow each other in %j", (text) => {
    expect(parse(text).logic.sets).toEqual([set("sos1", 1, [0, 1], [1, 2]), set("s2", 2, [1, 2], [1, 2])]);
  });

  it("between markers", () => {
    const text = mps(" S2 s 'MARKER' 'SOSORG'\n d r 1\n e r 1\n e z 1\n t 'MARKER' 'SOSEND'\n f r 1");
    expect(parse(text).logic.sets).toEqual([set("s", 2, [3, 4], [1, 2])]);
  });
});

it.each([
  [lp("Bounds\n 2 <= b <= 5\nSemi-Continuous\n b"), 5, []],
  [lp("Bounds\n 2 <= b <= 5\nGeneral\n b\nSemis\n b"), 5, ["b"]],
  [lp("Bounds\n b >= 2\nSemi-Integer\n b"), Infinity, ["b"]],
  [mps("BOUNDS\n LO s b 2\n SC s b 5"), 5, []],
  [mps("BOUNDS\n SI s b 5\n LO s b 2"), 5, ["b"]],
  [mps("BOUNDS\n LO s b 2\n SC s b"), Infinity, []],
  [mps("BOUNDS\n LO s b 2\n SC s b 0"), Infinity, []],
  [lpSolve("2 <= b <= 5;\nsec b;"), 5, []],
  [lpSolve("2 <= b <= 5;\nsin b;"), 5, ["b"]],
])("reads the semi-continuous variable of %j", (text, upper, integers) => {
  expect(parse(text).logic.orZero).toEqual([1]);
  expect(read(text)).toMatchObject({ bounds: { b: [2, upper] }, integers });
});

it.each([
  lp(" s: c = 0 -> a >= -2\nBinary\n c"),
  mps("ROWS\n G s\nCOLUMNS\n a s 1\nRHS\n s -2\nBOUNDS\n BV c\nINDICATORS\n IF s c 0"),
])("reads the indicator of %j", (text) => {
  expect(parse(text).logic.indicators).toEqual([{ row: 1, column: 2, value: 0 }]);
  expect(formatConstraint(parse(text), "s")).toBe("s: c = 0 -> a >= -2");
  expect(warnings(text)).toEqual([]);
});

it.each([
  [lp(" c = 1 -> a <= 1"), 4, "c", "a binary variable"],
  [lp(" c = 2 -> a <= 1"), 4, "2", "0 or 1"],
  [lp(" c = 1 <-> a <= 1"), 4, "<", "both ways"],
  [lp(" c >= 1 -> a <= 1"), 4, "->", "open = 1 ->"],
  [lp("SOS\n s: S1:: a:1 b:1"), 5, "b", "weight of its own"],
  [lp("SOS\n s: S1:: a:1 a:2"), 5, "a", "does not have yet"],
  [lp("SOS\n s: S3:: a:1"), 5, "S3", "S1::"],
  [mps("SOS\n S3 s"), 9, "S3", "other types"],
  [mps("SOS\n S1 s\n  t a 1"), 10, "t", "the set above"],
  [mps("INDICATORS\n IF r c 1"), 9, "c", "a binary variable"],
  [mps("INDICATORS\n IF z c 1"), 9, "z", "L, G or E"],
  [lpSolve("sos\ns: a, b, c <= 3;"), 5, "3", "other types"],
  [lpSolve("sos\ns: a, b;"), 5, ";", "type of the set"],
])("refuses %j", (text, line, found, cause) => {
  expect(refusal(text)).toMatchObject({ line, found, message: expect.stringContaining(cause) });
});

describe.each(["lp", "mps", "json"])("written in %s", (format) => {
  const model = createModel({
    sense: "min",
    objective: { x: 1, S1: 0, y: 0, z: 0, open: 0 },
    constraints: {
      range: { terms: { x: 1, S1: 1 }, min: 1, max: 4, when: { open: 0 } },
      plain: { terms: { y: 1, z: 1, open: 1 }, min: 1 },
      fix: { terms: { y: -2 }, equal: 3, when: { open: 1 } },
    },
    variables: {
      open: { binary: true },
      x: { min: 2, orZero: true },
      S1: { min: null, max: 0, orZero: true },
      y: { min: -4, max: -2, orZero: true },
      z: { min: 3, max: 3, orZero: true, integer: true },
    },
    sos: { S2: { type: 1, weights: { x: -0.5, S1: 1e21 } }, b: { type: 2, weights: { z: 1, y: 2, x: 3 } } },
  });

  it.each([false, true])("logic reads back (portable: %s)", (portable) => {
    const copy = parse(write(model, format, { portable }).text);
    expect(summary(copy)).toEqual(summary(model));
    expect([copy.logic, copy.warnings]).toEqual([model.logic, []]);
  });
});
