import { corpus, fixtures, hardModel, hasCorpus, modelOf, randomProblem } from "@pivotkit/testing";
import { InputError, openSolver, openWalk, parse, solve, verify } from "pivotkit";
import { describe, expect, test } from "vitest";
import { smallModel } from "./enumerated.js";

const ROUNDS = Number(process.env.PIVOTKIT_ROUNDS ?? 1);

const knapsack = `
  maximize 31 a + 27 b + 25 c + 19 d + 16 e + 13 f + 11 g + 2.5 y + 100
  subject to
    weight: 23 a + 21 b + 19 c + 15 d + 13 e + 11 f + 9 g + 3 y <= 58
    bulk: 7 a + 11 b + 5 c + 13 d + 4 e + 9 f + 6 g - y <= 24
  bounds y <= 0.7
  binary a b c d e f g
  end`;
const PLAIN = { cuts: false, heuristics: false };

/** Solves with a certificate, which the checker must accept. */
function certified(model, options = {}, label = "") {
  const result = solve(model, { certificate: true, ...options });
  expect(result.certificate, label).toMatch(/^VER 1\.0\n/);
  const verification = verify(model, result);
  expect(verification.valid, `${label} ${verification.summary}`).toBe(true);
  return { ...result, proves: verification.proves };
}

describe("seeded small models agree with enumeration, and their certificates hold", () => {
  test.each([
    ["by default", 1000, {}],
    ["by branching alone", 150, PLAIN],
    ["with cuts alone, depth first", 60, { heuristics: false, nodeSelection: "depth-first" }],
    ["with every pivot in fractions", 150, { rule: "dantzig" }],
    ["with the three best points", 60, { solutions: 3 }],
  ])("%s", (_, count, options) => {
    const statuses = { optimal: 0, infeasible: 0 };
    for (let seed = 0; seed < count * ROUNDS; seed++) {
      const { model, objectives } = smallModel(seed);
      const expected = objectives().map((objective) => objective.toFraction());
      const result = certified(model, { exact: true, ...options }, `seed ${seed}`);
      const status = expected.length > 0 ? "optimal" : "infeasible";
      const found = (result.solutions ?? (result.values ? [result] : [])).map(({ objective }) =>
        objective.toFraction(),
      );
      expect([result.status, result.proves, found], `seed ${seed}`).toEqual([
        status,
        status,
        expected.slice(0, options.solutions ?? 1),
      ]);
      statuses[status]++;
    }
    expect(Math.min(statuses.optimal, statuses.infeasible)).toBeGreaterThan(count / 10);
  });
});

test.each(
  [...fixtures("cases"), ...fixtures("integer-numbers"), ...fixtures("lp-numbers")].filter(
    // Bounds that cross by a rounding error meet only within a tolerance.
    ({ name, status }) =>
      (status === "optimal" || status === "infeasible") && !name.includes("cross-by-dust"),
  ),
)("$name is certified", ({ text, status, objective }) => {
  const result = certified(parse(text()), { exact: true });
  expect([result.status, result.proves]).toEqual([status, status]);
  if (objective !== undefined)
    expect(Math.abs(result.objective - objective)).toBeLessThanOrEqual(1e-9 * Math.abs(objective));
});

test("seeded models with hard numbers are certified", () => {
  for (let seed = 0; seed < 90 * ROUNDS; seed++) {
    const { text } = hardModel(seed, "integer");
    const result = solve(text, { exact: true, certificate: true });
    const { valid, proves } = verify(text, result);
    expect([valid, proves], `seed ${seed}`).toEqual([true, result.status]);
  }
});

test("seeded LPs have certificates of one line, or are unbounded", () => {
  for (let seed = 0; seed < 200; seed++) {
    const model = modelOf(randomProblem(seed));
    if (solve(model).status === "unbounded") continue;
    const { certificate, status, proves } = certified(model, {}, `seed ${seed}`);
    expect(proves).toBe(status);
    expect(certificate).toMatch(/\nDER 1\n/);
  }
});

test.each([
  [
    "an equation with no whole point",
    "min x st r: 2 x - 2 y = 1 \n bounds x free \n y free \n general x y end",
    "infeasible",
  ],
  [
    "a strip with no whole point",
    "min 0 x st r: 3 x - 3 y + z >= 1 \n s: 3 x - 3 y + z <= 2 \n bounds x free \n y free \n z <= 0.5 \n general x y end",
    "infeasible",
  ],
  [
    "an unbounded relaxation with no whole point",
    "max w st r: 4 x + 6 y = 1 \n s: w - x >= 0 \n bounds x free \n general x y end",
    "infeasible",
  ],
  ["a far first point", "min x st r: 1000003 x - 999983 y = 7 \n general x y end", "optimal"],
  ["crossed bounds", "min x st r: x + y >= 0 \n bounds 0.2 <= x <= 0.8 \n general x end", "infeasible"],
  ["no objective", "min 0 x st r: 3 x + 5 y = 11 \n general x y end", "optimal"],
  ["a number beyond doubles", "min x st r: 1e400 x >= 2.5e400 \n general x end", "optimal"],
])("%s is certified with and without a guide in doubles", (_, text, status) => {
  for (const options of [{}, PLAIN, { rule: "dantzig" }])
    expect(certified(text, { exact: true, ...options }).proves).toBe(status);
});

describe("the option certificate", () => {
  const optimum = solve(knapsack, { exact: true, rule: "bland" }).objective;

  test("rounds the exact answer to doubles, in callbacks too", () => {
    const seen = [];
    const result = certified(knapsack, {
      solutions: 2,
      ranging: true,
      onSolution: (point) => seen.push(point),
    });
    expect(result).toMatchObject({ proves: "optimal", objective: +optimum, bound: +optimum, gap: 0 });
    expect(seen.at(-1)).toEqual(result.solutions[0]);
    expect(result.values.y).toBeTypeOf("number");
    expect(solve(knapsack).certificate).toBeUndefined();
  });

  test("takes a start whose continuous values are rounded", () => {
    const text = "min x + y st r: 3 y - x = 1 \n general x end";
    expect(certified(text, { start: { x: 1, y: 0.6666666667 } }).objective).toBe(1 / 3);
  });

  test("states the objective in the model's sense, less its constant", () => {
    const value = optimum.sub(100).toFraction();
    expect(certified(knapsack).certificate).toContain(`\nOBJ max\n8 0 31 1 27 `);
    expect(certified(knapsack).certificate).toContain(`\nRTP range ${value} ${value}\n`);
  });

  test("gives each line the last line that cites it", () => {
    const [head, body] = certified(knapsack, PLAIN).certificate.split(/\nDER \d+\n/);
    const first = Number(head.match(/\nCON (\d+)/)[1]);
    const lines = body.trimEnd().split("\n");
    const last = lines.map(() => -1);
    lines.forEach((line, k) => {
      const [rule, ...words] = line.match(/\{ (.*) \}/)[1].split(" ");
      for (const cited of rule === "uns" ? words : words.filter((_, at) => at % 2 === 1))
        if (cited >= first) last[cited - first] = first + k;
    });
    expect(lines.length).toBeGreaterThan(10);
    expect(lines.map((line) => Number(line.split(" ").at(-1)))).toEqual(last);
  });

  test("copes with awkward names", () => {
    const names = ["a b", "a_b", "OBJ", "{", "%", "line\nbreak", "größe", "__proto__", "d", "DER"];
    const terms = Object.fromEntries(names.map((name, j) => [name, j + 2]));
    const model = {
      sense: "max",
      objective: terms,
      constraints: Object.fromEntries(names.map((name) => [name, { terms, max: 20.5 }])),
      variables: Object.fromEntries(names.map((name) => [name, { integer: true }])),
    };
    expect(certified(model)).toMatchObject({ proves: "optimal", objective: 20 });
  });

  test.each([[{}], [{ rule: "dantzig", exact: true }]])("proves the bound at any limit: %j", (options) => {
    const bounds = [];
    for (const limit of [0, 1, 2, 3, 5, 8].flatMap((n) => [{ nodeLimit: n }, { iterationLimit: 2 * n }])) {
      const result = certified(knapsack, { ...options, ...PLAIN, ...limit }, JSON.stringify(limit));
      expect(+result.bound).toBeGreaterThanOrEqual(+optimum);
      bounds.push(+result.bound);
    }
    expect(new Set(bounds).size).toBeGreaterThan(2);
    expect(certified(knapsack, { ...options, timeLimit: 0 }).status).toBe("time-limit");
    expect(certified(knapsack, { ...options, onSolution: () => false }).status).toBe("cancelled");
  });

  test.each([[{ gap: 0.02 }], [{ absoluteGap: 4 }]])("proves the bound that %j leaves", (options) => {
    const { status, objective, bound, proves } = certified(knapsack, { ...PLAIN, ...options });
    expect([status, proves]).toEqual(["optimal", "feasible"]);
    expect(bound).toBeGreaterThanOrEqual(+optimum);
    expect(bound - objective).toBeLessThanOrEqual(options.absoluteGap ?? options.gap * objective);
  });

  test("proves that no point beats a cutoff", () => {
    for (const cutoff of [Math.ceil(optimum), 1000])
      expect(certified(knapsack, { cutoff })).toMatchObject({
        status: "infeasible",
        bound: cutoff,
        proves: "nothing",
      });
    expect(certified(knapsack, { cutoff: optimum - 1 }).proves).toBe("optimal");
  });

  test("is about the relaxation with relax", () => {
    expect(certified(knapsack, { relax: true }).certificate).toContain("\nINT 0\n");
    const logical = "max x st cap: b = 1 -> x <= 3 \n r: x <= 9 \n binary b end";
    expect(certified(logical, { relax: true })).toMatchObject({ proves: "optimal", objective: 9 });
  });

  test("streams to an output, in whatever pieces that holds the text", () => {
    let [waiting, written] = ["", ""];
    const certificate = {
      hold: (text) => (waiting += text),
      held: () => waiting.match(/[\s\S]{1,7}/g),
      write: (pieces) => (written = [...pieces].join("")),
    };
    expect(solve(knapsack, { certificate }).certificate).toBeUndefined();
    expect(written).toBe(certified(knapsack).certificate);
  });

  test.each([
    ["max x st r: x - y <= 1 \n general x end", {}, /cannot say that a model is unbounded/],
    ["max x st r: x - y <= 1", {}, /cannot say that a model is unbounded/],
    [knapsack, { relax: true, iterationLimit: 0, rule: "dantzig" }, /status iteration-limit/],
  ])("says why there is none for %j", (text, options, message) => {
    const result = solve(text, { certificate: true, ...options });
    expect(result.certificate).toBeUndefined();
    expect(result.warnings.at(-1).message).toMatch(message);
  });

  test.each([
    ["max x st cap: b = 1 -> x <= 3 \n r: x <= 9 \n binary b end", {}, /the indicator constraint "cap"/],
    [
      "max x st r: x <= 9 \n bounds 2 <= x <= 5 \n semi-continuous x end",
      {},
      /the semi-continuous variable "x"/,
    ],
    [knapsack, { lazy: () => undefined }, /cannot go with lazy/],
    [knapsack, { priorities: [] }, /cannot go with priorities/],
    [knapsack, { separators: [] }, /cannot go with separators/],
    [knapsack, { relax: true, steps: true }, /add the option exact/],
    [knapsack, { certificate: "proof.vipr" }, /certificate must be true or false/],
  ])("refuses by name what it cannot express: %#", (text, options, message) => {
    const attempt = () => solve(text, { certificate: true, ...options });
    expect(attempt).toThrow(InputError);
    expect(attempt).toThrow(message);
  });

  test("is refused by a walk and an open solver", () => {
    for (const open of [openWalk, openSolver])
      expect(() => open("max x st r: x <= 1", { certificate: true })).toThrow(/writes no certificate/);
  });
});

test.skipIf(!hasCorpus).each(["p0033", "flugpl", "egout", "gt2", "gen"])(
  "%s is certified (needs the corpus)",
  (name) => {
    const { text, objective } = corpus("miplib").find((sample) => sample.name === name);
    const result = certified(parse(text()), { nodeLimit: 20_000 });
    expect(result.proves).toBe("optimal");
    expect(result.objective / objective).toBeCloseTo(1, 8);
  },
);
