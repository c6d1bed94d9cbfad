import { AT_LOWER, BASIC, type OpenSolver, type Solution, Stopped, type StopReason } from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";
import { compare, isBounded } from "../arithmetic.js";
import { withDeadline } from "../clock.js";
import type { Fraction } from "../fraction.js";
import { Effort, type Limits } from "./effort.js";
import type { ExactSolution, Outcome } from "./proofs.js";
import { Search } from "./search.js";
import { joined } from "./working-form.js";

/** What `solveExactly` works with. */
export interface ExactOptions extends Limits {
  /** Opens the solver in doubles that finds and corrects bases. */
  readonly open: OpenSolver;
  /** The problem's answer in doubles, right or wrong. If it ended at a limit, so does this solve. */
  readonly start?: Solution;
}

/** The variable whose own bounds leave it no value, or -1. */
function crossedVariable({ lower, upper, rowLower, rowUpper }: Problem<Fraction>): number {
  const uppers = joined(upper, rowUpper);
  return joined(lower, rowLower).findIndex((bound: Fraction, j: number): boolean => {
    const order = compare(bound, uppers[j]);
    return order > 0 || (order === 0 && !isBounded(bound));
  });
}

function findOutcome(problem: Problem<Fraction>, options: ExactOptions, effort: Effort): Outcome {
  const { open, start, deadline } = options;
  const { rows, columns } = problem.matrix;
  const basis = start?.basis ?? new Uint8Array(columns + rows).fill(AT_LOWER).fill(BASIC, columns);
  const crossed = crossedVariable(problem);
  if (crossed >= 0) return { status: "infeasible", basis, crossed };
  if (
    start?.status === "time-limit" ||
    start?.status === "iteration-limit" ||
    start?.status === "cancelled"
  ) {
    return { status: start.status, basis };
  }
  let search: Search | undefined;
  const stopped = (status: StopReason): Outcome => ({ status, basis: search?.basis ?? basis });
  try {
    const outcome = withDeadline(deadline, (): Outcome => {
      search = new Search(problem, open, effort, false);
      return search.settle(start ?? search.firstAdvice());
    });
    return outcome ?? stopped("time-limit");
  } catch (error) {
    if (error instanceof Stopped) return stopped(error.reason);
    throw error;
  }
}

/**
 * The true answer in fractions, at close to the speed of doubles: a basis found in doubles is checked exactly,
 * and corrected where it fails. Every verdict is proved with no tolerance.
 */
export function solveExactly(problem: Problem<Fraction>, options: ExactOptions): ExactSolution {
  const effort = new Effort(options);
  if (options.start !== undefined) effort.add(options.start);
  const outcome = findOutcome(problem, options, effort);
  return { ...outcome, iterations: effort.iterations, counts: effort.counts };
}
