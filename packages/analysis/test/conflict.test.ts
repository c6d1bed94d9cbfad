import { findConflict, findRelaxation } from "@pivotkit/analysis";
import type { OpenSolver } from "@pivotkit/core";
import { createModel, InputError, type Model, type Problem, toInstance } from "@pivotkit/model";
import { corpus, hasCorpus } from "@pivotkit/testing";
import { parse, solve } from "pivotkit";
import { describe, expect, it } from "vitest";
import { highsStatus, judge } from "./highs-judge.js";
import { isLarge, openSolver, randomModel } from "./support.js";

const asJson = (value: unknown) => JSON.parse(JSON.stringify(value));

const roster = parse(`min 2 day + 3 night
  st demand: day + night >= 12
     balance: day - night <= 20
     staff: 2 night <= 6
  bounds day <= 8`);

/** Valid multipliers that use a row which is not needed. */
const wasteful = { farkas: Float64Array.of(1, -0.01, -0.505) };

describe("a conflict", () => {
  it("names the rows and the bounds that clash", () => {
    const expected = (value: unknown) => ({
      constraints: ["demand", "staff"],
      bounds: [{ variable: "day", side: "upper", value }],
      minimal: true,
    });
    expect(solve(roster, { conflict: true }).conflict).toEqual(expected(8));
    expect(asJson(solve(roster, { conflict: true, exact: true }).conflict)).toEqual(expected("8"));
    expect(findConflict(toInstance(roster), openSolver, wasteful)).toEqual(expected(8));
  });

  it("is found exactly where doubles see none", () => {
    const model = "min x st a: x >= 1.00000000000000000001 b: x <= 2 c: x <= 1";
    expect(solve(model, { conflict: true, exact: true }).conflict?.constraints).toEqual(["a", "c"]);
  });

  it("is a variable's or a row's own crossed bounds", () => {
    expect(solve("min x st r: x + y >= 2 bounds 4.5 <= y <= 3", { conflict: true }).conflict).toEqual({
      constraints: [],
      bounds: [
        { variable: "y", side: "lower", value: 4.5 },
        { variable: "y", side: "upper", value: 3 },
      ],
      minimal: true,
    });
    const row = createModel({
      sense: "min",
      objective: {},
      constraints: { r: { terms: { x: 1 }, min: 2, max: 1 } },
    });
    expect(solve(row, { conflict: true }).conflict).toEqual({
      constraints: ["r"],
      bounds: [],
      minimal: true,
    });
  });

  it("may not be minimal after the deadline, or when re-solves fail", () => {
    const unfinished = { constraints: ["demand", "balance", "staff"], minimal: false };
    expect(findConflict(toInstance(roster), openSolver, wasteful, { deadline: 0 })).toMatchObject(unfinished);
    const failing: OpenSolver = (problem) => {
      const solver = openSolver(problem);
      const solution = solver.solve();
      solver.solve = () => ({ ...solution, status: "numerical-failure" });
      return solver;
    };
    expect(findConflict(toInstance(roster), failing, wasteful)).toMatchObject(unfinished);
  });

  it("needs multipliers or a test", () => {
    expect(() => findConflict(toInstance(roster), openSolver, {})).toThrow(InputError);
  });

  it.each([false, true])(
    "is irreducible on random models with exact: %s, and so are its bounds enough",
    (exact) => {
      let conflicts = 0;
      for (let seed = 0; seed < 200; seed++) {
        const model = randomModel(seed, seed % 4 ? 7 : 25);
        const { conflict } = solve(model, { conflict: true, exact });
        if (conflict === undefined) continue;
        conflicts++;
        const listed = (side: string, none: number) => (bound: number, j: number) =>
          conflict.bounds.some((entry) => entry.variable === `x${j}` && entry.side === side) ? bound : none;
        const loosened = {
          ...model,
          lower: model.lower.map(listed("lower", -Infinity)),
          upper: model.upper.map(listed("upper", Infinity)),
        };
        expect(conflict.minimal).toBe(true);
        expect(
          [model, loosened].flatMap((each) => judge(each, conflict.constraints)),
          `seed ${seed}`,
        ).toEqual([]);
      }
      expect(conflicts).toBeGreaterThan(25);
    },
  );
});

describe("a conflict of an integer model", () => {
  const find = (model: Model, settles = true) => {
    const instance = toInstance(model);
    const isFeasible = (problem: Problem) => {
      const constraintNames = Array.from(problem.rowLower, (_, i) => `r${i}`);
      const status = highsStatus({ ...model, ...problem, constraintNames }, constraintNames);
      return settles ? status === "Optimal" : undefined;
    };
    return findConflict(instance, openSolver, openSolver(instance.problem).solve(), { isFeasible });
  };
  const spare = Array.from({ length: 9 }, (_, k) => `spare${k}: x + z <= ${20 + k}\n`).join("");
  const parity = parse(`min x st ${spare} sum: x + y = 3\n gap: x - y = 0\n last: z <= 4\n general x y`);

  it("comes from the caller's test when the relaxation is feasible", () => {
    expect(find(parity)).toMatchObject({ constraints: ["sum", "gap"], minimal: true });
    expect(find(parity, false)).toMatchObject({ constraints: parity.constraintNames, minimal: false });
  });

  it("drops rows that only the relaxation needs", () => {
    const model = parse("min x st odd: 2 x = 1\n cap: 4 x <= 1\n general x");
    expect(find(model)).toMatchObject({ constraints: ["odd"], minimal: true });
  });

  it("is a variable with no whole value", () => {
    const conflict = find(parse("min x st r: x <= 5 bounds 0.2 <= x <= 0.8 general x"));
    expect(conflict).toMatchObject({ constraints: [], bounds: [{ value: 0.2 }, { value: 0.8 }] });
  });
});

describe.skipIf(!hasCorpus)("HiGHS confirms the conflict", () => {
  // cplex2 is infeasible by less than the tolerance, so solvers in doubles disagree on its subsets.
  it.each(corpus("infeasible").filter(({ name }) => name !== "cplex2" && !isLarge(name)))(
    "of $name",
    ({ text }) => {
      const model = parse(text());
      const { conflict } = solve(model, { conflict: true });
      expect(conflict?.minimal).toBe(true);
      expect(judge(model, conflict?.constraints ?? [])).toEqual([]);
    },
  );
});

describe("the smallest relaxation", () => {
  it("lowers a lower bound or raises an upper one, whichever is less", () => {
    expect(solve(roster, { relaxation: true }).relaxation).toEqual({
      total: 1,
      constraints: { demand: -1 },
      values: { day: 8, night: 3 },
    });
    const { relaxation } = solve("min x st need: 3 x >= 4 cap: x <= 1", { relaxation: true, exact: true });
    expect(asJson(relaxation)).toEqual({ total: "1/3", constraints: { cap: "1/3" }, values: { x: "4/3" } });
  });

  it("is zero for a feasible model, and none where bounds cross", () => {
    const find = (text: string) =>
      findRelaxation(toInstance(parse(text)), (problem) => openSolver(problem).solve());
    expect(find("max x st r: x >= 1")).toMatchObject({ total: 0, constraints: {} });
    expect(find("max x st r: x >= 1 bounds 3 <= x <= 2")).toBeUndefined();
  });

  it("makes random models feasible, and less of it does not", () => {
    let relaxed = 0;
    for (let seed = 0; seed < 200; seed++) {
      const model = randomModel(seed);
      const { relaxation } = solve(model, { relaxation: true });
      if (relaxation === undefined) continue;
      relaxed++;
      const changes = model.constraintNames.map((name) => relaxation.constraints[name] ?? 0);
      const statusAt = (share: number) =>
        solve({
          ...model,
          rowLower: model.rowLower.map((bound, i) => bound + share * Math.min(0, changes[i])),
          rowUpper: model.rowUpper.map((bound, i) => bound + share * Math.max(0, changes[i])),
        }).status;
      expect(changes.reduce((sum, change) => sum + Math.abs(change), 0)).toBeCloseTo(relaxation.total, 9);
      expect(statusAt(1), `seed ${seed}`).toMatch(/optimal|unbounded/);
      expect(statusAt(0.999), `seed ${seed}`).toBe("infeasible");
    }
    expect(relaxed).toBeGreaterThan(25);
  });
});
