// Where doubles leave an answer in doubt, the solve goes on in fractions from their basis. The result is in doubles.
import { type Derived, noCounts, type Solution, type Solver } from "@pivotkit/core";
import { exactInstance, type Fraction, fractionArithmetic, lcm, solveExactly } from "@pivotkit/exact";
import {
  afterMoreWork,
  countsOfRefinement,
  type Examined,
  fastestPlan,
  type Launch,
  openInDoubles,
} from "@pivotkit/lp";
import { createModel, type Instance, type Problem } from "@pivotkit/model";
import type { Plan } from "./plan.js";

/**
 * The most rows for which a doubt is worth fractions. Their cost grows with the cube of the rows where the basis is
 * dense, and an answer in doubt has at least passed the check. A solve that has no answer goes on at any size.
 */
const MOST_ROWS = { none: -1, fragile: 200, inexact: 1000 };

function needsFractions({ matrix }: Problem, { solution, doubt }: Examined, plan: Plan): boolean {
  // The failure of a user's own backend is news that they need to hear.
  if (solution.status === "numerical-failure") return !plan.hasOwnBackend;
  return matrix.rows <= MOST_ROWS[doubt];
}

/** The model's own problem has its numbers as they were written. In any other, each is its shortest decimal. */
function inFractions(instance: Instance, problem: Problem): Problem<Fraction> {
  if (problem === instance.problem) return exactInstance(instance.model).problem;
  // The problem may have more columns or fewer rows than the model, so it gets a model of its own.
  const { matrix, cost, lower, upper, rowLower, rowUpper } = problem;
  const { start, columns } = matrix;
  const entries = {
    start,
    index: matrix.index.subarray(0, start[columns]),
    value: matrix.value.subarray(0, start[columns]),
  };
  const bounds = { lower, upper, rowLower, rowUpper };
  return exactInstance(createModel({ sense: "min", objective: cost, matrix: entries, ...bounds })).problem;
}

/** Any positive multiple of a ray or of Farkas multipliers is as good, and one in whole numbers needs no rounding. */
function wholeIfItFits(proof: Fraction[] | undefined): Fraction[] | undefined {
  const largest = BigInt(Number.MAX_SAFE_INTEGER);
  let denominator = 1n;
  for (const { d } of proof ?? []) {
    denominator = lcm(denominator, d);
    if (denominator > largest) return proof;
  }
  const whole = proof?.map((entry: Fraction): Fraction => entry.mul(denominator));
  return whole?.every(({ n }: Fraction): boolean => n <= largest) ? whole : proof;
}

function rounded(exact: Solution<Fraction> & Derived<Fraction>): Solution & Derived<number> {
  const { status, iterations, counts, basis, crossed } = exact;
  const { toNumber } = fractionArithmetic;
  const vectors = [exact.values, exact.duals, wholeIfItFits(exact.farkas), wholeIfItFits(exact.ray)];
  const [values, duals, farkas, ray] = vectors.map(
    (vector?: Fraction[]): Float64Array | undefined => vector && Float64Array.from(vector, toNumber),
  );
  const objective = exact.objective && toNumber(exact.objective);
  const fits = [values, duals, farkas, ray].every(
    (vector?: Float64Array): boolean => !vector || vector.every(Number.isFinite),
  );
  if (!fits || !Number.isFinite(objective ?? 0))
    return { status: "numerical-failure", iterations, counts, basis };
  return { status, iterations, counts, basis, crossed, values, duals, farkas, ray, objective };
}

/** The answer in doubles if it is beyond doubt, and otherwise the true one, as far as the limits allow. */
export function finishInFractions(
  instance: Instance,
  problem: Problem,
  examined: Examined,
  plan: Plan,
  { listener }: Launch<number>,
): Solution & Derived<number> {
  const { solution } = examined;
  if (!needsFractions(problem, examined, plan)) return solution;
  plan.tracker?.enter("fractions");
  const correcting = fastestPlan({ seed: plan.setup.seed });
  const exact = solveExactly(inFractions(instance, problem), {
    open: (correction: Problem): Solver => openInDoubles(correction, correcting),
    start: { ...solution, iterations: 0, counts: noCounts() },
    deadline: plan.deadline,
    iterationLimit: plan.iterationLimit - solution.iterations,
    onIteration: listener && ((): unknown => listener(2, (): number => Number.NaN)),
  });
  const counts = countsOfRefinement(exact.iterations);
  return afterMoreWork(problem, solution, rounded({ ...exact, counts }), plan.setup.tolerances);
}
