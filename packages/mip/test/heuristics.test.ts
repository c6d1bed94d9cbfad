import { describe, expect, it } from "vitest";
import { builtInHeuristics } from "../src/heuristics/built-in.js";
import { feasibilityJump } from "../src/heuristics/feasibility-jump.js";
import { branchAndCut, type Heuristic, mostFractional } from "../src/index.js";
import {
  binaryProblem,
  isFeasible,
  open,
  packingProblem,
  randomIntegerProblem,
  wholeNumbers,
} from "./support.js";

const bare = { presolve: false, cuts: false, heuristics: false, branching: mostFractional };

describe("each heuristic alone", () => {
  const problems = Array.from({ length: 12 }, (_, seed) =>
    seed % 2 ? randomIntegerProblem(seed, 40, 10) : packingProblem(seed, 60),
  );
  // A wide cover, whose core is a small part of it.
  const whole = wholeNumbers(0);
  const columns = Array.from({ length: 200 }, (_, j) => j);
  const covers = Array.from({ length: 15 }, () => columns.filter(() => whole(0, 3) === 0));
  problems.push(
    binaryProblem(
      columns.map(() => whole(10, 14)),
      covers.map((index) => ({ index, value: index.map(() => 1), lower: 1, upper: Infinity })),
    ),
  );
  const optima = problems.map((problem) => branchAndCut(problem, open).points[0]?.objective);

  it.each(builtInHeuristics("optimum"))(
    "$name finds points, and leaves the optimum as it is",
    (heuristic) => {
      let found = 0;
      problems.forEach((problem, seed) => {
        // Those that improve a point get poor ones to start from.
        const helpers: Heuristic[] = heuristic.timings.includes("tree") ? [feasibilityJump] : [];
        const { points, plugins } = branchAndCut(problem, open, {
          ...bare,
          primalHeuristics: [...helpers, heuristic],
        });
        expect(points[0]?.objective ?? 1e9, `seed ${seed}`).toBeCloseTo(optima[seed] ?? 1e9, 4);
        found += plugins.find(({ name }) => name === heuristic.name)?.found ?? 0;
      });
      expect(found).toBeGreaterThan(0);
    },
  );
});

it.each([
  { staff: 12, when: "after presolve", expected: ["presolve", "heuristics", "result"] },
  { staff: 24, when: "before presolve", expected: ["heuristics", "result"] },
])("finds a roster for $staff nurses $when, and before the first pivot", ({ staff, expected }) => {
  const range = (length: number) => Array.from({ length }, (_, k) => k);
  const [nurses, days, shifts] = [range(staff), range(14), range(3)];
  const works = (nurse: number, day: number, shift: number) => (nurse * 14 + day) * 3 + shift;
  const count = (index: number[], lower: number, upper: number) => ({
    index,
    value: index.map(() => 1),
    lower,
    upper,
  });
  const rows = [
    ...days.flatMap((day) =>
      shifts.map((shift) =>
        count(
          nurses.map((nurse) => works(nurse, day, shift)),
          staff / 4,
          staff / 4,
        ),
      ),
    ),
    ...nurses.flatMap((nurse) => [
      ...days.map((day) =>
        count(
          shifts.map((shift) => works(nurse, day, shift)),
          0,
          1,
        ),
      ),
      ...days.slice(1).map((day) => count([works(nurse, day - 1, 2), works(nurse, day, 0)], 0, 1)),
      count(
        days.flatMap((day) => shifts.map((shift) => works(nurse, day, shift))),
        10,
        11,
      ),
    ]),
  ];
  const problem = binaryProblem(
    range(staff * 14 * 3).map((j) => (j * j) % 7),
    rows,
  );
  const stages = [];
  const tracker = { enter: (stage) => stages.push(stage), count() {}, reduced() {}, addPlugins() {} };
  const { points, iterations } = branchAndCut(problem, open, { tracker, onSolution: () => false });
  expect([isFeasible(problem, points[0].values), iterations]).toEqual([true, 0]);
  expect(stages).toEqual(expected);
});
