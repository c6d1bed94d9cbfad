// The simplex runs of one exact solve, in either number type. They share its limits, its count and its listener.
import {
  addCounts,
  type Iteration,
  type IterationCounts,
  type Method,
  noCounts,
  type RunOptions,
  type Solution,
  type Solver,
  Stopped,
} from "@pivotkit/core";
import type { Fraction } from "../fraction.js";
import { fitBasis } from "./form.js";

interface Limits {
  readonly deadline?: number;
  readonly iterationLimit?: number;
  readonly onIteration?: (iteration: Iteration) => unknown;
}

/** A run in doubles is cut short after this many iterations for each variable, and this many more: it is likely lost. */
const PATIENCE_PER_VARIABLE = 20;
const LEAST_PATIENCE = 1000;

/** A run that ended at one of the caller's limits ends the whole solve. */
export function unlessStopped<N>(solution: Solution<N>): Solution<N> {
  const { status } = solution;
  if (status === "time-limit" || status === "iteration-limit" || status === "cancelled")
    throw new Stopped(status);
  return solution;
}

export class Runs {
  iterations: number = 0;
  readonly counts: IterationCounts = noCounts();

  constructor(private readonly limits: Limits) {}

  count({ iterations, counts }: Pick<Solution, "iterations" | "counts">): void {
    this.iterations += iterations;
    addCounts(this.counts, counts);
  }

  /** The answer is only advice, so the solver's own check of it is left out. */
  inDoubles(solver: Solver, method?: Method, basis?: Uint8Array): Solution {
    const patience = PATIENCE_PER_VARIABLE * solver.variableCount + LEAST_PATIENCE;
    const left = this.iterationsLeft();
    if (basis) solver.setBasis(fitBasis(basis, solver.getProblem()));
    solver.run(this.runOptions(method, Math.min(left, patience)));
    const solution = solver.solution();
    this.count(solution);
    const isCutShort = solution.status === "iteration-limit" && patience < left;
    return isCutShort ? solution : unlessStopped(solution);
  }

  inFractions(solver: Solver<Fraction>, basis: Uint8Array): Solution<Fraction> {
    solver.setBasis(fitBasis(basis, solver.getProblem()));
    const solution = solver.solve(this.runOptions("resume", this.iterationsLeft()));
    this.count(solution);
    return unlessStopped(solution);
  }

  private iterationsLeft(): number {
    return Math.max(0, (this.limits.iterationLimit ?? Infinity) - this.iterations);
  }

  private runOptions<N>(method: Method | undefined, iterationLimit: number): RunOptions<N> {
    const { deadline, onIteration } = this.limits;
    const observer = onIteration && {
      afterIteration: (iteration: Iteration): unknown =>
        onIteration({ ...iteration, number: this.iterations + iteration.number }),
    };
    return { method, deadline, iterationLimit, observer };
  }
}
