import type { Iteration, IterationCounts, Method, Solution, Solver } from "@pivotkit/core";
import { addCounts, noCounts, Stopped } from "@pivotkit/core";

/** Limits on all the simplex runs of one exact solve together. */
export interface Limits {
  /** A time on the clock of `performance.now()`. */
  readonly deadline?: number;
  /** The iterations of `start` count towards it. */
  readonly iterationLimit?: number;
  /** Hears of each iteration in either number type, numbered on from `start`. Return `false` to cancel. */
  readonly onIteration?: (iteration: Iteration) => unknown;
}

/** Counts the iterations of several runs, and holds them to shared limits. */
export class Effort {
  iterations = 0;
  readonly counts: IterationCounts = noCounts();

  constructor(private readonly limits: Limits) {}

  add<N>({ iterations, counts }: Solution<N>): void {
    this.iterations += iterations;
    addCounts(this.counts, counts);
  }

  /** Runs a solver for at most `patience` iterations. Throws `Stopped` at one of the caller's limits. */
  run<N>(solver: Solver<N>, method: Method | undefined, patience: number): Solution<N> {
    const { deadline, iterationLimit = Infinity, onIteration } = this.limits;
    const left = Math.max(0, iterationLimit - this.iterations);
    const observer = onIteration && {
      afterIteration: (iteration: Iteration): unknown =>
        onIteration({ ...iteration, number: this.iterations + iteration.number }),
    };
    const options = { method, deadline, iterationLimit: Math.min(left, patience), observer };
    // A run in doubles is only advice, so checking it would be wasted.
    if (!solver.arithmetic.exact) solver.run(options);
    const solution = solver.arithmetic.exact ? solver.solve(options) : solver.solution();
    this.add(solution);
    const { status } = solution;
    if (
      status === "time-limit" ||
      status === "cancelled" ||
      (status === "iteration-limit" && left <= patience)
    ) {
      throw new Stopped(status);
    }
    return solution;
  }
}
