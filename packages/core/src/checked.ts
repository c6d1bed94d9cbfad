import type { Problem } from "@pivotkit/model";
import { addCounts, type Solution, type Tolerances } from "./solution.js";
import type { RunOptions, Solver } from "./solver-types.js";

/** After a failed check, the solver goes on with its tolerances at each of these shares in turn. */
const TIGHTER = [1e-1, 1e-2, 1e-4, 1e-6];

/** A nearly right basis needs few pivots. Beyond one per row and this many, a retry is chasing noise. */
const RETRY_PIVOTS = 200;

/** `later`, with the work of an earlier attempt on the same problem counted in. */
export function afterAttempt<N>(
  earlier: Pick<Solution<unknown>, "iterations" | "counts">,
  later: Solution<N>,
): Solution<N> {
  const counts = { ...later.counts };
  addCounts(counts, earlier.counts);
  return { ...later, iterations: earlier.iterations + later.iterations, counts };
}

/** Runs a solver until its verdict passes the check on its own problem, or there is no more to try. */
export function solveChecked<N>(
  solver: Solver<N>,
  options: RunOptions<N>,
  check: (problem: Problem<N>, solution: Solution<N>, tolerances: Tolerances) => boolean,
): Solution<N> {
  const { tolerances } = solver;
  solver.run(options);
  let solution = solver.solution();
  for (let attempt = 0; ; attempt++) {
    const { status, iterations, counts, basis } = solution;
    // A loop can give up over errors that the check, which allows for the size of the numbers, accepts.
    if (status === "numerical-failure") solution = { ...solution, status: "optimal" };
    if (check(solver.getProblem(), solution, tolerances)) return solution;
    if (solution.status !== "optimal" && status !== "infeasible" && status !== "unbounded") {
      return { status, iterations, counts, basis };
    }
    const share = TIGHTER[attempt];
    if (share) {
      const allowed = (options.iterationLimit ?? Infinity) - iterations;
      const iterationLimit = Math.min(allowed, RETRY_PIVOTS + solver.rowCount);
      solver.setTolerances({
        feasibility: tolerances.feasibility * share,
        optimality: tolerances.optimality * share,
      });
      try {
        solver.run({ ...options, method: "resume", iterationLimit });
        solution = afterAttempt(solution, solver.solution());
      } finally {
        solver.setTolerances(tolerances);
      }
      if (solution.status !== "iteration-limit" || iterationLimit === allowed) continue;
    }
    return { status: "numerical-failure", iterations: solution.iterations, counts: solution.counts, basis };
  }
}
