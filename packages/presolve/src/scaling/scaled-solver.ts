import {
  checkSolution,
  createSolver,
  type Iteration,
  type IterationCounts,
  type NewColumns,
  type NewRows,
  type Observer,
  type RunOptions,
  type Solution,
  type Solver,
  type SolverSetup,
  type Status,
  solveChecked,
  type Tolerances,
} from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";
import { over, scaleMatrix, scaleProblem, times, unscaleProblem, unscaleSolution } from "./apply.js";
import { chooseFactors, equilibrate, type ScaleFactors } from "./factors.js";
import { ScaledTableau } from "./scaled-tableau.js";

function joined(first: Float64Array, second: Float64Array): Float64Array {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

function without(factors: Float64Array, removed: ArrayLike<number>): Float64Array {
  const gone = new Set(Array.from(removed));
  return factors.filter((_, k: number): boolean => !gone.has(k));
}

class ScaledSolver extends ScaledTableau implements Solver {
  /** The problem in the caller's units, or undefined until it is next asked for. */
  private unscaled: Problem | undefined;
  private ownsUnscaled: boolean = false;

  constructor(
    private readonly inner: Solver,
    problem: Problem,
    factors: ScaleFactors,
  ) {
    super(inner, factors);
    this.unscaled = problem;
  }

  getProblem(): Problem {
    if (this.unscaled === undefined) {
      this.unscaled = unscaleProblem(this.inner.getProblem(), this.factors);
      this.ownsUnscaled = true;
    }
    return this.unscaled;
  }

  get iterations(): number {
    return this.inner.iterations;
  }

  get counts(): IterationCounts {
    return this.inner.counts;
  }

  get tolerances(): Tolerances {
    return this.inner.tolerances;
  }

  solve(options: RunOptions = {}): Solution {
    return solveChecked(this, options, checkSolution);
  }

  run(options: RunOptions = {}, cutoff?: number): Status | "cutoff" {
    const { observer } = options;
    const inner = observer === undefined ? options : { ...options, observer: this.inOwnUnits(observer) };
    return this.inner.run(inner, cutoff === undefined ? undefined : cutoff * this.factors.objective);
  }

  solution(): Solution {
    return unscaleSolution(this.inner.solution(), this.factors);
  }

  objective(): number {
    return this.inner.objective() / this.factors.objective;
  }

  readValues(target: Float64Array): void {
    this.inner.readValues(target);
    for (let j = 0; j < target.length; j++) target[j] *= this.unit(j);
  }

  readReducedCosts(target: Float64Array): void {
    this.inner.readReducedCosts(target);
    for (let j = 0; j < target.length; j++) target[j] /= this.unit(j) * this.factors.objective;
  }

  getBasis(): Uint8Array {
    return this.inner.getBasis();
  }

  setBasis(basis: Uint8Array): void {
    this.inner.setBasis(basis);
  }

  setTolerances(tolerances: Tolerances): void {
    this.inner.setTolerances(tolerances);
  }

  setBounds(variable: number, lower: number, upper: number): void {
    const unit = this.unit(variable);
    this.inner.setBounds(variable, lower / unit, upper / unit);
    const problem = this.editable();
    if (problem === undefined) return;
    const row = variable - this.columnCount;
    (row < 0 ? problem.lower : problem.rowLower)[row < 0 ? variable : row] = lower;
    (row < 0 ? problem.upper : problem.rowUpper)[row < 0 ? variable : row] = upper;
  }

  setCost(column: number, cost: number): void {
    this.inner.setCost(column, cost * this.unit(column) * this.factors.objective);
    const problem = this.editable();
    if (problem !== undefined) problem.cost[column] = cost;
  }

  addRows({ entries, lower, upper }: NewRows): void {
    const { row, column, objective } = this.factors;
    const added = equilibrate(entries, column);
    this.inner.addRows({
      entries: scaleMatrix(entries, column, added),
      lower: times(lower, added),
      upper: times(upper, added),
    });
    this.reshape({ row: joined(row, added), column, objective });
  }

  addColumns({ entries, cost, lower, upper }: NewColumns): void {
    const { row, column, objective } = this.factors;
    const added = equilibrate(entries, row);
    this.inner.addColumns({
      entries: scaleMatrix(entries, row, added),
      cost: times(cost, added, objective),
      lower: over(lower, added),
      upper: over(upper, added),
    });
    this.reshape({ row, column: joined(column, added), objective });
  }

  removeRows(rows: ArrayLike<number>): void {
    this.inner.removeRows(rows);
    this.reshape({ ...this.factors, row: without(this.factors.row, rows) });
  }

  removeColumns(columns: ArrayLike<number>): void {
    this.inner.removeColumns(columns);
    this.reshape({ ...this.factors, column: without(this.factors.column, columns) });
  }

  private reshape(factors: ScaleFactors): void {
    this.factors = factors;
    this.unscaled = undefined;
  }

  /** The copy that a change must be written to, if there is one. The caller's own problem is let go. */
  private editable(): Problem | undefined {
    if (!this.ownsUnscaled) this.unscaled = undefined;
    return this.unscaled;
  }

  private inOwnUnits(observer: Observer): Observer {
    return {
      beforeIteration: (iteration: Iteration): void => observer.beforeIteration?.(iteration, this),
      afterIteration: (iteration: Iteration): unknown => observer.afterIteration?.(iteration, this),
      afterPhase: (phase: 1 | 2): void => observer.afterPhase?.(phase, this),
    };
  }
}

/** Opens a solver that works on a scaled copy, but takes, gives and checks everything in the problem's own units. */
export function createScaledSolver(problem: Problem, setup: SolverSetup): Solver {
  const factors = chooseFactors(problem);
  if (factors === undefined) return createSolver(problem, setup);
  return new ScaledSolver(createSolver(scaleProblem(problem, factors), setup), problem, factors);
}
