import { bytes, type Numbers, type Problem } from "@pivotkit/model";
import { AT_LOWER, BASIC } from "./basis.js";
import { solveChecked } from "./checked.js";
import { appendColumns, appendRows, remaining, restrict } from "./edit.js";
import { Stopped } from "./errors.js";
import { Engine } from "./simplex/engine.js";
import { copyNumbers, toWorkingForm } from "./simplex/form.js";
import type { NumberSystem } from "./simplex/kernel.js";
import { KernelTableau } from "./simplex/kernel-tableau.js";
import { runPhases } from "./simplex/strategy.js";
import type { IterationCounts, Solution, Status, Tolerances } from "./solution.js";
import type { NewColumns, NewRows, RunOptions, Solver, SolverSetup } from "./solver-types.js";

/** The simplex method on one problem, in any number type. */
export class SimplexSolver<N> extends KernelTableau<N> implements Solver<N> {
  problem: Problem<N>;
  /** Until the first change, `problem` is the caller's and must not be written to. */
  private ownsArrays: boolean = false;
  private outcome: Status | "cutoff" = "iteration-limit";
  private proof: Numbers<N> | undefined = undefined;
  private crossed: number = -1;
  /** Whether the latest run stopped while its basis was feasible. */
  private stoppedFeasible: boolean = false;

  constructor(
    private readonly system: NumberSystem<N>,
    problem: Problem<N>,
    setup: SolverSetup<N>,
  ) {
    super(new Engine(system, problem, setup));
    this.problem = problem;
  }

  getProblem(): Problem<N> {
    return this.problem;
  }

  get iterations(): number {
    return this.engine.progress.iterations;
  }

  get counts(): IterationCounts {
    return this.engine.progress.counts;
  }

  get tolerances(): Tolerances {
    return this.engine.kernel.tolerances;
  }

  solve(options: RunOptions<N> = {}): Solution<N> {
    return solveChecked(this, options, this.system.check);
  }

  run(options: RunOptions<N> = {}, cutoff?: N): Status | "cutoff" {
    const { engine } = this;
    engine.beginRun(options);
    this.stoppedFeasible = false;
    this.crossed = engine.kernel.crossedVariable();
    if (this.crossed >= 0) {
      this.outcome = "infeasible";
      return this.outcome;
    }
    try {
      this.outcome = runPhases(engine, options.method ?? engine.setup.method ?? "primal", cutoff);
      this.proof = engine.kernel.proof;
      this.stoppedFeasible = engine.progress.phase === 2 && engine.progress.iteration.method === "primal";
      engine.kernel.dual.restore();
      engine.kernel.primal.restore();
      if (engine.addedNames.length > 0) this.dropAddedVariables();
    } catch (error) {
      // The error may have struck in the middle of an update, so only the statuses can be trusted.
      engine.addedNames = [];
      this.reshape(this.problem, engine.kernel.basis.status.subarray(0, this.columnCount + this.rowCount));
      if (!(error instanceof Stopped)) throw error;
      this.outcome = error.reason;
    }
    return this.outcome;
  }

  solution(): Solution<N> {
    const { outcome, iterations, counts, proof, crossed } = this;
    const status = outcome === "cutoff" ? "iteration-limit" : outcome;
    if (status === "infeasible") {
      const basis = this.getBasis();
      return crossed >= 0
        ? { status, iterations, counts, basis, crossed }
        : { status, iterations, counts, basis, farkas: proof };
    }
    const { kernel } = this.engine;
    const priced = status === "optimal" || status === "numerical-failure";
    if (!priced && status !== "unbounded" && !this.stoppedFeasible) {
      return { status, iterations, counts, basis: this.getBasis() };
    }
    kernel.polish();
    const basis = this.getBasis();
    const values = kernel.finalValues();
    if (priced) return { status, iterations, counts, basis, values, duals: kernel.finalDuals() };
    return { status, iterations, counts, basis, values, ray: status === "unbounded" ? proof : undefined };
  }

  objective(): N {
    return this.fresh().objective();
  }

  readValues(target: Numbers<N>): void {
    this.fresh().readValues(target);
  }

  readReducedCosts(target: Numbers<N>): void {
    this.fresh().readReducedCosts(target);
  }

  getBasis(): Uint8Array {
    return this.engine.kernel.basis.status.slice();
  }

  setBasis(basis: Uint8Array): void {
    if (basis.length !== this.variableCount) {
      throw new RangeError(
        `A basis needs ${this.variableCount} statuses, one per column and row, not ${basis.length}`,
      );
    }
    this.engine.kernel.setBasis(basis);
  }

  setBounds(variable: number, lower: N, upper: N): void {
    const problem = this.editable();
    const row = variable - problem.matrix.columns;
    (row < 0 ? problem.lower : problem.rowLower)[row < 0 ? variable : row] = lower;
    (row < 0 ? problem.upper : problem.rowUpper)[row < 0 ? variable : row] = upper;
    this.engine.kernel.setBounds(variable, lower, upper);
  }

  setCost(column: number, cost: N): void {
    this.editable().cost[column] = cost;
    this.engine.kernel.setCost(column, cost);
  }

  setTolerances(tolerances: Tolerances): void {
    const { kernel } = this.engine;
    if (tolerances.feasibility < kernel.tolerances.feasibility) kernel.distrust();
    kernel.tolerances = tolerances;
    kernel.untrack();
  }

  addRows(rows: NewRows<N>): void {
    const statuses = bytes(this.variableCount + rows.entries.columns).fill(BASIC);
    statuses.set(this.engine.kernel.basis.status);
    this.reshape(appendRows(this.arithmetic, this.problem, rows), statuses);
  }

  addColumns(columns: NewColumns<N>): void {
    const { columnCount } = this;
    const { status, variables } = this.engine.kernel.basis;
    const added = columns.entries.columns;
    const statuses = bytes(status.length + added).fill(AT_LOWER);
    statuses.set(status.subarray(0, columnCount));
    statuses.set(status.subarray(columnCount), columnCount + added);
    const renumbered = variables.map((j: number): number => (j < columnCount ? j : j + added));
    this.reshape(appendColumns(this.arithmetic, this.problem, columns), statuses, renumbered);
  }

  removeRows(rows: ArrayLike<number>): void {
    this.keep(remaining(this.rowCount, rows), remaining(this.columnCount, []));
  }

  removeColumns(columns: ArrayLike<number>): void {
    this.keep(remaining(this.rowCount, []), remaining(this.columnCount, columns));
  }

  private keep(rows: readonly number[], columns: readonly number[]): void {
    const { status } = this.engine.kernel.basis;
    const variables = [...columns, ...rows.map((i: number): number => this.columnCount + i)];
    const statuses = Uint8Array.from(variables.map((j: number): number => status[j]));
    this.reshape(restrict(this.arithmetic, this.problem, rows, columns), statuses);
  }

  private dropAddedVariables(): void {
    const { status, variables } = this.engine.kernel.basis;
    const own = this.columnCount + this.rowCount;
    const noneBasic = variables.every((j: number): boolean => j < own);
    this.engine.addedNames = [];
    this.reshape(this.problem, status.subarray(0, own), noneBasic ? variables : undefined);
  }

  private reshape(problem: Problem<N>, statuses: Uint8Array, variables?: Int32Array): void {
    this.problem = problem;
    this.engine.reshape(toWorkingForm(this.arithmetic, problem), statuses, variables);
  }

  private editable(): Problem<N> {
    if (!this.ownsArrays) {
      const { matrix, cost, lower, upper, rowLower, rowUpper } = this.problem;
      const copy = (source: Numbers<N>): Numbers<N> => copyNumbers<N>(this.arithmetic, source);
      this.problem = {
        matrix,
        cost: copy(cost),
        lower: copy(lower),
        upper: copy(upper),
        rowLower: copy(rowLower),
        rowUpper: copy(rowUpper),
      };
      this.ownsArrays = true;
    }
    return this.problem;
  }
}
