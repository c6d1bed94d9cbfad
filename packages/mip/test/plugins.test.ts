import { InputError, PluginError, solve } from "pivotkit";
import { describe, expect, it } from "vitest";
import { branchAndCut, type Heuristic, type Propagator, type Separator } from "../src/index.js";
import { fromText, open, splitProblem } from "./support.js";

const model = "maximize 5 a + 4 b + 3 c\nsubject to weight: 4 a + 3 b + 2 c <= 6\nbinary a b c\nend";
const bare = { presolve: false, cuts: false, heuristics: false };
const separating = (cut): Separator => ({
  name: "mine",
  start: (view) => ({ separate: () => view.addCut(cut) }),
});
const searching = (search, timings = ["root"]): Heuristic => ({
  name: "mine",
  timings,
  start: (view) => ({ search: () => search(view) }),
});

describe("a user's plug-in", () => {
  it("cuts, and is credited with it", () => {
    const separators = [separating({ index: [0, 1], value: [-1, -1], lower: -1, upper: Infinity })];
    const { nodes, points, plugins } = branchAndCut(fromText(model), open, { ...bare, separators });
    expect([nodes, points[0].objective]).toEqual([1, -8]);
    expect(plugins).toMatchObject([{ kind: "separator", name: "mine", calls: 1, found: 1 }]);
  });

  it("offers points, which are checked, and what it changes is undone", () => {
    const answers: boolean[] = [];
    const heuristic = searching((view) => {
      answers.push(view.offer([1, 1, 1]), view.offer([0, 0.9, 0]));
      view.tighten(0, 0, 0);
      view.solve();
    });
    const objectives: number[] = [];
    solve(model, {
      ...bare,
      primalHeuristics: [heuristic],
      onSolution: ({ objective }) => objectives.push(objective),
    });
    expect([answers.slice(0, 2), objectives[0], objectives.at(-1)]).toEqual([[false, true], 4, 8]);
  });

  it("tightens nodes, and sees the model's own columns in spite of presolve", () => {
    const names = new Set<string>();
    const withoutA: Propagator = {
      name: "without-a",
      start: (view) => ({
        propagate() {
          names.add(Array.from(view.problem.cost, (_, j) => view.name(j)).join());
          view.tighten(0, 0, 0.5);
        },
      }),
    };
    expect(solve(model, { propagators: [withoutA], heuristics: false }).objective).toBe(7);
    expect([...names]).toEqual(["a,b,c"]);
  });

  it("gets a budget in proportion to its effort", () => {
    const workWith = (effort: number) => {
      const idle = searching(
        (view) => {
          while (view.workLeft > 0) view.spend(100);
        },
        ["start"],
      );
      return branchAndCut(fromText(model), open, { ...bare, primalHeuristics: [{ ...idle, effort }] })
        .plugins[0].work;
    };
    expect(workWith(3) / workWith(1)).toBeCloseTo(3, 2);
  });

  it("is ended by the time limit through spend", () => {
    const endless = searching((view) => {
      for (;;) view.spend(1000);
    });
    expect(solve(model, { ...bare, primalHeuristics: [endless], timeLimit: 0.05 }).status).toBe("time-limit");
  });

  it.each([
    [
      { separators: [separating({ index: [7], value: [1], lower: 0, upper: 1 })] },
      /separator "mine" named 7/,
    ],
    [{ separators: [separating({ index: [0], value: [1], upper: 1 })] }, /a lower and an upper bound/],
    [{ separators: [separating({ index: [0, 0], value: [1, 1], lower: 0, upper: 1 })] }, /a column twice/],
    [{ primalHeuristics: [searching((view) => view.offer([1]))] }, /heuristic "mine" offered a point/],
    [{ primalHeuristics: [searching((view) => view.tighten(1, Number.NaN, 1))] }, /gave "b" the bounds NaN/],
  ])("is named when it answers wrongly: %#", (options, message) => {
    expect(() => solve(model, { ...bare, ...options })).toThrow(PluginError);
    expect(() => solve(model, { ...bare, ...options })).toThrow(message);
  });

  it("is refused if it is malformed, or with exact", () => {
    const separators = [separating({})];
    for (const options of [
      { separators: separators[0] },
      { primalHeuristics: separators },
      { separators, exact: true },
    ])
      expect(() => solve(model, options)).toThrow(InputError);
  });
});

it("counts the work of the built-in plug-ins", () => {
  const { plugins } = branchAndCut(splitProblem(2, 16), open, { presolve: false });
  expect(new Set(plugins.map(({ kind }) => kind))).toEqual(new Set(["separator", "heuristic"]));
  expect(plugins.every(({ calls, work }) => calls > 0 && work >= 0)).toBe(true);
});
