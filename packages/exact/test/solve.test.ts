import { parse } from "@pivotkit/formats";
import { toProblem } from "@pivotkit/model";
import { corpus, fixtures, hasCorpus, randomProblem, seededRandom } from "@pivotkit/testing";
import { describe, expect, it } from "vitest";
import { fractionArithmetic as exact, exactInstance, fraction, solveExactly } from "../src/index.js";
import { lcm } from "../src/integers.js";
import { exactFault, open, openPrimal, toFractions } from "./support.js";

/** Solves, checks the proof, and gives the objective as text in the model's sense. */
function solveText(text) {
  const { model, problem, offset } = exactInstance(parse(text));
  const solution = solveExactly(problem, { open });
  expect(exactFault(problem, solution)).toBeUndefined();
  const signed = model.sense === "max" ? solution.objective?.neg() : solution.objective;
  return { ...solution, text: signed?.add(offset).toFraction() };
}

/** Checks every proof, and that all three verdicts came up. */
function checkSeeds(count, make, optionsFor) {
  const verdicts = new Set();
  for (let seed = 0; seed < count; seed++) {
    const problem = make(seed);
    const solution = solveExactly(problem, optionsFor(seed, problem));
    expect(exactFault(problem, solution), `seed ${seed}`).toBeUndefined();
    verdicts.add(solution.status);
  }
  expect(verdicts.size).toBe(3);
}

const eitherMethod = (seed) => ({ open: seed % 2 ? open : openPrimal });

describe("seeded problems get a proof with no tolerance", () => {
  it("in whole numbers", () => {
    checkSeeds(400, (seed) => toFractions(randomProblem(seed, seed % 10 ? 7 : 25)), eitherMethod);
  });

  it.each([9n, 14n, 40n])("with numbers nudged by 1e-%s", (digits) => {
    const nudged = (seed) => {
      const random = seededRandom(seed);
      const nudge = (field) => BigInt(Math.floor(random() * 3) - (/upper/i.test(field) ? 0 : 2));
      return toFractions(randomProblem(seed), (value, field) =>
        random() < 0.5 ? value : exact.add(value, fraction(nudge(field), 10n ** digits)),
      );
    };
    checkSeeds(200, nudged, eitherMethod);
  });

  it("with numbers that no double can hold", () => {
    const extreme = (seed) => {
      const random = seededRandom(seed);
      const factors = [fraction(10n ** 400n), fraction(1n, 10n ** 400n)];
      return toFractions(randomProblem(seed, 5), (value) =>
        exact.multiply(value, factors[Math.floor(random() * 12)] ?? exact.one),
      );
    };
    checkSeeds(120, extreme, eitherMethod);
  });

  it("from a wrong verdict with an arbitrary basis", () => {
    const wrongStart = (seed, { matrix: { rows, columns } }) => {
      const random = seededRandom(seed);
      const noise = (length) => Float64Array.from({ length }, () => (seed % 7 ? random() - 0.5 : NaN));
      const claims = [
        { status: "optimal" },
        { status: "numerical-failure" },
        { status: "infeasible", farkas: noise(rows) },
        { status: "unbounded", ray: noise(columns) },
      ];
      const basis = Uint8Array.from({ length: rows + columns }, () => Math.floor(random() * 4));
      return { open, start: { ...open(randomProblem(seed)).solution(), ...claims[seed % 4], basis } };
    };
    checkSeeds(400, (seed) => toFractions(randomProblem(seed)), wrongStart);
  });

  it("when the solver in doubles never makes a pivot", () => {
    const useless = (problem) => {
      const solver = openPrimal(problem);
      const run = solver.run.bind(solver);
      return Object.assign(solver, { run: () => run({ iterationLimit: 0 }) });
    };
    checkSeeds(
      300,
      (seed) => toFractions(randomProblem(seed)),
      () => ({ open: useless }),
    );
  });
});

describe("true answers where doubles cannot tell", () => {
  it("finds a model infeasible by 1e-12", () => {
    const text = "min x + y\nst\n a: x + y >= 1.000000000001\n b: x + y <= 1";
    expect(open(toProblem(parse(text))).solve().status).toBe("optimal");
    expect(solveText(text).status).toBe("infeasible");
  });

  it.each([
    ["x + 1.000000000000001 y", ["0", "1"]],
    ["1.000000000000001 x + y", ["1", "0"]],
  ])("picks the better of two vertices 1e-15 apart: max %s", (objective, values) => {
    const solution = solveText(`max ${objective}\nst\n a: x + y <= 1`);
    expect(solution.text).toBe("1000000000000001/1000000000000000");
    expect(solution.values.map((value) => value.toFraction())).toEqual(values);
  });

  it("finds a ray that gains only 1e-20, and the end of one that closes as slowly", () => {
    expect(solveText("max 1.00000000000000000001 x - y\nst\n a: x - y <= 1").status).toBe("unbounded");
    const closing = "max x\nst\n a: x - y <= 1\n b: 1.00000000000000000001 y - x <= 0";
    expect(solveText(closing).text).toBe("100000000000000000001");
  });

  it("keeps 1e400 and 1e-400", () => {
    expect(solveText("max x\nst\n a: 1e-400 x <= 1").text).toBe(String(10n ** 400n));
    expect(solveText("max x\nst\n a: 1e400 x <= 3").text).toBe(`3/${10n ** 400n}`);
  });

  it("solves a basis whose determinant is a multiple of every prime in use", () => {
    const multiple = 134217689n * 134217649n * 134217617n;
    const text = `min x + y\nst\n a: ${multiple + 1n} x + y = ${multiple + 2n}\n b: x + y = 2`;
    expect(solveText(text).values.map(String)).toEqual(["1", "1"]);
  });
});

const continuous = [...fixtures("textbook"), ...fixtures("cases")].filter(
  (sample) => !parse(sample.text()).integer.includes(1),
);

it.each(continuous)("solves $name", (sample) => {
  const solution = solveText(sample.text());
  expect(solution.status).toBe(sample.status);
  if (sample.exact !== undefined) expect(solution.text).toBe(sample.exact);
});

describe.skipIf(!hasCorpus)("the corpus", () => {
  const netlib = corpus("netlib");

  it.each(netlib.slice(0, 22))("proves $name, digit for digit", (sample) => {
    expect(solveText(sample.text()).text).toBe(sample.exact);
  });

  // Too long for fraction.js to check in good time. The first three need their bases repaired.
  const long = ["scsd6", "etamacro", "nesm", "stair", "perold", "25fv47"];
  it.each(netlib.filter(({ name }) => long.includes(name)))("gives $name digit for digit", (sample) => {
    const { problem, offset } = exactInstance(parse(sample.text()));
    expect(exact.add(solveExactly(problem, { open }).objective, offset).toFraction()).toBe(sample.exact);
  });

  it.each(corpus("infeasible"))("proves $name infeasible", (sample) => {
    const { problem } = exactInstance(parse(sample.text()));
    const solution = solveExactly(problem, { open });
    expect(solution.status).toBe("infeasible");
    // Whole multipliers prove the same, and spare fraction.js its slow gcds.
    const common = solution.farkas.reduce((multiple, { d }) => lcm(multiple, d), 1n);
    const farkas = solution.farkas.map(({ s, n, d }) => fraction(s * n * (common / d)));
    expect(exactFault(problem, { ...solution, farkas })).toBeUndefined();
  });
});
