import { parse } from "@pivotkit/formats";
import { describe, expect, it } from "vitest";
import { formatValue, renderView } from "../src/index.js";
import { doubles, fractions, KINDS, textbook } from "./support.js";

const { model } = textbook("two-products");
const { frames } = fractions.record(model);
const REASON = "x2 enters: it alone improves profit. r2 leaves: it has the smallest ratio.";

it("writes a tableau as text", () => {
  expect(renderView(frames[1].tableau).split("\n")).toEqual([
    "Phase II, iteration 2: profit = 6",
    "",
    "       |  x1   ↓ x2    r1   r2  | value | ratio",
    "-------+------------------------+-------+------",
    "profit |   0   -1/2   3/2    0  |     6 |",
    "-------+------------------------+-------+------",
    "    x1 |   1    1/2   1/2    0  |     2 |     4",
    "  ← r2 |   0     [2]   -1    1  |     2 |     1",
    "",
    REASON,
  ]);
});

it("writes a dictionary", () => {
  const lines = renderView(frames[1].dictionary)
    .replace(/ +/g, " ")
    .split("\n")
    .map((line) => line.trim());
  expect(lines).toEqual(
    expect.arrayContaining([
      "x1 = 2 - 1/2 x2 - 1/2 r1",
      "r2 = 2 - [2 x2] + r1",
      "profit = 6 + 1/2 x2 - 3/2 r1",
    ]),
  );
});

it("marks the pivot in Markdown and LaTeX", () => {
  expect(renderView(frames[1].tableau, { format: "markdown" })).toContain(
    "| ← r2 | 0 | **\\[2\\]** | -1 | 1 | 2 | 1 |",
  );
  const latex = renderView(frames[1].tableau, { format: "latex" });
  expect(latex).toContain("$\\leftarrow$ $r_{2}$ & $0$ & \\fbox{$2$} & $-1$");
  expect(latex).toContain("$-\\frac{1}{2}$");
});

describe("a table too large for a page of LaTeX", () => {
  const names = Array.from({ length: 30 }, (_, j) => `item_${j}`);
  const rows = names.map((name, j) => `cap_${j}: ${name} <= ${j + 1}`);
  const [first] = fractions.record(parse(`max gain: ${names.join(" + ")} st ${rows.join("\n")}`)).frames;
  const piecesOf = (view) =>
    [...renderView(view, { format: "latex" }).matchAll(/tabular\}\{(.*)\}\n([\s\S]*?)\n\\end/g)].map(
      ([, columns, body]) => ({
        columns: columns.replaceAll("|", "").length,
        rows: body.split("\n").map((line) => line.replace(/^\\hline | \\\\.*$/g, "").split(" & ")),
      }),
    );

  it("is cut into pieces that hold each cell of a tableau once", () => {
    const cells = [];
    for (const { columns, rows } of piecesOf(first.tableau)) {
      expect(columns).toBeLessThan(14);
      expect(rows.length).toBeLessThan(30);
      for (const row of rows) expect(row).toHaveLength(columns);
      const [header, ...body] = rows;
      for (const row of body)
        cells.push(...header.slice(1).flatMap((top) => (top.includes("cdots") ? [] : `${row[0]} ${top}`)));
    }
    expect(cells).toHaveLength(31 * 62);
    expect(new Set(cells).size).toBe(31 * 62);
  });

  it("keeps each term of a dictionary with its sign", () => {
    const lines = piecesOf(first.dictionary).flatMap(({ rows }) => rows.filter(([name]) => name === "gain"));
    expect(lines.length).toBeGreaterThan(1);
    expect(lines.flatMap((line) => line.join(" ").match(/\$\+\$ item/g))).toHaveLength(30);
  });
});

it.each(["fractions", "decimals"] as const)("shows the same %s for both number types", (numbers) => {
  for (const name of ["two-products", "mixed-rows", "degenerate-step", "equalities"]) {
    const [exact, rounded] = [fractions, doubles].map(({ record }) =>
      record(textbook(name).model).frames.flatMap((frame) =>
        KINDS.map((kind) => renderView(frame[kind], { numbers })),
      ),
    );
    expect(rounded).toEqual(exact);
  }
});

it.each([
  ["-7/3", { numbers: "decimals" }, "-2.33333"],
  ["9765625", { numbers: "decimals" }, "9765625"],
  [`1${"0".repeat(400)}/${"3".repeat(400)}`, { numbers: "decimals" }, "3"],
  [2 / 3, { digits: 2 }, "0.67"],
  [-2 / 3, { numbers: "fractions" }, "-2/3"],
  [0, { numbers: "fractions" }, "0"],
  [Math.PI, { numbers: "fractions" }, "3.14159"],
  [1e-9, { numbers: "fractions" }, "1e-9"],
] as const)("formats value %#", (value, options, text) => {
  expect(formatValue(value, options)).toBe(text);
});

describe("names stay text", () => {
  const [variable, constraint] = ["<b>|*a_1*\n\u001b[2J", "[\\input{x}$&%#^~"];
  const plain = {
    sense: "max",
    objective: { [variable]: 1 },
    constraints: { [constraint]: { terms: { [variable]: 1 }, max: 1 } },
  };
  const views = fractions
    .record(parse(JSON.stringify(plain)))
    .frames.flatMap((frame) => Object.values(frame));
  const all = (format) => views.map((view) => renderView(view, { format })).join("\n");

  it("in a terminal", () => {
    expect(all("text")).toContain("<b>|*a_1*  [2J");
    expect(all("text")).not.toContain("\u001b");
  });

  it("in Markdown", () => {
    expect(all("markdown")).toContain("&lt;b&gt;\\|\\*a\\_1\\*");
    expect(all("markdown")).not.toMatch(/<b>|[^\\]\*a/);
  });

  it("in LaTeX", () => {
    expect(all("latex")).toContain(
      "{[}\\textbackslash{}input\\{x\\}\\$\\&\\%\\#\\textasciicircum{}\\textasciitilde{}",
    );
    expect(all("latex")).not.toMatch(/\\input|<b>|a_1/);
  });
});

it("refuses an unknown format", () => {
  expect(() => renderView(frames[0].tableau, { format: "html" })).toThrow("text, markdown, latex");
});
