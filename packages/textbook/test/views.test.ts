import { parse } from "@pivotkit/formats";
import { toInstance } from "@pivotkit/model";
import { artificial, auxiliary, composite } from "@pivotkit/phase1";
import { bland, dantzig, largestDecrement } from "@pivotkit/rules";
import { describe, expect, it } from "vitest";
import { recordViews, renderView } from "../src/index.js";
import {
  denseRows,
  dot,
  doubles,
  engines,
  fractions,
  KINDS,
  randomModel,
  seeds,
  textbook,
  toDouble,
} from "./support.js";

const names = (view, list) => list.map((j) => view.variables[j].name);
const grid = (view) =>
  [...view.objectives, ...view.rows].map((row) => [...row.coefficients, row.value].join(" "));

describe("two-products, as worked on paper", () => {
  const { model, basisInverse, duals } = textbook("two-products");
  const { frames } = fractions.record(model);

  it("has three tableaus", () => {
    expect(frames.map(({ tableau }) => grid(tableau))).toEqual([
      ["-3 -2 0 0 0", "2 1 1 0 4", "2 3 0 1 6"],
      ["0 -1/2 3/2 0 6", "1 1/2 1/2 0 2", "0 2 -1 1 2"],
      ["0 0 5/4 1/4 13/2", "1 0 3/4 -1/4 3/2", "0 1 -1/2 1/2 1"],
    ]);
    expect(frames[0].tableau.rows.map((row) => row.ratio)).toEqual(["2", "3"]);
    expect(frames[2].tableau).toMatchObject({ status: "optimal", basisInverse, duals: Object.values(duals) });
  });

  it("has the second step in the other views", () => {
    const { dictionary, revised, geometric } = frames[1];
    expect(names(dictionary, dictionary.columns)).toEqual(["x2", "r1"]);
    expect(dictionary.objectives).toMatchObject([
      { name: "profit", constant: "6", coefficients: ["1/2", "-3/2"] },
    ]);
    expect(dictionary.rows[1]).toMatchObject({ constant: "2", coefficients: ["-2", "1"] });
    expect(revised).toMatchObject({
      prices: ["3/2", "0"],
      nonbasic: [{ reducedCost: "1/2" }, { reducedCost: "-3/2" }],
      basis: [
        { columnEntry: "1/2", ratio: "4" },
        { columnEntry: "2", ratio: "1" },
      ],
      pivot: { step: "1" },
    });
    expect(geometric).toMatchObject({
      tight: [{ multiplier: "-1/2" }, { multiplier: "3/2" }],
      direction: ["-1/2", "1", "0", "-2"],
    });
  });

  it("is plain data", () => {
    expect(structuredClone(frames)).toStrictEqual(frames);
    expect(JSON.parse(JSON.stringify(frames))).toStrictEqual(frames);
  });
});

it("shows a surplus, and both objective rows in Phase I", () => {
  const { model, duals } = textbook("mixed-rows");
  const { frames } = fractions.record(model);
  const first = frames[0].tableau;
  expect(first.variables.map(({ kind }) => kind).slice(3)).toEqual([
    "slack",
    "slack",
    "surplus",
    "artificial",
    "artificial",
  ]);
  // The equality's slack has no column. w is the sum of the last two rows.
  expect(grid(first)).toEqual([
    "-1 1 3 0 -1 0 0 60",
    "-1 3 -5 0 0 0 0 0",
    "1 1 1 1 0 0 0 30",
    "0 -1 2 0 0 1 0 20",
    "-1 2 1 0 -1 0 1 40",
  ]);
  expect(frames.filter(({ tableau }) => tableau.reason.startsWith("Phase I is over"))).toHaveLength(1);
  const last = frames.at(-1)?.tableau;
  expect(last).toMatchObject({ duals: Object.values(duals), objectives: [{ value: "45" }] });
  expect(names(last, last?.columns)).toEqual(["x1", "x2", "x3", "r1", "r3"]);
});

it.each([
  [
    "three-edges",
    bland,
    0,
    "x1 enters: it is the first that improves cost. r1 leaves: it has the smallest ratio.",
  ],
  ["three-edges", dantzig, 0, "x2 enters: it improves cost the most per unit. r3 leaves"],
  ["beale", largestDecrement, 0, "x3 enters: it improves cost, and its whole step gains the most."],
  [
    "beale",
    dantzig,
    0,
    "smallest ratio, tied with r2. The tie goes to the first variable. The pivot is degenerate",
  ],
])("says why a pivot of %s was chosen", (name, rule, step, words) => {
  expect(fractions.record(textbook(name).model, { rule }).frames[step].tableau.reason).toContain(words);
});

describe.each(engines)("in $name", ({ record }) => {
  it.each([
    [
      "max x + y st r: x + y <= 9\nbounds\nx <= 2",
      {},
      0,
      "It reaches its other bound before any row stops it",
    ],
    ["max x st r: x - y <= 1", {}, -1, "Unbounded: y improves"],
    ["max x st a: x <= 1\nb: x >= 2", {}, -1, "Infeasible: w is above zero"],
    ["min x st a: x <= 1\nb: x >= 2", { method: "dual" }, -1, "Infeasible: a is out of bounds"],
    ["min x + 2 y st a: x + y >= 2", { method: "dual" }, 0, "a leaves: it alone is out of bounds. x enters"],
    [textbook("beale").text(), { antiCycling: "none" }, -1, "Cycled"],
  ])("explains %j", (text, setup, place, words) => {
    expect(record(parse(text), setup).frames.at(place)?.revised.reason).toContain(words);
  });

  const setups = [
    { phase1: artificial },
    { phase1: auxiliary },
    { phase1: composite },
    { method: "dual" },
    { method: "dual", ratioTest: "stable" },
  ];
  it.each(setups)("draws true equations for random models: $method $phase1.name $ratioTest", (setup) => {
    const verdicts = new Set();
    for (const seed of seeds(50)) {
      const model = randomModel(seed, 5);
      const { frames, solution } = record(model, setup);
      verdicts.add(solution.status);
      expect(frames.filter(({ tableau }) => tableau.pivot)).toHaveLength(solution.iterations);
      for (const frame of frames) {
        if (frame.tableau.phase === 2) checkDictionary(model, frame.dictionary);
        else checkObjective(model, frame.dictionary);
        for (const kind of KINDS) expect(renderView(frame[kind])).not.toMatch(/undefined|NaN|Infinity|null/);
      }
      const last = frames.at(-1)?.tableau;
      expect(last?.status).toBe(solution.status);
      expect(last?.reason).not.toMatch(/a variable improves|no point meets/);
      if (solution.status === "optimal") checkInverse(model, last);
    }
    expect(verdicts).toEqual(new Set(["optimal", "infeasible", "unbounded"]));
  });
});

/** Gives the nonbasic variables arbitrary values, and reads all others from the dictionary. */
function evaluate(view) {
  const values = view.variables.map(({ value }) => toDouble(value));
  for (const j of view.columns) values[j] = Math.sin(j + 1);
  const sum = (row) =>
    toDouble(row.constant) +
    dot(
      row.coefficients.map(toDouble),
      view.columns.map((j) => values[j]),
    );
  for (const row of view.rows) values[row.variable] = sum(row);
  return { values, objective: sum(view.objectives.at(-1)) };
}

function checkObjective(model, view) {
  const { values, objective } = evaluate(view);
  expect(objective).toBeCloseTo(dot(model.cost, values) + model.offset, 8);
}

function checkDictionary(model, view) {
  checkObjective(model, view);
  const { values } = evaluate(view);
  if (view.rows.some((row) => view.variables[row.variable].kind === "artificial")) return;
  denseRows(model).forEach((row, i) => {
    const [lower, upper, activity] = [model.rowLower[i], model.rowUpper[i], dot(row, values)];
    const slack = upper < Infinity ? upper - activity : activity - (lower > -Infinity ? lower : 0);
    expect(values[row.length + i]).toBeCloseTo(slack, 8);
  });
}

function checkInverse(model, view) {
  const [rows, n] = [denseRows(model), model.cost.length];
  view.rows.forEach(({ variable }, position) => {
    const { kind } = view.variables[variable];
    if (kind === "artificial") return;
    const column = rows.map((row, i) =>
      variable < n ? row[variable] : variable - n !== i ? 0 : kind === "slack" ? 1 : -1,
    );
    view.basisInverse.forEach((inverseRow, k) => {
      expect(dot(inverseRow.map(toDouble), column)).toBeCloseTo(Number(k === position), 8);
    });
  });
}

describe("size", () => {
  const square = (size) =>
    toInstance(
      parse(
        `max x0 st ${seeds(size)
          .map((k) => `r${k}: x${k - 1} <= 1`)
          .join("\n")}`,
      ),
    );

  it("refuses more than 20,000 cells at once, except in the revised view", () => {
    expect(() => recordViews(square(99), ["tableau"])).not.toThrow();
    expect(() => recordViews(square(100), ["tableau"])).toThrow(
      "limited to 20,000 cells, and this one would have 20,301",
    );
    expect(() => recordViews(square(141), ["dictionary"])).toThrow(
      "dictionary view is limited to 20,000 cells",
    );
    const instance = square(500);
    const observer = recordViews(instance, ["revised"]);
    expect(observer.finish(doubles.solve(instance, {}, { observer })).frames).toHaveLength(2);
  });

  it("keeps the first frames and the last of a long solve, or streams them", () => {
    const { model } = textbook("klee-minty-10");
    const { frames, omitted } = doubles.record(model, {}, { maxFrames: 5 });
    expect(frames.map(({ tableau }) => tableau.iteration)).toEqual([0, 1, 2, 3, 4, 1023]);
    expect(omitted).toBe(1018);
    let heard = 0;
    expect(doubles.record(model, {}, { onFrame: () => heard++ }).frames).toEqual([]);
    expect(heard).toBe(1024);
  });
});

it("refuses an unknown view, and a solve of another problem", () => {
  const instance = toInstance(textbook("two-products").model);
  expect(() => recordViews(instance, ["toString"])).toThrow('Unknown view "toString"');
  const observer = recordViews(instance, ["tableau"]);
  expect(() => doubles.solve(toInstance(textbook("beale").model), {}, { observer })).toThrow(
    "without presolve",
  );
});

it("tells apart a variable and a constraint with one name", () => {
  const { tableau } = doubles.record(parse("max w: x st x: x <= 1")).frames[0];
  expect(names(tableau, tableau.columns)).toEqual(["x", "x'"]);
});
