import { verify } from "@pivotkit/analysis";
import { type Model, toProblem } from "@pivotkit/model";
import { corpus, fixtures, hasCorpus, proofFault, seededRandom } from "@pivotkit/testing";
import { parse, solve } from "pivotkit";
import { describe, expect, it } from "vitest";
import { isLarge, randomModel } from "./support.js";

const throughJson = (result: unknown) => JSON.parse(JSON.stringify(result));

/** A double moves by 1e-4 of its size or of 1. A fraction moves by less than any double could show. */
function nudged(entry: number | string) {
  if (typeof entry === "number") return entry + 1e-4 * Math.max(1, Math.abs(entry));
  const [num, den = 1n] = entry.split("/").map(BigInt);
  return `${num * 10n ** 30n + 1n}/${den * 10n ** 30n}`;
}

const negated = (entry: number | string) =>
  typeof entry === "number" ? -entry : `-${entry}`.replace("--", "");

/** Copies of a result, each with one part of its proof made false. */
function forgeries(model: Model, honest: unknown, seed: number) {
  const result = throughJson(honest);
  const random = seededRandom(seed);
  const { start, index, value, columns } = model.matrix;
  const forged: Record<string, unknown> = {};
  const forge = (field: string, name: string | undefined) => {
    if (result[field] === undefined || name === undefined) return;
    forged[`${field} ${name}`] = {
      ...result,
      [field]: { ...result[field], [name]: nudged(result[field][name]) },
    };
  };
  // The largest entry of a random column: a change of its variable or of its row's dual has to show.
  const filled = [...Array(columns).keys()].filter((j) => start[j + 1] > start[j]);
  if (filled.length > 0) {
    const j = filled[Math.floor(random() * filled.length)];
    const sizes = [...value.subarray(start[j], start[j + 1])].map(Math.abs);
    const row = model.constraintNames[index[start[j] + sizes.indexOf(Math.max(...sizes))]];
    for (const field of ["values", "reducedCosts"]) forge(field, model.variableNames[j]);
    for (const field of ["duals", "activities"]) forge(field, row);
  }
  if (result.objective !== undefined) forged.objective = { ...result, objective: nudged(result.objective) };
  for (const field of ["farkas", "ray"].filter((field) => field in result)) {
    const entries = Object.entries<number | string>(result[field]).map(([name, entry]) => [
      name,
      negated(entry),
    ]);
    forged[field] = { ...result, [field]: Object.fromEntries(entries) };
  }
  for (const status of ["optimal", "infeasible", "unbounded"]) {
    if (status !== result.status) forged[status] = { ...result, status };
  }
  return Object.entries(forged);
}

function expectOnlyHonest(model: Model, result: ReturnType<typeof solve>, seed: number) {
  expect(verify(model, result)).toMatchObject({ violations: [], proves: result.status });
  expect(verify(model, throughJson(result))).toMatchObject({ violations: [], proves: result.status });
  const accepted = forgeries(model, result, seed).filter(([, forgery]) => verify(model, forgery).valid);
  expect(accepted.map(([what]) => `seed ${seed}: ${what}`)).toEqual([]);
}

describe.each([false, true])("with exact: %s, verify accepts the solver's result and no forgery", (exact) => {
  const samples = [...fixtures("textbook"), ...fixtures("cases")].filter(({ integer }) => !integer);
  it.each(samples)("of $name", ({ text, status }) => {
    const model = parse(text());
    const result = solve(model, { exact });
    expect(result.status).toBe(status);
    expectOnlyHonest(model, result, 1);
  });

  it.each([undefined, "bland"] as const)("of random models, by the rule %s", (rule) => {
    const statuses = new Set();
    for (let seed = 0; seed < 150; seed++) {
      const model = randomModel(seed, seed % 10 ? 7 : 25);
      const result = solve(model, { exact, rule });
      statuses.add(result.status);
      expectOnlyHonest(model, result, seed);
    }
    expect(statuses).toEqual(new Set(["optimal", "infeasible", "unbounded"]));
  });
});

it("judges a changed multiplier as an independent check does", () => {
  const verdicts = new Set();
  for (let seed = 0; seed < 600; seed++) {
    const model = randomModel(seed);
    const result = solve(model);
    for (const [name, multiplier] of Object.entries(result.farkas ?? {})) {
      const farkas = { ...result.farkas, [name]: multiplier + (seed % 2 ? 0.377 : -0.377) };
      const fault = proofFault(toProblem(model), {
        status: "infeasible",
        farkas: Float64Array.from(Object.values(farkas)),
      });
      expect(verify(model, { ...result, farkas }).valid, `seed ${seed}`).toBe(fault === undefined);
      verdicts.add(fault === undefined);
    }
  }
  expect(verdicts.size).toBe(2);
});

it.each(fixtures("cases").filter(({ integer }) => integer))(
  "accepts the integer answer to $name",
  ({ text }) => {
    const model = parse(text());
    for (const exact of [false, true]) {
      const result = solve(model, { exact, nodeLimit: 300 });
      expect(verify(model, result)).toMatchObject({
        valid: true,
        proves: result.values ? "feasible" : "nothing",
      });
      expect(verify(model, solve(model, { exact, relax: true })).proves).toBe("optimal");
    }
  },
);

describe.skipIf(!hasCorpus)("on the corpus, verify accepts the solver's result and no forgery", () => {
  const netlib = corpus("netlib").slice(0, 30);
  it.each([...netlib, ...corpus("infeasible").filter(({ name }) => !isLarge(name))])(
    "of $name",
    ({ text }) => {
      const model = parse(text());
      expectOnlyHonest(model, solve(model), 1);
    },
  );

  it.each(netlib.slice(0, 12))("of $name in fractions", ({ text }) => {
    const model = parse(text());
    expectOnlyHonest(model, solve(model, { exact: true }), 1);
  });
});
