import { readFileSync } from "node:fs";
import { enumerateVertices } from "@pivotkit/textbook";
import fc from "fast-check";
import { parse, solve } from "pivotkit";
import { describe, expect, it } from "vitest";
import { instanceOf } from "../src/instance.js";
import { inPieces } from "../src/io/terminal.js";
import { jsonLines } from "../src/report/json.js";
import { polyhedronReport } from "../src/report/polyhedron.js";
import { resultReport } from "../src/report/result.js";
import { table } from "../src/report/table.js";
import { cells, fixture } from "./run.js";

function report(text, options = {}, { all = false, change = (result) => result } = {}) {
  const model = parse(text);
  const result = change(solve(model, options));
  return resultReport({ model, result, exact: options.exact === true, all }, options).join("\n\n");
}

describe("an optimum", () => {
  it("measures slack and ranges from the nearer bound", () => {
    const text = "max x st cap: x <= 3 band: 2 <= x <= 10 floor: x >= 1";
    expect(cells(report(text, { ranging: true })).slice(-2)).toEqual([
      ["band", "3", ">= 2", "1", "0", "1", "inf"],
      ["floor", "3", ">= 1", "2", "0", "2", "inf"],
    ]);
  });

  it("hides rounding, but not small numbers", () => {
    const text = "min a + b st sum: a + b <= 0.3 tiny: 1e-15 a <= 1e-15 bounds a = 0.1 b = 0.2";
    expect(
      cells(report(text))
        .slice(-2)
        .map((row) => row.slice(0, 4)),
    ).toEqual([
      ["sum", "0.3", "<= 0.3", "0"],
      ["tiny", "1e-16", "<= 1e-15", "9e-16"],
    ]);
  });

  it("says when it is degenerate or may not be unique", () => {
    expect(report("max x st a: x <= 1 b: 2 x <= 2", { ranging: true })).toContain("is degenerate");
    expect(report("max x + y st a: x + y <= 1", { ranging: true })).toContain("may not be unique");
    expect(report("max x st a: x <= 1", { ranging: true })).not.toMatch(/degenerate:|unique/);
  });

  it("labels an integer model's duals", () => {
    expect(report("max 2 x + y st r: x + y <= 2.5 general x", { ranging: true })).toContain(
      "with the integers fixed",
    );
  });

  it("puts a decimal beside a long fraction, and in place of a very long one", () => {
    expect(report("max x st r: 875 x <= 406659", { exact: true })).toContain("406659/875 ≈ 464.7531429");
    const text = `max x st r: 3${"0".repeat(39)}1 x <= 1e40`;
    expect(cells(report(text, { exact: true }))[1][1]).toBe("≈ 0.3333333333");
    expect(cells(report(text, { exact: true }, { all: true }))[1][1]).toContain(`1${"0".repeat(40)}/3`);
  });

  it("lists only the nonzero variables of a large model, unless asked for all", () => {
    const text = `min ${Array.from({ length: 3000 }, (_, j) => `x${j}`).join(" + ")} st r: x2999 >= 1`;
    expect(cells(report(text)).map(([name]) => name)).toEqual(["Variable", "x2999", "Constraint", "r"]);
    expect(report(text)).toContain("--all");
    expect(cells(report(text, {}, { all: true }))).toHaveLength(3003);
  });
});

describe("no optimum", () => {
  const clash = "min day st demand: day + night >= 12 idle: day <= 20 staff: 2 night <= 6 bounds day <= 8";

  it("quotes a conflict, and says if it may not be minimal", () => {
    const text = report(clash, { conflict: true });
    expect(text).toContain(
      "  demand: day + night >= 12\n  staff: 2 night <= 6\nwithin this bound\n  day <= 8",
    );
    expect(text).not.toMatch(/idle|may not be minimal/);
    const change = (result) => ({ ...result, conflict: { ...result.conflict, minimal: false } });
    expect(report(clash, { conflict: true }, { change })).toContain("may not be minimal");
  });

  it.each([false, true])("gives the relaxed bounds (exact: %s)", (exact) => {
    expect(cells(report(clash, { relaxation: true, exact })).at(-1)).toEqual([
      "demand",
      ">= 12",
      "-1",
      ">= 11",
    ]);
    expect(cells(report("min x st cap: x <= 2 bounds x >= 5", { relaxation: true, exact })).at(-1)).toEqual([
      "cap",
      "<= 2",
      "3",
      "<= 5",
    ]);
  });

  it("names only the variables that run away", () => {
    const text = report("max sold + extra st stock: sold - bought <= 5 cap: extra <= 2");
    expect(cells(text).map(([name]) => name)).toEqual(["Variable", "sold", "bought"]);
  });

  it("quotes bounds that cross", () => {
    expect(report(readFileSync(fixture("cases/crossed-bounds.lp"), "utf8"))).toContain(
      "fill >= 4.5\n  fill <= 3",
    );
  });
});

it.each([
  ["max x + y st a: x + 2 y >= 2", /2 vertices, 1 edge, 2 rays.\nThe objective improves without limit/],
  ["min x + y st a: x + 2 y >= 2", /Vertex 1 is optimal/],
  ["min x st a: x <= -1", /empty/],
  ["min x st a: x + y >= 0 bounds x free y free", /holds this line/],
])("describes the region of %s", (text, expected) => {
  const model = parse(text);
  expect(polyhedronReport(model, enumerateVertices(instanceOf(model, false)), false).join("\n")).toMatch(
    expected,
  );
});

describe("tables", () => {
  it("align wide and combining characters", () => {
    const lines = table(
      ["Name", "N"],
      [
        ["椅子", "1"],
        ["e\u0301", "22"],
      ],
    ).split("\n");
    expect(lines).toEqual(["Name |  N", "-----+---", "椅子 |  1", "e\u0301    | 22"]);
  });

  it("do not pad every row to one huge name", () => {
    const rows = Array.from({ length: 1000 }, (_, i) => [i === 0 ? "x".repeat(100_000) : "x", "1"]);
    expect(table(["Name", "N"], rows).length).toBeLessThan(200_000);
  });
});

it("prints JSON that reads back as JSON.stringify's does", () => {
  const objects = fc.dictionary(fc.string({ unit: "binary" }), fc.jsonValue({ stringUnit: "binary-ascii" }));
  fc.assert(
    fc.property(objects, (object) => {
      expect(JSON.stringify(JSON.parse([...inPieces(jsonLines(object))].join("")))).toBe(
        JSON.stringify(object),
      );
    }),
    { seed: 1 },
  );
});
