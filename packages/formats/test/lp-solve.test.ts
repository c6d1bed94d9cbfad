import { describe, expect, it } from "vitest";
import { parse } from "../src/index.js";
import { read, refusal, warnings } from "./support.js";

const AS_LP_SOLVE = { format: "lp_solve" };
const model = (text) => read(`max: x + y;\n${text}`, AS_LP_SOLVE);
const commented = (text) => `/* a plan */ max: x + y;\n${text}`;

describe("statements", () => {
  it("reads the objective's sense and constants", () => {
    expect(read("Minimise: 2 + 3x - -y + 4;", AS_LP_SOLVE)).toMatchObject({
      sense: "min",
      cost: { x: 3, y: 1 },
      offset: 6,
    });
    expect(read("max: ; c: x >= 1;", AS_LP_SOLVE)).toMatchObject({ cost: { x: 0 } });
  });

  it.each([
    ["x >= -5;", -5, Infinity],
    ["-x <= 5;", -5, Infinity],
    ["3 x >= 2;", "2/3", Infinity],
    ["4 >= x;", 0, 4],
    ["x + 2 <= 4;", 0, 2],
    ["-5 <= -2 x <= 4;", -2, 2.5],
    ["3 >= x >= 1;", 1, 3],
    ["-x = 3;", -3, -3],
    ["x >= -Inf; x <= +1e30;", -Infinity, Infinity],
    ["-1e-3 x <= 1e30;", -Infinity, Infinity],
    ["x <= 4; x <= 6;", 0, 4],
    ["free x;", -Infinity, Infinity],
  ])("reads %j as a bound", (text, lower, upper) => {
    expect(model(text)).toMatchObject({ constraints: [], bounds: { x: [lower, upper] } });
  });

  it.each([
    ["r: x >= -5;", { x: 1 }, -5, Infinity],
    ["x + x <= 4;", { x: 2 }, -Infinity, 4],
    ["3 x >= 2 x + 1;", { x: 1 }, 1, Infinity],
    ["0 x >= 3;", {}, 3, Infinity],
    ["3 >= x + y;", { x: 1, y: 1 }, -Infinity, 3],
    ["3 + x < 2 * y + 4;", { x: 1, y: -2 }, -Infinity, 1],
    ["3 x 2 y = 16;", { x: 3, y: 2 }, 16, 16],
    ["x - --  -- y >= 2e1;", { x: 1, y: -1 }, 20, Infinity],
    ["1 <= x + y + 2 <= 7;", { x: 1, y: 1 }, -1, 5],
    ["r: +6 >= +x +y >= 2;", { x: 1, y: 1 }, 2, 6],
    ["r: x + y >= 2;\nr: <= 6;", { x: 1, y: 1 }, 2, 6],
    ["r: x + y >= -1e30;", { x: 1, y: 1 }, -Infinity, Infinity],
    ["r: x /* a\nb */ +// c\n y\n <= 4\n + 1;", { x: 1, y: 1 }, -Infinity, 5],
  ])("reads %j as a row", (text, ...row) => {
    const { rows, bounds } = model(text);
    expect(Object.values(rows)).toEqual([row]);
    expect(bounds.x).toEqual([0, Infinity]);
  });

  it("reads declarations, with or without commas", () => {
    expect(model("c: z + int + free >= 1;\nint x y,int;\nBIN z;\nfree y, free;")).toMatchObject({
      integers: ["x", "y", "z", "int"],
      bounds: { x: [0, Infinity], y: [-Infinity, Infinity], z: [0, 1], free: [-Infinity, Infinity] },
    });
  });

  it.each([
    "x[Seattle,New-York]",
    "x['01:00',a+b]",
    "a.b",
    "x{1}",
    "a/b",
    "a&#$%~'@^b",
    "e1",
    "max",
    "größe",
  ])("reads the name %s", (name) => expect(read(`min: 2 ${name}/**/;`).cost).toEqual({ [name]: 2 }));

  it("takes no colon within a name's brackets for a label's", () => {
    expect(model("t['01:00'] <= 2;").bounds["t['01:00']"]).toEqual([0, 2]);
  });

  it("names rows as CPLEX's reading of the text would", () => {
    expect(model("x <= 3; x + y <= 4; wood: x - y <= 1;").constraints).toEqual(["c2", "wood"]);
  });
});

describe("telling it from CPLEX's format", () => {
  it.each([
    "min: x; x >= -5;",
    "min: x;\nx >= -5;\nint x;",
    "// a\nmin: x; x >= -5;",
    "min: x; x >= -5; /**/",
  ])("%j is lp_solve's", (text) => expect(read(text).bounds.x[0]).toBe(-5));

  it.each([
    "min: x; x >= -5",
    "min x; x >= -5;",
    "min: x; st x >= -5;",
    "min: x; x >= -5; bounds x <= 3;",
    "min: x; x >= -5; x, y <= 3;",
    "min: 1/3 x; x >= -5;",
    "min: x; x >= -5\nint x;",
    "\\ see http://a/*\nmin: x; x >= -5;",
    "min x + a//b st x >= -5",
  ])("%j is CPLEX's", (text) => expect(read(text)).toEqual(read(text, { format: "lp" })));

  it("keeps CPLEX's reading when asked", () => {
    expect(read("min: x; x >= -5;", { format: "lp" })).toMatchObject({
      constraints: ["c1"],
      bounds: { x: [0, Infinity] },
    });
  });

  it("warns only where the two would differ, and nothing else decides", () => {
    expect(warnings("min: x;\n-x <= 5;")).toEqual([
      expect.stringMatching(/^2: .*In CPLEX's format it is a row/),
    ]);
    expect(warnings("min: x;\nr: x >= 1;\nr: <= 5;")).toEqual([expect.stringMatching(/^3: .*other side/)]);
    expect(warnings("max: x + y; x + y <= 4; x <= 3; y >= 1; int x;")).toEqual([]);
    expect(warnings("/**/ min: x; -x <= 5;")).toEqual([]);
    expect(parse("min: x; -x <= 5;", AS_LP_SOLVE).warnings).toEqual([]);
  });
});

it.each([
  ["/**/ x + y;", /^1: .*is maximised/],
  [commented("c: 3 x y <= 1;"), /^2: No sign stands before "y"/],
  [commented("c: x + y <= 1 000;"), /^2: No sign stands before "000"/],
  [commented("c: x^2 <= 1;"), /^2: .*not as a power/],
  [commented("c: x + y <= 55 g;"), /^2: "55 g" is read as a multiple/],
  [commented("x <= 1;\nx <= 2;"), /^3: .*tighter/],
  [commented("x <= -1;"), /^2: .*stays 0/],
  [commented("z <= 1;"), /^2: "z" is not in/],
  [commented("int z;"), /^2: .*declaration is ignored/],
  [commented("x <= 5;\nfree x;"), /^3: "free" replaces/],
  [commented("x >= 1;\nbin x;"), /^3: "bin" replaces/],
  [commented("c: x <= 1;\nc: y <= 1;"), /^3: .*named "c_2"/],
])("warns of %j", (text, pattern) => {
  expect(warnings(text)).toEqual([expect.stringMatching(pattern)]);
});

it.each([
  ["c: x + y <= 4\nd: x <= 1;", 2, 14, "", "semicolon"],
  ["c: x + y <=\nd: x <= 1;", 2, 12, "", "right-hand side"],
  ["x + y <=\nx - y <= 1;", 2, 9, "", "right-hand side"],
  ["c: x + y;", 2, 9, ";", "comparison"],
  ["c: x * y <= 1;", 2, 6, "*", "Quadratic"],
  ["c: 1 <= x >= 0;", 2, 11, ">=", '";"'],
  ["c: 1 <= x <= y;", 2, 14, "y", "only in the middle"],
  ["c: <= 6;", 2, 1, "c", "earlier row"],
  ["c: x >= 2; c: >= 6;", 2, 12, "c: >= 6;", "does not have yet"],
  ["x >= 1e30;", 2, 1, "x >= 1e30;", "No value can meet"],
  ["int x; x <= 1;", 2, 8, "x", "before the declarations"],
  ["Subject To\n x <= 1", 2, 1, "Subject", "a comment starts with \\"],
  ["/* open", 2, 1, "/*", "closed"],
])("refuses %j", (text, line, column, found, cause) => {
  expect(refusal(commented(text))).toMatchObject({
    line,
    column,
    found,
    message: expect.stringContaining(cause),
  });
});

it("says what is wrong with C's comments in CPLEX's format", () => {
  expect(refusal("Maximize // profit\n x\nSubject To\n x <= 1").message).toContain(
    "a comment starts with \\",
  );
});
