import { fixtures } from "@pivotkit/testing";
import { describe, expect, it } from "vitest";
import { parse } from "../src/index.js";
import { read, refusal, warnings } from "./support.js";

/** Line 6 is the last of this frame, so that `rest` starts on line 7. */
const mps = (rest = "") => `NAME demo\nROWS\n N cost\n L cap\nCOLUMNS\n x cost 1 cap 2\n${rest}\nENDATA\n`;
const marked = (rest) => mps(` m 'MARKER' 'INTORG'\n n cap 1\n m 'MARKER' 'INTEND'\n y cap 1\n${rest}`);

describe("layout", () => {
  it("skips comments, and accepts a file with no RHS section", () => {
    expect(read(`* about\n${mps("* y cap 1")}`)).toMatchObject({
      variables: ["x"],
      rows: { cap: [{ x: 2 }, -Infinity, 0] },
    });
  });

  it("accepts a Unicode minus and a trailing $ comment", () => {
    expect(read(mps(" y cap −3 $ by hand")).rows.cap[0].y).toBe(-3);
  });

  it("accepts blank set names, numeric names and Fortran exponents", () => {
    expect(read(mps(" 7 cap 1.0D+2\nRHS\n cap 4\nRANGES\n cap 1\nBOUNDS\n UP 7 7\n FR x"))).toMatchObject({
      rows: { cap: [{ x: 2, 7: 100 }, 3, 4] },
      bounds: { 7: [0, 7], x: [-Infinity, Infinity] },
    });
  });

  const fixed = [
    "NAME          TWO WORDS",
    "ROWS",
    " N  COST",
    " G  MY ROW",
    "COLUMNS",
    "    MY X      COST               1.5   MY ROW               2",
    "RHS",
    "              MY ROW               4",
    "BOUNDS",
    " UP SET 1     MY X                 9",
    "ENDATA",
  ].join("\n");

  it("accepts spaces in fixed-format names", () => {
    expect(read(fixed)).toMatchObject({
      rows: { "MY ROW": [{ "MY X": 2 }, 4, Infinity] },
      bounds: { "MY X": [0, 9] },
    });
    expect(parse(fixed).name).toBe("TWO WORDS");
  });

  it("reports a fixed-format file's real fault, not its spaces", () => {
    expect(refusal(fixed.replace("  9", "  ?"))).toMatchObject({ line: 10, found: "?" });
  });

  it.each(["RHS", "ROWS", "BOUNDS", "NAME", "ENDATA", "MARKER", "__proto__", "*x", "木"])(
    "reads an indented %s as a name",
    (name) => {
      expect(read(mps(` ${name} cap 3`)).rows.cap[0][name]).toBe(3);
    },
  );

  it("reads a file that is indented as a whole, or not at all", () => {
    const text = mps("RHS\n RHS cap 4");
    expect(read(text.replace(/^/gm, "    "))).toEqual(read(text));
    expect(read(text.replace(/^ /gm, ""))).toEqual(read(text));
  });

  it.each(["OBJSENSE MAX", "OBJSENSE\n    MAXIMIZE", "objsense\nmax"])("%j", (header) => {
    expect(read(mps().replace("ROWS", `${header}\nROWS`)).sense).toBe("max");
    expect(read(`${header}\n${mps()}`).sense).toBe("max");
  });

  it.each(["QUADOBJ", "QMATRIX", "QCMATRIX cap", "SOS", "INDICATORS"])(
    "accepts an empty %s section",
    (header) => {
      expect(read(mps(header))).toEqual(read(mps()));
    },
  );
});

describe("rows", () => {
  const twoObjectives = mps(" x other 5\nRHS\n r other 3").replace(" L cap", " N other\n L cap");

  it("takes the first N row as the objective and drops the others", () => {
    expect(read(twoObjectives)).toMatchObject({ cost: { x: 1 }, offset: 0, constraints: ["cap"] });
    expect(warnings(twoObjectives)).toEqual([expect.stringMatching(/^4: .*"other" is dropped/)]);
  });

  it("takes the N row that OBJNAME asks for", () => {
    expect(read(twoObjectives.replace("ROWS", "OBJNAME other\nROWS"))).toMatchObject({
      cost: { x: 5 },
      offset: -3,
    });
  });

  it("negates the objective's right-hand side", () => {
    expect(read(mps("RHS\n r cost 2.5")).offset).toBe(-2.5);
  });

  it("applies ranges of either sign", () => {
    const { rows } = read(
      fixtures("cases")
        .find(({ name }) => name === "ranges-all-signs")
        .text(),
    );
    expect(Object.values(rows).map(([, ...sides]) => sides)).toEqual([
      [5, 7],
      [5, 8],
      [3, 9],
      [2, 6],
    ]);
  });

  it("derives a range's other side exactly", () => {
    expect(read(mps("RHS\n r cap 0.3\nRANGES\n r cap 0.1")).rows.cap[1]).toBe(0.2);
    expect(read(mps("RHS\n r cap 1e20\nRANGES\n r cap 1")).rows.cap[1]).toBe("99999999999999999999");
  });

  it("reads a magnitude of 1e30 as infinite", () => {
    expect(read(mps("RHS\n r cap 1e30\nBOUNDS\n LO b x -1e31\n UP b x 9e29"))).toMatchObject({
      rows: { cap: [{ x: 2 }, -Infinity, Infinity] },
      bounds: { x: [-Infinity, 9e29] },
    });
  });
});

describe("bounds", () => {
  it.each([
    ["UP b x 4", 0, 4, false],
    ["LO b x -4", -4, Infinity, false],
    ["FX b x 4", 4, 4, false],
    ["FR b x", -Infinity, Infinity, false],
    ["UP b x 4\n MI b x", -Infinity, 4, false],
    ["MI b x", -Infinity, Infinity, false],
    ["PL b x", 0, Infinity, false],
    ["BV b x", 0, 1, true],
    ["BV x 1", 0, 1, true],
    ["LI b x 2", 2, Infinity, true],
    ["UI b x 5", 0, 5, true],
    ["UP b x -1\n LO b x 0", 0, -1, false],
  ])("%j", (lines, lower, upper, isInteger) => {
    const text = mps(`BOUNDS\n ${lines}`);
    expect(read(text)).toMatchObject({ bounds: { x: [lower, upper] }, integers: isInteger ? ["x"] : [] });
    expect(warnings(text)).toEqual([]);
  });

  it("gives a marker integer [0, 1] only when it has no bound entry", () => {
    expect(read(marked(""))).toMatchObject({ integers: ["n"], bounds: { n: [0, 1], y: [0, Infinity] } });
    expect(read(marked("BOUNDS\n LO b n 2")).bounds.n).toEqual([2, Infinity]);
    expect(read(marked("BOUNDS\n UP b n 7")).bounds.n).toEqual([0, 7]);
  });
});

it.each([
  ["BOUNDS\n UP b x -2", { bounds: { x: [-Infinity, -2] } }, /^8: .*negative upper bound/],
  [" y cap 1\n x cap 0.1", { rows: { cap: [{ x: 2.1, y: 1 }, -Infinity, 0] } }, /^8: .*summed/],
  [" x cost 2", { cost: { x: 3 } }, /^7: .*summed/],
  ["BOUNDS\n UP b x 1\n UP b x 2", { bounds: { x: [0, 2] } }, /^9: .*last one/],
  ["BOUNDS\n UP b x 1\n UP c x 2\n LO c x 1", { bounds: { x: [0, 1] } }, /^9: .*set "c" is ignored/],
  ["RHS\n b cap 1\n c cap 2", { rows: { cap: [{}, -Infinity, 1] } }, /^9: .*set "c" is ignored/],
  ["RHS\n b cap 1 cap 2", { rows: { cap: [{}, -Infinity, 2] } }, /^8: .*last one/],
  ["RANGES\n b cap 1\n c cap 2", { rows: { cap: [{}, -1, 0] } }, /^9: .*set "c" is ignored/],
  ["ENDATA", {}, /^8: .*after ENDATA/],
])("warns of %j", (rest, reading, pattern) => {
  expect(read(mps(rest))).toMatchObject(reading);
  expect(warnings(mps(rest))).toEqual([expect.stringMatching(pattern)]);
});

it("counts warnings past the first hundred", () => {
  expect(parse(mps(" x cap 1\n".repeat(130))).warnings.slice(100)).toEqual([
    { message: "30 more warnings are not listed." },
  ]);
});

it.each([
  [" y cpa 1", 7, 4, "cpa", 'Did you mean "cap"'],
  ["RHS\n r CAP 1", 8, 4, "CAP", 'Did you mean "cap"'],
  ["BOUNDS\n UP b xx 1", 8, 7, "xx", 'Did you mean "x"'],
  [" y cap NaN", 7, 8, "NaN", 'coefficient of "y" in row "cap"'],
  [" y cap 1,5", 7, 8, "1,5", "decimal comma"],
  [" y cap", 7, 7, "", "end of the line"],
  [" y cap 1 cost 1 cap 1", 7, 17, "cap", "end of the line"],
  ["RHS\n r cap -1e30", 8, 8, "-1e30", "No value can meet"],
  ["BOUNDS\n XX b x 1", 8, 2, "XX", "bound type"],
  ["BOUNDS\n UP b x", 8, 8, "", 'bound of "x"'],
  ["QUADOBJ\n x x 1", 8, 2, "x", "Quadratic"],
  ["BOUND", 7, 1, "BOUND", 'Did you mean "BOUNDS"'],
  ["ROWS\n G cap", 8, 4, "cap", "Another row"],
])("refuses %j", (rest, line, column, found, cause) => {
  expect(refusal(mps(rest))).toMatchObject({ line, column, found, message: expect.stringContaining(cause) });
});

it("refuses a file that was cut short", () => {
  expect(refusal(mps().replace("ENDATA", "")).expected).toBe("ENDATA");
});

describe("other programs' habits", () => {
  it("maximises as PuLP's first line says, unless OBJSENSE speaks", () => {
    const text = `*SENSE:Maximize\n${mps()}`;
    expect(read(text).sense).toBe("max");
    expect(warnings(text)).toEqual([expect.stringMatching(/^1: .*Other solvers ignore it/)]);
    expect(read(text.replace("ROWS", "OBJSENSE MIN\nROWS")).sense).toBe("min");
    expect(warnings(`*SENSE:Minimize\n${mps()}`)).toEqual([]);
  });

  it.each([
    ["*<meta creator='lp_solve v5.5'>\n*", "lp_solve 5.5.2.5"],
    ["* Problem:    demo\n* Class:      LP", "GLPK"],
  ])("warns of the constant's sign under %j", (heading, writer) => {
    const text = `${heading}\n${mps("RHS\n r cost 7")}`;
    expect(read(text).offset).toBe(-7);
    expect(warnings(text)).toEqual([expect.stringMatching(new RegExp(`^10: .*${writer}`))]);
    expect(warnings(`${heading}\n${mps()}`)).toEqual([]);
  });

  it("goes on with the column above where the name is blank", () => {
    const lines = (row) => [
      "ROWS",
      " N  COST      $ Cost in dollars",
      ` L  ${row}`,
      "COLUMNS",
      "    X         COST                 1",
      `              ${row.padEnd(8)}             2`,
      "ENDATA",
    ];
    for (const row of ["CAP", "MY ROW", "7"])
      expect(read(lines(row).join("\n")).rows).toEqual({ [row]: [{ X: 2 }, -Infinity, 0] });
    expect(read(mps(`${" ".repeat(20)}cap cap 3`)).variables).toEqual(["x", "cap"]);
  });
});
