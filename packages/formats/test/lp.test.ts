import { describe, expect, it } from "vitest";
import { parse } from "../src/index.js";
import { read, refusal, warnings } from "./support.js";

const rows = (text) => read(`max x + y\nst\n${text}`).rows;
const bounds = (text) => read(`max x + y\nst\n r: x + y <= 4\n${text}`).bounds;
const atMost = (terms, side) => [terms, -Infinity, side];
const atLeast = (terms, side) => [terms, side, Infinity];

describe("keywords", () => {
  it.each(["max", "maximise", "Maximize", "MAXIMUM", "max:", "min", "minimise", "Min :"])("%s", (word) => {
    expect(read(`${word} 2 x`)).toMatchObject({ sense: word.slice(0, 3).toLowerCase(), cost: { x: 2 } });
  });

  it.each(["subject to", "Subject  To:", "such that", "st", "st:", "s.t.", "S.T.", "st."])("%s", (word) => {
    for (const gap of ["\n", " "]) {
      expect(read(["max x + 1", word, "- x >= -4"].join(gap))).toMatchObject({
        offset: 1,
        variables: ["x"],
        rows: { c1: atLeast({ x: -1 }, -4) },
      });
    }
  });

  it.each(["Gen", "General", "Generals", "Integer", "Integers", "int"])("%s", (word) => {
    expect(read(`max x + y\n${word}\n y\nEnd`)).toMatchObject({
      integers: ["y"],
      bounds: { y: [0, Infinity] },
    });
  });

  it.each(["Bin", "Binary", "Binaries"])("%s", (word) => {
    expect(read(`max x + y\n${word} x, y`)).toMatchObject({
      integers: ["x", "y"],
      bounds: { x: [0, 1], y: [0, 1] },
    });
  });

  it.each(["end", "bounds", "st", "max", "free", "general", "bin"])("a row labelled %s", (word) => {
    expect(rows(`a: y <= 2\n${word}: x <= 1\nend`)).toEqual({
      a: atMost({ y: 1 }, 2),
      [word]: atMost({ x: 1 }, 1),
    });
  });

  it.each([
    "__proto__",
    "constructor",
    "result",
    "inflow",
    "nanny",
    "e2",
    "E",
    "木材",
    "größe",
    "x.1",
    "x[1,2]",
    "f(a-b,c)",
    "bin",
    "gen",
    "end",
    "int",
    "max",
    "free",
    "subject",
    "stock",
  ])("a variable named %s", (name) => {
    const model = read(
      `max 2 ${name} + y\nst\n a: ${name} + y <= 4\n ${name} - y >= 1\n y + 3 ${name} <= 9\nbounds\n ${name} <= 3\ngeneral\n ${name}\nend`,
    );
    expect(model.variables).toEqual([name, "y"]);
    expect(Object.values(model.rows).map(([terms]) => terms[name])).toEqual([1, 1, 3]);
    expect([model.bounds[name], model.integers]).toEqual([[0, 3], [name]]);
  });

  it("skips comments", () => {
    expect(rows("\\ a: x <= 1\nb: x \\ + y\n <= 2 \\ end")).toEqual({ b: atMost({ x: 1 }, 2) });
  });

  it("reads `max z = …` as the objective's name", () => {
    expect(parse("max z = 3x + y")).toMatchObject({ objectiveName: "z", variableNames: ["x", "y"] });
  });
});

describe("rows", () => {
  it.each([
    ["3x <= 1", 3],
    ["3 x < 1", 3],
    ["3*x =< 1", 3],
    ["x * 3 ≤ 1", 3],
    ["1/3 x <= 1", "1/3"],
    ["x / 4 <= 1", 0.25],
    ["−3\u00a0x\u00a0<=\u202f1", -3],
    ["+ - .5x <= 1", -0.5],
    ["2e2x <= 1", 200],
    ["1 ≥ 3x", 3],
    ["1 => 3x", 3],
    ["x + 2 x <= 1;", 3],
    ["0.1 x + 0.2 x <= 1", 0.3],
    ["x + 0.1 <= 1.1", 1],
    ["5 x <= 2 x + 1", 3],
    ["3\n x\n <=\n 1", 3],
  ])("%j", (text, coefficient) => {
    expect(rows(text)).toEqual({ c1: atMost({ x: coefficient }, 1) });
  });

  it("reads equations, ranges and free rows", () => {
    expect(
      rows("a: x == 2\nb: 2 <= x + y <= 10\nc: 10 >= x + 1 >= -2\nd: x >= -inf\n-inf <= y <= 3"),
    ).toEqual({
      a: [{ x: 1 }, 2, 2],
      b: [{ x: 1, y: 1 }, 2, 10],
      c: [{ x: 1 }, -3, 9],
      d: atLeast({ x: 1 }, -Infinity),
      c5: atMost({ y: 1 }, 3),
    });
  });

  it("accepts a row or an objective with no terms", () => {
    expect(read("min\nst\n r: = +0\n s: x - x >= 1")).toMatchObject({ cost: { x: 0 } });
    expect(rows("r: = +0\ns: x - x >= 1")).toEqual({ r: [{}, 0, 0], s: atLeast({}, 1) });
  });

  it("sums the objective's repeats and constants", () => {
    expect(read("max 0.1 + x + 1/3 x + 0.2")).toMatchObject({ cost: { x: "4/3" }, offset: 0.3 });
  });

  it("ends a row at the line break after its right-hand side", () => {
    expect(rows("x\n + y <= 4\n- x\n >= -3\ny <= 2 +\n x")).toEqual({
      c1: atMost({ x: 1, y: 1 }, 4),
      c2: atLeast({ x: -1 }, -3),
      c3: atMost({ x: -1, y: 1 }, 2),
    });
    expect(rows("a: 2 <= x\n-x + y <= 3")).toEqual({
      a: atLeast({ x: 1 }, 2),
      c2: atMost({ x: -1, y: 1 }, 3),
    });
  });

  it("reads a range over several lines", () => {
    expect(rows("r: 2 <= x\n + y\n <= 10")).toEqual({ r: [{ x: 1, y: 1 }, 2, 10] });
  });

  it("reads a whole model on one line", () => {
    expect(
      read("max x + y st r: x + 2 y <= 4 s: x >= 1 bounds -1 <= y <= 3 x <= 9 general x end"),
    ).toMatchObject({
      variables: ["x", "y"],
      rows: { r: atMost({ x: 1, y: 2 }, 4), s: atLeast({ x: 1 }, 1) },
      bounds: { x: [0, 9], y: [-1, 3] },
      integers: ["x"],
    });
  });

  it("names unnamed rows by their place, avoiding names in use", () => {
    expect(Object.keys(rows("x <= 1\nc1: y <= 1\nc3 <= 1\n2nd-shift: x <= 2\n7: x <= 3")).sort()).toEqual([
      "2nd-shift",
      "7",
      "c1",
      "c1_",
      "c3_",
    ]);
  });

  it("keeps a comma inside brackets in the name", () => {
    expect(read("max flow(a,b) + flow(a, b)").cost).toEqual({ "flow(a,b)": 2 });
  });
});

describe("bounds", () => {
  it.each([
    ["x free", -Infinity, Infinity],
    ["x <= 4", 0, 4],
    ["4 >= x", 0, 4],
    ["x = 1/3", "1/3", "1/3"],
    ["-inf <= x <= +Infinity", -Infinity, Infinity],
    ["x >= -INF\n x <= -2", -Infinity, -2],
    ["-1e30 <= x <= 1e+31", -Infinity, Infinity],
    ["x <= 1\n x <= 2", 0, 2],
  ])("%j", (text, lower, upper) => {
    for (const header of ["Bounds", "bound"]) expect(bounds(`${header}\n ${text}`).x).toEqual([lower, upper]);
  });

  it("puts a bound on each of a list, in either section", () => {
    for (const header of ["", "Bounds\n"]) {
      expect(bounds(`${header}x, y >= 1;`)).toEqual({ x: [1, Infinity], y: [1, Infinity] });
      expect(bounds(`${header}-1 <= x, y <= 2`)).toEqual({ x: [-1, 2], y: [-1, 2] });
    }
    expect(rows("x, y >= 0")).toEqual({});
  });

  it("keeps the lower bound at 0 under a negative upper bound", () => {
    expect(bounds("Bounds\n x <= -2").x).toEqual([0, -2]);
  });
});

it.each([
  ["max x\nbounds\n x <= -2", /^3: .*stays 0, so the model is infeasible/],
  ["max x\nbounds\n x <= 1\n x <= 2", /^4: .*repeated/],
  ["max x\nbounds\n x <= 1e30", /^3: .*infinite/],
  ["max x\nst x <= 1e30\n", /^2: .*infinite/],
  ["max x\nbounds\n X <= 1", /^3: "X" is not in/],
  ["max x\nbounds x <= 5\nbinary x", /^3: .*binary/],
  ["max x st x <= $100", /^1: .*not as part of a number/],
  ["max x st x <= 1_000", /^1: .*not as part of a number/],
  ["max x/2", /^1: .*one name/],
  ["min x\nst\n x >= -5", /^3: .*keeps its lower bound of 0/],
  ["max x\nend\nst x <= 1", /^3: .*after End/],
  ["max x\nst r: x <= 2\nbounds:\n x <= 1", /^3: .*label/],
])("warns of %j", (text, pattern) => {
  expect(warnings(text)).toEqual([expect.stringMatching(pattern)]);
});

it.each([
  ["max 1,5 x", 1, 5, "1,5", "decimal comma"],
  ["max x\nst\n x <= 2,5", 3, 7, "2,5", "decimal comma"],
  ["max NaN x", 1, 5, "NaN", 'coefficient of "x"'],
  ["max x st inf y <= 1", 1, 10, "inf", 'coefficient of "y"'],
  ["max x st x <= nan", 1, 15, "nan", "finite number"],
  ["max x + [ x^2 ] / 2", 1, 9, "[", "Quadratic"],
  ["max x^2", 1, 6, "^", "Quadratic"],
  ["max x st x * y <= 1", 1, 14, "y", "Quadratic"],
  ["max 2 (x + y)", 1, 7, "(", "brackets"],
  ["max x\n x <= 1", 2, 2, "x", '"subject to"'],
  ["max x +\nst\n x <= 1", 2, 1, "st", "a number or a variable"],
  ["max x st x y <= 1", 1, 12, "y", "comparison"],
  ["max x st x != 1", 1, 12, "!", "comparison"],
  ["max x st x <=", 1, 14, "", "right-hand side"],
  ["max x st x <= 1 000", 1, 17, "000", "end of the row"],
  ["max x st x <= 1.000.000", 1, 15, "1.000", "decimal point"],
  ["max x st 1 <= x >= 0", 1, 17, ">=", "range"],
  ["max x st x >= inf", 1, 10, "x >= inf", "No value can meet"],
  ["max 1/0 x", 1, 7, "0", "denominator"],
  ["maximze x", 1, 1, "maximze", 'Did you mean "maximize"'],
  ["max x bounds 2 x <= 1", 1, 16, "x", "variable alone"],
])("refuses %j", (text, line, column, found, cause) => {
  expect(refusal(text)).toMatchObject({ line, column, found, message: expect.stringContaining(cause) });
});

it("accepts empty sections", () => {
  expect(read("max x\nst x <= 1\nbounds\nbin\ngen\nsemi\nsemi-continuous\nsos\nend").variables).toEqual([
    "x",
  ]);
});

describe("commas, semicolons and brackets in names", () => {
  it.each(["x_Paris,FR", "van_1,2", "a;b", "f(a,b;c)", "a)b", "(1,2)"])("%s is a name", (name) => {
    const text = `Maximize\n 2 ${name} + y\nSubject To\n ${name}: ${name} + y <= 4\n ${name} >= 1\n y <= 2 ${name}\nBounds\n ${name} <= 3\nGeneral\n ${name} y\nEnd`;
    expect(read(text)).toMatchObject({
      variables: [name, "y"],
      constraints: [name, "c2", "c3"],
      bounds: { [name]: [0, 3] },
      integers: [name, "y"],
    });
    expect(warnings(text)).toEqual([]);
  });

  it("reads a name that is first met alone in a row", () => {
    expect(rows("r: z_Paris,FR >= 2\nx,y + y <= 1")).toEqual({
      r: atLeast({ "z_Paris,FR": 1 }, 2),
      c2: atMost({ "x,y": 1, y: 1 }, 1),
    });
  });

  it("still separates known names, and statements", () => {
    expect(read("max x+y;x<=y;y<=3,x<=2;x,y>=1;int x,y")).toMatchObject({
      variables: ["x", "y"],
      constraints: ["c1", "c2", "c3"],
      bounds: { x: [1, Infinity], y: [1, Infinity] },
      integers: ["x", "y"],
    });
  });
});

it("keeps both rows that share a label, and renames the second", () => {
  const text = "max x\nst\n r: x <= 1\n r: x <= 2\n r_2: x <= 3";
  expect(read(text).rows).toEqual({
    r: atMost({ x: 1 }, 1),
    r_3: atMost({ x: 1 }, 2),
    r_2: atMost({ x: 1 }, 3),
  });
  expect(warnings(text)).toEqual([expect.stringMatching(/^4: .*named "r_3"/)]);
});

it("reads rows without labels on one line", () => {
  expect(rows("x + y <= 4 x - y >= -1 - 2 x = 3 1 <= y <= 2 y >= 0")).toEqual({
    c1: atMost({ x: 1, y: 1 }, 4),
    c2: atLeast({ x: 1, y: -1 }, -1),
    c3: [{ x: -2 }, 3, 3],
    c4: [{ y: 1 }, 1, 2],
    c5: atLeast({ y: 1 }, 0),
  });
  expect(rows("x <= 4 y bounds y <= 1")).toEqual({ c1: atMost({ x: 1, y: -4 }, 0) });
  expect(warnings("max x + y st x + y <= 4 x - y >= 1")).toEqual([]);
  expect(warnings("max x + y st x <= 2 y <= 10")).toEqual([expect.stringContaining('after "2"')]);
});

it("reads lazy constraints with Gurobi's level", () => {
  expect(rows("x <= 1\nLazy Constraints 2\n y <= 2")).toEqual({
    c1: atMost({ x: 1 }, 1),
    c2: atMost({ y: 1 }, 2),
  });
});

it.each([
  ["st\n a: x + y <=\n b: x <= 1", 3, 13, "a right-hand side"],
  ["st\n x + y <=\n 2 x - y >= 1", 3, 10, "a right-hand side"],
  ["st\n x + y <=\nEnd", 3, 10, "a right-hand side"],
  ["st\n a: x + y\n b: x <= 1", 3, 10, "a comparison"],
  ["bounds\n x <=\n y <= 1", 3, 6, "a number"],
  ["bounds\n x <=\n 0 <= y <= 1", 3, 6, "a number"],
  ["st\n x <= 1\nbonds\n y <= 1", 4, 1, 'Did you mean "Bounds"'],
  ["st\n x <= 1\nbonds\n -5 <= y", 4, 1, 'Did you mean "Bounds"'],
  ["bounds\n x <= 1\ngneral\n y", 4, 1, 'Did you mean "General"'],
  ["general\n x\nbinry\n y", 4, 1, 'Did you mean "Binary"'],
  ["subjet to\n x <= 1", 2, 1, 'Did you mean "Subject To"'],
])("points at the line of the fault in %j", (text, line, column, cause) => {
  expect(refusal(`max x + y\n${text}`)).toMatchObject({
    line,
    column,
    message: expect.stringContaining(cause),
  });
});

it("lets a variable be named nearly as a section is", () => {
  expect(read("max x\nst\nbonds + x <= 1\nstocks\n + x <= 2\ngeneral\nbonds").integers).toEqual(["bonds"]);
});
