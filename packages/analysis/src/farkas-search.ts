import type { OpenSolver, Solver } from "@pivotkit/core";
import { type Bounds, boundsOf, type Instance, indices, type Numbers } from "@pivotkit/model";
import { deletionFilter, type Filtered, type RowTest } from "./deletion-filter.js";
import { columnsIn, subproblem } from "./subproblem.js";

/**
 * Filters the rows that a proof of infeasibility uses, by re-solving on one open solver.
 * Gives the nonzero multipliers of the last proof too, by the model's row.
 */
export function filterProof<N>(
  instance: Instance<N>,
  open: OpenSolver<N>,
  firstProof: Numbers<N>,
  deadline: number,
): [Filtered, Map<number, N>] {
  const { problem, arithmetic } = instance;
  const free: Bounds<N> = [arithmetic.negate(arithmetic.infinity), arithmetic.infinity];
  const multipliers = new Map<number, N>();
  let solver: Solver<N> | undefined;
  /** The model's row for each of the solver's, and those whose bounds are in force. */
  let loaded = indices(problem.matrix.rows);
  let enforced = new Set(loaded);

  function keepProof(farkas: Numbers<N>): number[] {
    multipliers.clear();
    loaded.forEach((row: number, i: number): void => {
      if (enforced.has(row) && arithmetic.sign(farkas[i]) !== 0) multipliers.set(row, farkas[i]);
    });
    return [...multipliers.keys()];
  }

  /** A row is switched off by taking its bounds away, which keeps the basis and its factorisation. */
  function solverFor(wanted: Set<number>): Solver<N> {
    if (solver === undefined) {
      loaded = [...multipliers.keys()];
      enforced = new Set(loaded);
      solver = open(subproblem(instance, loaded, columnsIn(problem, loaded)));
    }
    for (const [i, row] of loaded.entries()) {
      if (enforced.has(row) === wanted.has(row)) continue;
      const bounds = wanted.has(row) ? boundsOf(problem, problem.matrix.columns + row) : free;
      solver.setBounds(solver.columnCount + i, ...bounds);
    }
    enforced = wanted;
    return solver;
  }

  const test: RowTest = (rows: readonly number[]): ReturnType<RowTest> => {
    // The variables' own bounds do not cross, or there would be no multipliers.
    if (rows.length === 0) return "feasible";
    // A solver whose rows are mostly switched off is slower than a smaller one, even from a cold start.
    if (2 * multipliers.size < loaded.length) solver = undefined;
    for (const method of [undefined, "primal", "dual"] as const) {
      const { status, farkas } = solverFor(new Set(rows)).solve({ deadline, method });
      if (status === "optimal") return "feasible";
      if (status === "infeasible" && farkas !== undefined) return keepProof(farkas);
      if (status === "time-limit") break;
      solver = undefined;
    }
    return "unknown";
  };

  return [deletionFilter(keepProof(firstProof), test, deadline), multipliers];
}
