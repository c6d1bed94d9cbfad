import { parse } from "@pivotkit/formats";
import { corpus, hardModel } from "@pivotkit/testing";
import { solve } from "pivotkit";
import { describe, expect, it } from "vitest";
import { Domain } from "../src/domain/domain.js";
import { probe } from "../src/domain/probing.js";
import { branchAndCut, type Row, type SearchOptions, type Separator } from "../src/index.js";
import { activityOf, rowsOf } from "../src/rows.js";
import { Control } from "../src/search/control.js";
import { BRANCH } from "../src/search/deductions.js";
import { builtInSeparators } from "../src/separators/built-in.js";
import { watchPoint } from "./known-point.js";
import {
  fromModel,
  fromText,
  highestActivity,
  open,
  packingProblem,
  randomIntegerProblem,
  splitProblem,
  wholeNumbers,
  wholePoints,
} from "./support.js";

const bare = { presolve: false, heuristics: false };

describe("each separator, against every integer point", () => {
  const separators = [...builtInSeparators({ mir: false }), ...builtInSeparators({ cover: false })];

  it.each([...new Set(separators)])("$name", (separator) => {
    let count = 0;
    for (let seed = 0; seed < 400 && count < 150; seed++) {
      const problem =
        seed % 3
          ? randomIntegerProblem(seed, 12 - 3 * (seed % 3), 4 * (seed % 3) - 4)
          : packingProblem(seed, 9);
      const cuts: Row[] = [];
      // Cuts may use the cutoff, so the search stops before it has a point.
      const listener = () => (deduction) => deduction.kind === "cut" && cuts.push(deduction.row);
      branchAndCut(problem, open, {
        ...bare,
        cuts: false,
        separators: [separator],
        nodeLimit: 1,
        onSolution: () => false,
        listener,
      });
      const points = cuts.length > 0 ? wholePoints(problem) : [];
      for (const cut of cuts.slice(-4)) {
        expect(highestActivity(problem, points, cut), `seed ${seed}`).toBeLessThanOrEqual(cut.upper + 1e-9);
        count++;
      }
    }
    expect(count).toBeGreaterThan(10);
  });
});

it("conflict analysis learns only rows that every wanted point meets", () => {
  let count = 0;
  for (let seed = 0; seed < 80; seed++) {
    const problem = seed % 2 ? splitProblem(seed, 11) : randomIntegerProblem(seed, 7, 3);
    const points = wholePoints(problem);
    const objectiveOf = (point) => point.reduce((sum, x, j) => sum + x * problem.cost[j], 0);
    const learned: [Row, number][] = [];
    const listener =
      ({ threshold }) =>
      ({ kind, row, reason }) => {
        if (kind === "cut" && reason.kind === "conflict") learned.push([row, threshold()]);
      };
    branchAndCut(problem, open, { ...bare, cuts: false, listener });
    for (const [row, threshold] of learned) {
      const wanted = points.filter((point) => objectiveOf(point) < threshold - 1e-6);
      expect(Math.max(...wanted.map((point) => activityOf(row, point))), `seed ${seed}`).toBeLessThanOrEqual(
        row.upper + 1e-9,
      );
      if (wanted.length > 0) count++;
    }
  }
  expect(count).toBeGreaterThan(20);
});

describe("propagation", () => {
  const domainOf = (problem) => new Domain({ ...problem, rows: rowsOf(problem) }, new Control({}));
  const holds = (domain: Domain, point: Float64Array) =>
    point.every((x, j) => x >= domain.lower(j) - 1e-9 && x <= domain.upper(j) + 1e-9);

  it("keeps every point of a node, and is undone whole", () => {
    let tightened = 0;
    for (let seed = 0; seed < 150; seed++) {
      const problem = randomIntegerProblem(seed, 7, seed % 3);
      const whole = wholeNumbers(seed);
      const domain = domainOf(problem);
      let points = wholePoints(problem);
      domain.propagate();
      const [mark, root] = [domain.trail.length, domain.bound.slice()];
      for (let depth = 0; depth < 3; depth++) {
        const side = whole(0, 2 * problem.integer.lastIndexOf(1) + 1);
        const least = domain.bound[side] + 1;
        points = points.filter((point) => (side & 1 ? -1 : 1) * point[side >> 1] >= least);
        domain.tighten(side, least, BRANCH);
        probe(domain, whole(0, domain.bound.length - 1));
        expect(domain.propagate() || points.length === 0, `seed ${seed}`).toBe(true);
        expect(
          points.every((point) => holds(domain, point)),
          `seed ${seed}`,
        ).toBe(true);
      }
      tightened += domain.reasons.filter(({ kind }) => kind === "row").length;
      domain.backtrack(mark);
      expect(domain.bound).toEqual(root);
    }
    expect(tightened).toBeGreaterThan(200);
  });

  it.each([
    ["a huge bound", "2 x + 3 y <= 7.5 bounds y >= -1e20 \n x <= 9", [0, 9]],
    [
      "whole numbers beyond 1e12",
      "1000000000001 x + 1000000000000 y <= 3000000000001 bounds y >= 1 \n x <= 9",
      [0, 1],
    ],
    ["cents beside billions", "0.03 x + 8654224158.07 y <= 60579569106.58 bounds y >= 7 \n x <= 9", [0, 3]],
  ])("is neither blunted nor misled by %s", (_, text, bounds) => {
    const domain = domainOf(fromText(`min x st r: ${text} \n general x y \n end`));
    expect([domain.propagate(), domain.lower(0), domain.upper(0)]).toEqual([true, ...bounds]);
  });
});

describe("a known optimum", () => {
  function watched(problem, values, options: SearchOptions) {
    const objective = activityOf({ index: [...values.keys()], value: problem.cost }, values);
    const watch = watchPoint(values, objective);
    branchAndCut(problem, open, { ...options, listener: watch.listener });
    return watch;
  }

  it("is cut off by no deduction on seeded problems", () => {
    const seen = new Set<string>();
    for (let seed = 0; seed < 40; seed++) {
      const problem = randomIntegerProblem(seed, 40, seed % 2 ? 15 : 0);
      const [best] = branchAndCut(problem, open, { ...bare, cuts: false, gap: 0 }).points;
      for (const options of best ? [{}, bare] : []) {
        const { fault, checked } = watched(problem, best.values, options);
        expect(fault, `seed ${seed}`).toBeUndefined();
        for (const name in checked) seen.add(name);
      }
    }
    const expected = [
      "bound by row",
      "bound by duals",
      "bound by dead-end",
      "cut by conflict",
      "cut by gomory",
      "cut by mir-and-cover",
    ];
    expect([...seen]).toEqual(expect.arrayContaining(expected));
  });

  it("is cut off by no deduction on hard models", () => {
    for (let seed = 0; seed < 180; seed++) {
      const model = parse(hardModel(seed, "integer").text);
      const { status, values } = solve(model, { exact: true });
      if (status !== "optimal") continue;
      const point = model.variableNames.map((name) => Number(values[name]));
      expect(watched(fromModel(model), point, bare).fault, `seed ${seed}`).toBeUndefined();
    }
  });

  it.each(corpus("miplib").filter(({ name }) => ["egout", "flugpl", "lseu", "p0033", "gt2"].includes(name)))(
    "is cut off by no deduction on $name",
    (sample) => {
      const problem = fromText(sample.text());
      const [best] = branchAndCut(problem, open).points;
      expect(best.objective / sample.objective).toBeCloseTo(1, 5);
      const { fault, checked } = watched(problem, best.values, { ...bare, iterationLimit: 3000 });
      expect([fault, Object.keys(checked).length > 0]).toEqual([undefined, true]);
    },
  );

  it("names a wrong deduction", () => {
    const problem = fromText("max 5 a + 4 b + 3 c st 4 a + 3 b + 2 c <= 6 \n binary a b c \n end");
    const wrong: Separator = {
      name: "wrong",
      start: (view) => ({
        separate: () => view.addCut({ index: [2], value: [1], lower: -Infinity, upper: 0 }),
      }),
    };
    expect(watched(problem, [1, 0, 1], { ...bare, separators: [wrong] }).fault).toBe("cut by wrong");
  });
});
