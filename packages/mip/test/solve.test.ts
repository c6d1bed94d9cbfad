import { fixtures } from "@pivotkit/testing";
import { InputError, parse, solve, verify } from "pivotkit";
import { describe, expect, it } from "vitest";
import { bruteForce, randomIntegerProblem, toText, wholeNumbers } from "./support.js";

const modes = [{ exact: false }, { exact: true }];
const plant = `
  minimize 2 own + 90 plant + 50 bought
  subject to
    demand: own + bought >= 4
    link: own - 10 plant <= 0
  binary plant
  end`;

describe.each(modes)("with exact: $exact", (mode) => {
  it.each(fixtures("integer-numbers"))("$name: $about", (sample) => {
    for (const presolve of mode.exact ? [undefined] : [true, false]) {
      const result = solve(sample.text(), { ...mode, presolve, nodeLimit: 1000 });
      expect(result.status).toBe(sample.status);
      expect(verify(parse(sample.text()), result).valid).toBe(true);
      if (sample.objective === undefined) continue;
      expect(Math.abs(Number(result.objective) - sample.objective)).toBeLessThanOrEqual(
        1e-9 * sample.objective,
      );
    }
  });

  it.each(fixtures("cases").filter((sample) => sample.integer))("answers $name", (sample) => {
    const result = solve(sample.text(), mode);
    expect(result.status).toBe(sample.status);
    if (result.status !== "optimal") return;
    expect(Number(result.objective)).toBeCloseTo(sample.objective as number, 9);
    expect(Number(result.bound)).toBeCloseTo(sample.objective as number, 3);
    expect(verify(parse(sample.text()), result).valid).toBe(true);
  });

  it("finds the three best points of seeded problems", () => {
    for (let seed = 1000; seed < 1060; seed++) {
      const problem = randomIntegerProblem(seed, 6, seed % 3);
      const { solutions = [] } = solve(toText(problem), { ...mode, solutions: 3 });
      const expected = bruteForce(problem).slice(0, 3);
      expect(solutions.map(({ objective }) => Number(objective))).toEqual(
        expected.map((x) => expect.closeTo(x, 5)),
      );
    }
  });

  it("counts a row's whole steps from its fixed terms, at both ends", () => {
    const text = (sense: string) => `${sense} x\nst\n a: 4 <= 3 x + z <= 10\nbounds\n z = 1\ngeneral x\nend`;
    expect(["min", "max"].map((sense) => Number(solve(text(sense), mode).objective))).toEqual([1, 3]);
  });

  it("matches brute force when some variables are fixed", () => {
    for (let seed = 2000; seed < 2150; seed++) {
      const problem = randomIntegerProblem(seed, 6, seed % 3);
      for (let j = seed % 2; j < problem.cost.length; j += 3) problem.lower[j] = problem.upper[j];
      const { objective = 1e6 } = solve(toText(problem), mode);
      expect(Number(objective), `seed ${seed}`).toBeCloseTo(bruteForce(problem)[0] ?? 1e6, 3);
    }
  });

  it("gives an unbounded model a whole point and a whole ray", () => {
    const text = "maximize x + y\nsubject to\n c: 3 x - 5 y = 1\ngeneral x y\nend";
    const result = solve(text, mode);
    expect(result.status).toBe("unbounded");
    expect([Number(result.ray?.x), Number(result.ray?.y), result.bound]).toEqual([5, 3, Infinity]);
    expect(verify(parse(text), result).valid).toBe(true);
  });

  it("calls a model with an unbounded relaxation and no whole point infeasible", () => {
    expect(solve("maximize z\nsubject to\n c: 4 x - 6 y = 1\ngeneral x y\nend", mode).status).toBe(
      "infeasible",
    );
    const parity = "maximize z\nst\n a: x + y = 1\n b: x - y = 0\nbinary x y\nend";
    expect(solve(parity, mode).status).toBe("infeasible");
  });

  it("sees that no whole point fits between two rows, or beside a fixed variable", () => {
    for (const rows of [
      "a: 2 x - 2 y = 1",
      "a: 2 x - 2 y >= 1\n b: 2 x - 2 y <= 1",
      "a: 2 x - 2 y + z = 1\nbounds\n z = 0",
    ]) {
      expect(solve(`min x\nst\n ${rows}\ngeneral x y\nend`, { ...mode, nodeLimit: 100 }).status, rows).toBe(
        "infeasible",
      );
    }
  });

  it("gives values that survive JSON", () => {
    expect(Number(JSON.parse(JSON.stringify(solve(plant, mode))).values.plant)).toBe(1);
  });

  it.each([
    [
      "x is both even and odd",
      "min x st a: x - 2 y + s = 0 \n b: x - 2 z + t = 1 \n c: s + t <= 0.3",
      Infinity,
    ],
    ["a strip holds no whole point", "min x st a: 1 <= 3 x - 3 y + 6 z + s <= 2 \n b: s <= 0.5", Infinity],
    // 1001 x − 1003 y takes every whole value, and is 500 first at x = 753.
    ["the first whole point is far", "min x st a: 1001 x - 1003 y + 0 z + s = 500.25 \n b: s <= 0.5", 753],
    // The left side is a multiple of 7, and the nearest to 1000 is 1001.
    ["only a multiple can be met", "min s + t st a: 91 x - 77 y + 35 z - s + t = 1000", 1],
    [
      "bounds are wide",
      "min s + t st a: 91 x - 77 y + 35 z - s + t = 1000 bounds x <= 1e9 \n y <= 1e9 \n z <= 1e9",
      1,
    ],
  ])("ends where branching on the columns would creep: %s", (_, text, optimum) => {
    const bare = mode.exact ? {} : { presolve: false, cuts: false, heuristics: false };
    for (const options of [{}, bare]) {
      const result = solve(`${text}\ngeneral x y z\nend`, { ...mode, ...options, nodeLimit: 2000 });
      expect([result.status, Number(result.objective ?? Infinity)]).toEqual([
        optimum < Infinity ? "optimal" : "infeasible",
        expect.closeTo(optimum, 9),
      ]);
    }
  });

  it("proves an infeasible relaxation, and names its conflict", () => {
    const text = "minimize x\nsubject to\n a: x + y <= 1\n b: x + y >= 3\n c: x <= 9\ngeneral x y\nend";
    const result = solve(text, { ...mode, conflict: true });
    expect(result.farkas).toBeDefined();
    expect(verify(parse(text), result).valid).toBe(true);
    expect(result.conflict?.constraints).toEqual(["a", "b"]);
  });

  it("names a conflict that only whole numbers have", () => {
    const text = "min x\nst\n sum: x + y = 3\n last: z <= 4\n gap: x - y = 0\ngeneral x y\nend";
    expect(solve(text, { ...mode, conflict: true }).conflict?.constraints).toEqual(["sum", "gap"]);
  });

  it("relaxes constraints until a whole point fits", () => {
    const { relaxation } = solve("minimize x\nst\n a: 4 x = 7\ngeneral x\nend", {
      ...mode,
      relaxation: true,
    });
    expect([Number(relaxation?.constraints.a), Number(relaxation?.values.x)]).toEqual([1, 2]);
  });

  it("gives duals only on request, and labels them", () => {
    expect(solve(plant, mode)).not.toHaveProperty("duals");
    const result = solve(plant, { ...mode, ranging: true });
    expect([Number(result.objective), Number(result.duals?.demand), result.integersFixed]).toEqual([
      98,
      2,
      true,
    ]);
    expect(result.ranging?.rhs.demand.map(Number)).toEqual([0, 10]);
  });

  it("keeps a start, solving for the continuous variables that it leaves out", () => {
    const result = solve(plant, { ...mode, start: { plant: 0 }, nodeLimit: 0 });
    expect([result.status, Number(result.objective), result.bound]).toEqual(["node-limit", 200, -Infinity]);
  });

  it("refuses a start by what it breaks", () => {
    const from = (start: Record<string, number>) => () => solve(plant, { ...mode, start });
    expect(from({ plant: 0, own: 4, bought: 0 })).toThrow(/constraint "link"/);
    expect(from({ plant: 0.5 })).toThrow(/"plant" is 0.5, which is not a whole/);
    expect(from({ plant: 2 })).toThrow(/bounds of variable "plant"/);
    expect(from({ plnat: 1 })).toThrow(/Did you mean "plant"/);
    const lazy = () => ({ shut: { terms: { plant: 1 }, max: 0 } });
    expect(() => solve(plant, { ...mode, start: { plant: 1 }, lazy })).toThrow(/lazy constraint "shut"/);
  });

  it("gets the same optimum when the rows are lazy", () => {
    for (let seed = 2000; seed < 2080; seed++) {
      const problem = randomIntegerProblem(seed, 7, seed % 3);
      const { matrix, rowLower, rowUpper } = problem;
      const constraints = Array.from(rowLower, (min, i) => ({
        terms: {} as Record<string, number>,
        min,
        max: rowUpper[i],
      }));
      for (let j = 0; j < matrix.columns; j++) {
        for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++)
          constraints[matrix.index[k]].terms[`x${j}`] = matrix.value[k];
      }
      const open = {
        ...problem,
        rowLower: rowLower.map(() => -Infinity),
        rowUpper: rowUpper.map(() => Infinity),
      };
      const result = solve(toText(open), { ...mode, lazy: () => Object.fromEntries(constraints.entries()) });
      const [best] = bruteForce(problem);
      if (best === undefined) expect(result.status).toBe("infeasible");
      else expect(Number(result.objective), `seed ${seed}`).toBeCloseTo(best, 4);
    }
  });

  it("lets a lazy constraint bound a model", () => {
    const lazy = () => ({ cap: { terms: { x: 2 }, max: "15/2" } });
    expect(
      Number(solve("maximize x\nsubject to\n c: x >= 1\ngeneral x\nend", { ...mode, lazy }).objective),
    ).toBe(3);
  });

  it.each(["bland", "dantzig", "devex"] as const)("solves its relaxations by the rule %s", (rule) => {
    for (let seed = 3000; seed < 3020; seed++) {
      const problem = randomIntegerProblem(seed, 8, 0);
      expect(Number(solve(toText(problem), { ...mode, rule }).objective ?? 1e9)).toBeCloseTo(
        bruteForce(problem)[0] ?? 1e9,
        5,
      );
    }
  });
});

describe("awkward numbers", () => {
  it.each([1e6, 1e9, 1e12])("lets nothing leak through a big M of %d", (bigM) => {
    const text = plant.replace("10 plant", `${bigM} plant`);
    for (const presolve of [true, false]) {
      expect(solve(text, { presolve }).values).toEqual({ own: 4, plant: 1, bought: 0 });
      expect(solve(text.replace("90", "900"), { presolve }).values).toEqual({ own: 0, plant: 0, bought: 4 });
    }
  });

  it("sees the gain of a binary that a big M scales out of sight", () => {
    for (let seed = 0; seed < 150; seed++) {
      const whole = wholeNumbers(seed);
      const sites = [0, 1, 2, 3];
      const text = `minimize ${sites.map((k) => `- ${whole(0, 9)} x${k} ${whole(0, 1) ? "+" : "-"} 0.${whole(1, 9)} y${k}`).join(" ")}
        subject to
        ${sites.map((k) => `link${k}: x${k} - ${whole(1, 9)}e${whole(3, 11)} y${k} <= 0`).join("\n")}
        pair: y0 + y1 + y2 <= 2
        share: x0 + x1 + x2 + x3 - spare <= ${whole(0, 9)}
        loop: 2 spare - x0 - x1 - x2 - x3 <= 1
        binary y0 y1 y2 y3
        end`;
      const optimum = Number(solve(text, { exact: true }).objective);
      for (const presolve of [true, false]) {
        expect(solve(text, { presolve, heuristics: false }).objective, `seed ${seed}`).toBeCloseTo(
          optimum,
          6,
        );
      }
    }
  });

  it.each([1e-9, 1e9])("gives the same optimum with costs and rows scaled by %d", (scale) => {
    for (let seed = 4000; seed < 4060; seed++) {
      const problem = randomIntegerProblem(seed, 7, seed % 3);
      const times = (values: Float64Array) => values.map((value) => value * scale);
      const matrix = { ...problem.matrix, value: times(problem.matrix.value) };
      const scaled = {
        ...problem,
        matrix,
        cost: times(problem.cost),
        rowLower: times(problem.rowLower),
        rowUpper: times(problem.rowUpper),
      };
      const { objective = 1e6 * scale } = solve(toText(scaled));
      expect(objective / scale, `seed ${seed}`).toBeCloseTo(bruteForce(problem)[0] ?? 1e6, 3);
    }
  });

  it("does not take the round-off of a derived bound for infeasibility", () => {
    // The two equations leave only y = 0 and x = z − 1.
    const result = solve({
      sense: "max",
      objective: [0, 5, 0],
      matrix: [
        [2, 1, -2],
        [-2000, 0, 2000],
        [2, -1, -2],
        [32, 18, -32],
        [-78, 31, 78],
        [2, -20, -2],
      ],
      rowLower: [null, 1998, -2, null, 78, -2],
      rowUpper: [0.5, null, -2, -30.5, 78, null],
      lower: [0, -3 / 14, 0],
      upper: [2, 1 / 28, 1],
      integer: [false, false, true],
    });
    expect(result.values).toEqual({ x1: 0, x2: 0, x3: 1 });
  });

  it("branches exactly beyond the reach of doubles", () => {
    const text = "maximize x\nst\n a: 3 x + 3 y <= 100000000000000000000000001\ngeneral x y\nend";
    expect(solve(text, { exact: true }).objective?.toFraction()).toBe("3".repeat(26));
    const beyond = text.replace(/10+1/, `1${"0".repeat(400)}`);
    expect(solve(beyond, { exact: true }).objective?.toFraction()).toBe("3".repeat(400));
  });
});

it("gives up, without a verdict, on an endless chain of branches when it must keep every point", () => {
  const text = "min x\nst\n a: x - 2 y + s = 0\n b: x - 2 z + t = 1\n c: s + t <= 0.3\ngeneral x y z\nend";
  const result = solve(text, {
    presolve: false,
    cuts: false,
    heuristics: false,
    branching: "most-fractional",
    solutions: 2,
  });
  expect([result.status, Number(result.bound) < Infinity]).toEqual(["numerical-failure", true]);
});

it("refuses what it cannot use", () => {
  for (const options of [
    { steps: true },
    { solutions: 0 },
    { cuts: { gomery: false } },
    { branching: "best" },
  ]) {
    expect(() => solve(plant, options as never)).toThrow(InputError);
  }
  expect(() => solve(plant, { lazy: () => ({ c: { terms: { onw: 1 }, max: 1 } }) })).toThrow(
    /Did you mean "own"/,
  );
  expect(() => solve(plant, { lazy: (async () => ({})) as never })).toThrow(/not a promise/);
});
