import { BASIC } from "@pivotkit/core";
import { parse } from "@pivotkit/formats";
import { toProblem } from "@pivotkit/model";
import { corpus, hasCorpus, proofFault } from "@pivotkit/testing";
import { describe, expect, test } from "vitest";
import { presolve } from "../src/index.js";
import { solveFast, solveFrom } from "./solving.js";

const MOST_NONZEROS = 7000;

describe.skipIf(!hasCorpus)("public models", () => {
  test("Netlib optima come back with a proof, and nearly always with a basis that needs no pivot", () => {
    const needPivots: string[] = [];
    let rowsBefore = 0;
    let rowsAfter = 0;
    for (const sample of corpus("netlib").filter(({ nonzeros = 0 }) => nonzeros <= MOST_NONZEROS)) {
      const problem = toProblem(parse(sample.text()));
      const presolved = presolve(problem);
      rowsBefore += problem.matrix.rows;
      rowsAfter += (presolved?.problem ?? problem).matrix.rows;
      if (presolved === undefined) continue;
      const solution = presolved.postsolve(solveFast(presolved.problem));
      expect(solution.status, sample.name).toBe("optimal");
      expect(proofFault(problem, solution), sample.name).toBeUndefined();
      expect(solution.basis.filter((status) => status === BASIC).length).toBe(problem.matrix.rows);
      if (solveFrom(problem, solution.basis).iterations > 0) needPivots.push(sample.name);
    }
    // A reduced cost within tolerance in one set of units can be beyond it in another.
    expect(needPivots.length, needPivots.join()).toBeLessThanOrEqual(2);
    expect(rowsAfter).toBeLessThan(0.7 * rowsBefore);
  }, 120_000);

  test("infeasible models come back with their multipliers", () => {
    let restored = 0;
    for (const sample of corpus("infeasible").filter(({ nonzeros = 0 }) => nonzeros <= MOST_NONZEROS)) {
      const problem = toProblem(parse(sample.text()));
      const presolved = presolve(problem);
      if (presolved === undefined) continue;
      const solution = presolved.postsolve(solveFast(presolved.problem));
      expect(solution.status, sample.name).toBe("infeasible");
      expect(proofFault(problem, solution), sample.name).toBeUndefined();
      restored++;
    }
    expect(restored).toBeGreaterThan(4);
  }, 120_000);
});
