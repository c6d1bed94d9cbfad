import { openHighs } from "@pivotkit/testing";
import { describe, expect, it } from "vitest";
import {
  bestEstimate,
  branchAndCut,
  depthFirst,
  type IntegerProblem,
  mostFractional,
  pseudocost,
  type SearchOptions,
} from "../src/index.js";
import { bruteForce, isFeasible, open, packingProblem, randomIntegerProblem, toText } from "./support.js";

const none = { gomory: false, mir: false, cover: false, impliedBound: false, clique: false, zeroHalf: false };
const bare = { presolve: false, heuristics: false };
const variants: Record<string, SearchOptions> = {
  defaults: {},
  "no cuts": { cuts: false },
  "no heuristics": { heuristics: false },
  "plain search": { ...bare, cuts: false },
  "other plug-ins": { ...bare, cuts: false, branching: mostFractional, nodeSelection: depthFirst },
  "pseudocosts and estimates": { heuristics: false, branching: pseudocost, nodeSelection: bestEstimate },
  "the four best": { solutions: 4 },
};
for (const family of Object.keys(none)) {
  variants[`${family} alone`] = { ...bare, cuts: { ...none, [family]: true } };
}

function expectBest(problem: IntegerProblem, objectives: number[], options: SearchOptions, label: string) {
  const { status, points, bound, gap } = branchAndCut(problem, open, options);
  const expected = objectives.slice(0, options.solutions ?? 1);
  expect(status, label).toBe(expected.length > 0 ? "optimal" : "infeasible");
  expect(points.length, label).toBe(expected.length);
  expected.forEach((objective, k) => {
    expect(Math.abs(points[k].objective - objective), label).toBeLessThan(1e-5 + 1e-6 * Math.abs(objective));
    expect(isFeasible(problem, points[k].values), label).toBe(true);
  });
  expect(bound, label).toBeLessThanOrEqual((expected[0] ?? Infinity) + 1e-5);
  if (expected.length > 0) expect(gap, label).toBeLessThanOrEqual(1e-6);
}

describe("seeded small problems match brute force", () => {
  const samples = Array.from({ length: 240 }, (_, seed) => {
    const problem = seed % 2 ? randomIntegerProblem(seed, 6, 5) : randomIntegerProblem(seed, 9, 0);
    return { seed, problem, objectives: bruteForce(problem) };
  });

  it("has both verdicts among them", () => {
    expect(new Set(samples.map(({ objectives }) => objectives.length > 0)).size).toBe(2);
  });

  it.each(Object.entries(variants))("with %s", (_, options) => {
    for (const { seed, problem, objectives } of samples)
      expectBest(problem, objectives, options, `seed ${seed}`);
  });
});

it.each(Object.keys(none))("%s cuts alone raise the root's bound on some problems", (family) => {
  const rootBound = (seed: number, cuts: SearchOptions["cuts"]) =>
    branchAndCut(seed % 2 ? randomIntegerProblem(seed, 20, 8) : packingProblem(seed, 14), open, {
      ...bare,
      cuts,
      branching: mostFractional,
      nodeLimit: 1,
    }).bound;
  const seeds = Array.from({ length: 60 }, (_, seed) => seed);
  expect(
    seeds.some((seed) => rootBound(seed, { ...none, [family]: true }) > rootBound(seed, false) + 0.01),
  ).toBe(true);
});

it("matches HiGHS on mid-sized problems", async () => {
  const highs = await openHighs();
  for (let seed = 0; seed < 40; seed++) {
    const problem = randomIntegerProblem(seed, 60, seed % 2 ? 30 : 0);
    const answer = highs.solve(toText(problem), { mip_rel_gap: 0 });
    const objectives = answer.Status === "Optimal" ? [answer.ObjectiveValue] : [];
    for (const options of [{}, bare]) expectBest(problem, objectives, options, `seed ${seed}`);
  }
});
