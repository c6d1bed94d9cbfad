// Iterative refinement: pivots on correction problems (see `correction.ts`) until the proof holds to rounding.
import {
  checkSolution,
  cleanDuals,
  cleanFarkas,
  cleanRay,
  createSolver,
  type IterationCounts,
  noCounts,
  type Solution,
} from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";
import { chooseFactors, scaleProblem, scaleSolution, unscaleSolution } from "@pivotkit/presolve";
import {
  basisAfter,
  corrected,
  correctionAt,
  type Iterate,
  type Magnification,
  withLogicals,
} from "./correction.js";
import { examine } from "./doubt.js";
import type { Launch } from "./launch.js";
import { fastestPlan, type Plan } from "./plan.js";

/** A round gains at least four digits. If this many do not settle the answer, doubles are not enough. */
const MOST_ROUNDS = 6;

/** A nearly right basis needs few pivots. Beyond one for each row and this many, a round is chasing noise. */
const SPARE_PIVOTS = 200;

/** What a solution says, without the work that it took. */
type Answer = Omit<Solution, "iterations" | "counts">;

/** The answer to the problem that a correction's answer stands for, not yet checked. */
function answerAfter(problem: Problem, iterate: Iterate, scales: Magnification, step: Solution): Answer {
  const { status, values, duals, farkas, ray } = step;
  if (!values) return { status, basis: basisAfter(problem.matrix, step.basis), farkas };
  const noDuals = new Float64Array(problem.matrix.rows);
  const next = corrected(problem, iterate, scales, { basis: step.basis, values, duals: duals ?? noDuals });
  if (ray)
    return { status, basis: next.basis, values: next.values, ray: ray.slice(0, problem.matrix.columns) };
  // A loop that gave up may still have come closer.
  return duals ? { ...next, status: "optimal" } : { status, basis: next.basis };
}

/** Pivots that make an answer accurate are not those of the user's rule, and the counts say so. */
export function countsOfRefinement(iterations: number): IterationCounts {
  return { ...noCounts(), phase2: iterations, stability: iterations };
}

function cleanProof(problem: Problem, { duals, farkas, ray }: Solution): void {
  if (duals) cleanDuals(problem, duals);
  if (farkas) cleanFarkas(problem, farkas);
  if (ray) cleanRay(problem, ray);
}

/**
 * Refines a solution that has a point. Gives the last answer that passed the check, which may have another verdict,
 * or else a "numerical-failure" or the reason for a stop. Its work is that of the refinement alone.
 */
export function refine(
  problem: Problem,
  start: Solution,
  plan: Plan,
  { listener }: Launch<number>,
): Solution {
  const factors = chooseFactors(problem);
  const scaled = factors ? scaleProblem(problem, factors) : problem;
  const matrix = withLogicals(scaled.matrix);
  const setup = { ...fastestPlan({}).setup, backend: plan.setup.backend, seed: plan.setup.seed };
  // The objective of a correction problem says nothing about the model's.
  const observer = listener && { afterIteration: (): unknown => listener(2, (): number => Number.NaN) };
  let best: Answer = { status: "numerical-failure", basis: start.basis };
  let latest: Answer = factors ? scaleSolution(start, factors) : start;
  let scales: Magnification = { primal: 1, dual: 1 };
  let iterations = 0;

  for (let round = 0; round < MOST_ROUNDS && latest.values; round++) {
    const { basis, values, duals = new Float64Array(matrix.rows) } = latest;
    const iterate = { basis, values, duals };
    const correction = correctionAt(scaled, matrix, iterate, scales);
    const solver = createSolver(correction.problem, setup);
    const left = plan.iterationLimit - start.iterations - iterations;
    const iterationLimit = Math.min(left, matrix.rows + SPARE_PIVOTS);
    solver.setBasis(correction.basis);
    const status = solver.run({ method: "resume", deadline: plan.deadline, iterationLimit, observer });
    iterations += solver.iterations;
    if (status === "time-limit" || status === "cancelled" || status === "iteration-limit") {
      const isOwnLimit = status === "iteration-limit" && iterationLimit < left;
      if (!isOwnLimit && best.status === "numerical-failure") best = { status, basis };
      break;
    }

    scales = correction;
    latest = answerAfter(scaled, iterate, scales, solver.solution());
    const found = { ...structuredClone(latest), iterations, counts: solver.counts };
    const candidate = factors ? unscaleSolution(found, factors) : found;
    cleanProof(problem, candidate);
    if (candidate.status === "numerical-failure" || !checkSolution(problem, candidate, plan.setup.tolerances))
      continue;
    best = candidate;
    if (examine(problem, candidate).doubt !== "inexact") break;
  }
  return { ...best, iterations, counts: countsOfRefinement(iterations) };
}
