import { createRationalSolver } from "@pivotkit/core";
import { parse } from "@pivotkit/formats";
import { artificial } from "@pivotkit/phase1";
import { dantzig } from "@pivotkit/rules";
import { randomProblem, seededRandom } from "@pivotkit/testing";
import { expect, it } from "vitest";
import {
  createExactSolver,
  denseFractionBackend,
  fractionArithmetic as exact,
  exactInstance,
  fraction,
  sparseFractionBackend,
} from "../src/index.js";
import { toFractions } from "./support.js";

it("keeps each number of a model as it was written", () => {
  const text = "max 0.1 x + 1e-9 y + 0.30000000000000000001\nst\n a: 0.123456789 x + 1e400 y <= 2";
  const { problem, offset } = exactInstance(parse(text));
  expect(JSON.stringify(problem.cost)).toBe('["-1/10","-1/1000000000"]');
  expect(JSON.stringify(problem.matrix.value)).toBe(`["123456789/1000000000","${10n ** 400n}"]`);
  expect(offset.toFraction()).toBe("30000000000000000001/100000000000000000000");
  expect([problem.rowLower[0], problem.rowUpper[0]].map(Number)).toEqual([-Infinity, 2]);
});

it("pivots on long numbers just as the dense inverse and term-by-term arithmetic do", () => {
  for (let seed = 0; seed < 30; seed++) {
    const random = seededRandom(seed);
    const long = () => BigInt(1e14 + Math.floor(random() * 1e14));
    const problem = toFractions(randomProblem(seed, 9), (value, field) =>
      field === "matrix" ? exact.multiply(value, fraction(long(), long())) : value,
    );
    const setup = { rule: dantzig, phase1: artificial, method: seed % 2 ? "dual" : "primal" } as const;
    const plain = createRationalSolver(exact, problem, { ...setup, backend: denseFractionBackend }).solve();
    expect(["optimal", "infeasible", "unbounded"]).toContain(plain.status);
    expect(createExactSolver(problem, { ...setup, backend: sparseFractionBackend }).solve()).toEqual(plain);
  }
});
