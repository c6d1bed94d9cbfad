import {
  plotGrowth,
  plotParametric,
  plotProfile,
  profileSeries,
  summarize,
  toCsv,
  toHtml,
  toTables,
} from "@pivotkit/lab";
import fc from "fast-check";
import { parametric } from "pivotkit";
import { describe, expect, it } from "vitest";
import { run } from "./runs.js";

function readCsv(text) {
  const rows = [[]];
  for (const [, quoted, bare, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^",\n]*))([,\n])/gy)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? bare);
    if (end === "\n") rows.push([]);
  }
  const [header, ...lines] = rows.slice(0, -1);
  return lines.map((line) => Object.fromEntries(line.map((cell, k) => [header[k], cell])));
}

/** The corners of each curve, as shares of the plot's width and height. */
function curves(svg) {
  const [top, height] = [44, 320];
  const paths = [...svg.matchAll(/<path d="M([^"]+)" stroke-width="2"/g)].filter((_, k) => k % 2 === 0);
  const corner = (text) => text.split(" ").map(Number);
  return paths.map(([, path]) =>
    path
      .split("L")
      .map(corner)
      .map(([x, y]) => [(x - 76) / 500, (top + height - y) / height]),
  );
}

describe("CSV", () => {
  it("has a column for each count, and leaves numbers alone", () => {
    const [solved, exact, failed] = readCsv(
      toCsv([run("m", "a", 3, { seed: -2 }), run("m", "b", 3, { objective: "-1/3" }), run("m", "c", null)]),
    );
    expect(solved).toMatchObject({
      seed: "-2",
      iterations: "3",
      phase2: "3",
      antiCycling: "0",
      objective: "-1",
    });
    expect(exact.objective).toBe("-1/3");
    expect(failed).toMatchObject({ status: "error", iterations: "", phase2: "" });
  });

  it.each(["=1+1", "+1", "-1+1", "@SUM(A1)", "\t=1", "\r=1", "  =1", '=HYPERLINK("a","b")'])(
    "disarms %j",
    (text) => {
      const [line] = readCsv(toCsv([run(text, text, null, { error: text, objective: text })]));
      for (const field of ["model", "rule", "error", "objective"]) expect(line[field]).toBe(`'${text}`);
    },
  );

  it("keeps any other text", () => {
    const texts = fc.string({ unit: fc.constantFrom(...'a,;"\n\r =é') }).map((text) => `a${text}`);
    const property = fc.property(texts, (text) => {
      expect(readCsv(toCsv([run(text, "a", 1)]))).toMatchObject([{ model: text, rule: "a" }]);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe("plots", () => {
  it("a profile steps up at each ratio to the best, and never for a failure", () => {
    const svg = plotProfile([
      { name: "a", costs: [1, 10, 5, null] },
      { name: "b", costs: [4, 5, null, null] },
    ]);
    const [a, b] = curves(svg);
    expect(a.map(([, share]) => share)).toEqual([0.5, 0.5, 0.75, 0.75]);
    expect(b.map(([, share]) => share)).toEqual([0.25, 0.25, 0.5, 0.5]);
    expect(b[1][0] / a[1][0]).toBeCloseTo(Math.log(4) / Math.log(2), 2);
  });

  it.each([[[1]], [[1, 0]], [[1, NaN]], [[1, undefined]]])("a profile refuses the costs %j", (costs) => {
    expect(() =>
      plotProfile([
        { name: "a", costs: [1, 2] },
        { name: "b", costs },
      ]),
    ).toThrow(/"b"/);
  });

  it("profiles cover what every rule was run on", () => {
    const runs = [run("m", "a", 0), run("m", "b", null), run("n", "a", 5)];
    expect(profileSeries(runs)).toEqual([
      { name: "a", costs: [1] },
      { name: "b", costs: [null] },
    ]);
  });

  it.each([(n) => 2 ** n, (n) => n ** 3])("the growth %s comes out straight", (pivots) => {
    const runs = [2, 3, 8, 20].map((size) => run(`f-${size}`, "a", pivots(size), { family: "f", size }));
    const [points] = curves(plotGrowth(summarize(runs).growth));
    const [low, high] = [points[0][1], points[3][1]];
    for (const [x, y] of points) expect(y).toBeCloseTo(low + x * (high - low), 2);
  });

  it("draws nothing undefined when there is little to draw", () => {
    const sized = (pivots) => [2, 3].map((size) => run(`f-${size}`, "a", pivots, { family: "f", size }));
    for (const runs of [[], sized(0), sized(null), sized(1).slice(1)])
      expect(
        toHtml(runs) + plotGrowth(summarize(runs).growth) + plotProfile(profileSeries(runs)),
      ).not.toMatch(/NaN|Infinity|undefined/);
  });
});

describe("the plot of a parametric solve", () => {
  const model = "max x st r: x <= 1 s: x <= 3";

  it("runs through the breakpoints, and shades what is infeasible", () => {
    const svg = plotParametric(parametric(model, { rhs: { r: 1 }, from: -2, to: 6, exact: true }));
    const [points] = curves(svg);
    expect(points.map(([x]) => x)).toEqual([1 / 8, 4 / 8, 1]);
    expect(points[1][1]).toBe(points[2][1]);
    expect(svg).toMatch(/<rect x="76" y="44" width="62.5"[^>]*>\n<text[^>]*>infeasible</);
  });

  it.each([
    { rhs: { r: 1 } },
    { rhs: { r: 1 }, from: 0, to: 0 },
    { rhs: { r: 1 }, to: -9 },
    { rhs: { r: 0 } },
    { rhs: { r: 1e-200 } },
  ])("draws nothing undefined for %j", (options) => {
    expect(plotParametric(parametric(model, options))).not.toMatch(/NaN|Infinity|undefined/);
  });
});

describe("the report", () => {
  it("keeps users' text as text, and loads nothing", () => {
    const text = `</title></svg><script>alert("&")</script><img src='x'>\0\ud800`;
    const runs = [2, 3, 4].flatMap((size) => [
      run(`${text}${size}`, text, size, { family: text, size }),
      run(`${text}${size}`, "__proto__", null, { family: text, size, error: text }),
    ]);
    const html = toHtml(runs, { title: text, notes: [text] });
    expect(html).not.toMatch(/<script|<img|<link|\0|\p{Cs}|url\(|href="(?!data:)/u);
    expect(html).toContain("&#60;script&#62;alert(&#34;&#38;&#34;)");
    expect(html.match(/<\/svg>/g)).toHaveLength(3);
    expect(decodeURIComponent(/href="data:[^,]*,([^"]*)"/.exec(html)[1])).toBe(toCsv(runs).toWellFormed());
  });

  it("marks means that hide failures", () => {
    const runs = [
      run("m", "a", 3),
      run("m", "a", null, { seed: 2 }),
      run("m", "b", 3),
      run("m", "b", 4, { seed: 2 }),
      run("n", "b", null),
    ];
    expect(toTables(runs)[0].rows).toEqual([
      ["m", "3.0 (1 of 2)", "3.5"],
      ["n", "-", "error"],
    ]);
  });
});
