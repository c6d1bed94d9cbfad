import type { OpenSolver, Solution, Solver } from "@pivotkit/core";
import type { Instance, Numbers } from "@pivotkit/model";
import type { RowTest } from "./deletion-filter.js";
import { columnsIn, subproblem } from "./subproblem.js";

/** Tests ever smaller sets of rows on one open solver, and keeps the latest proof of infeasibility. */
export class FarkasSearch<N> {
  /** The nonzero multipliers of the latest proof, by the model's row. */
  multipliers: Map<number, N>;
  private solver?: Solver<N>;
  /** The model's row for each of the solver's, and whether its bounds are in force. */
  private loaded: readonly number[] = [];
  private enforced: boolean[] = [];

  constructor(
    private readonly instance: Instance<N>,
    private readonly open: OpenSolver<N>,
    farkas: Numbers<N>,
    private readonly deadline: number,
  ) {
    this.multipliers = this.nonzeros(farkas, (row: number) => row);
  }

  /** The rows that the latest proof uses. */
  support(): number[] {
    return [...this.multipliers.keys()];
  }

  readonly test: RowTest = (rows: readonly number[]): ReturnType<RowTest> => {
    // The variables' own bounds do not cross, or there would be no multipliers.
    if (rows.length === 0) return "feasible";
    // A solver whose rows are mostly switched off is slower than a smaller one, even from a cold start.
    if (2 * this.multipliers.size < this.loaded.length) this.solver = undefined;
    let outcome = this.solve(rows);
    for (const method of ["primal", "dual"] as const) {
      if (outcome !== "unknown" || performance.now() >= this.deadline) break;
      this.solver = undefined;
      outcome = this.solve(rows, method);
    }
    return outcome;
  };

  private solve(rows: readonly number[], method?: "primal" | "dual"): ReturnType<RowTest> {
    const { deadline } = this;
    const { status, farkas }: Solution<N> = this.solverFor(rows).solve({ deadline, method });
    if (status === "optimal") return "feasible";
    if (status !== "infeasible" || farkas === undefined) return "unknown";
    this.multipliers = this.nonzeros(farkas, (row: number) => (this.enforced[row] ? this.loaded[row] : -1));
    return this.support();
  }

  /** A row is switched off by taking its bounds away, which keeps the basis and its factorisation. */
  private solverFor(rows: readonly number[]): Solver<N> {
    const { problem, arithmetic } = this.instance;
    if (this.solver === undefined) {
      this.loaded = this.support();
      this.enforced = this.loaded.map(() => true);
      this.solver = this.open(subproblem(this.instance, this.loaded, columnsIn(problem, this.loaded)));
    }
    const { solver, enforced } = this;
    const wanted = new Set(rows);
    this.loaded.forEach((row: number, i: number): void => {
      if (enforced[i] === wanted.has(row)) return;
      enforced[i] = !enforced[i];
      const lower = enforced[i] ? problem.rowLower[row] : arithmetic.negate(arithmetic.infinity);
      solver.setBounds(
        solver.columnCount + i,
        lower,
        enforced[i] ? problem.rowUpper[row] : arithmetic.infinity,
      );
    });
    return solver;
  }

  private nonzeros(farkas: Numbers<N>, modelRow: (row: number) => number): Map<number, N> {
    const multipliers = new Map<number, N>();
    for (let i = 0; i < farkas.length; i++) {
      if (this.instance.arithmetic.sign(farkas[i]) !== 0 && modelRow(i) >= 0)
        multipliers.set(modelRow(i), farkas[i]);
    }
    return multipliers;
  }
}
