import type { OpenSolver, Solver } from "@pivotkit/core";
import { addRows, removeColumns } from "@pivotkit/core";
import { type Arithmetic, InputError, type Numbers } from "@pivotkit/model";
import { type Control, Stop } from "./control.js";
import { packRows, rowsOf } from "./rows.js";
import type { IntegerProblem, Point, Row } from "./types.js";
import { floor } from "./whole.js";

/** The rounding error of a row's activity, as a share of the sum of its terms' sizes. */
const ROUNDING_ERROR = 1e-14;

/**
 * What became of a point. "lazy" means that it broke a lazy constraint that was not known before, and "unsure"
 * that the LP over the continuous columns failed.
 */
export type Verdict = "feasible" | "infeasible" | "lazy" | "unsure";

/** The best points so far. Each has been checked on the user's own problem, after rounding. */
export class Incumbents<N = number> {
  readonly points: Point<N>[] = [];
  readonly wanted: number;
  private readonly tolerance: number;
  private readonly continuous: number[] = [];
  /** The LP over the continuous columns, opened when it is first needed. */
  private completion: Solver<N> | undefined;

  constructor(
    readonly problem: IntegerProblem<N>,
    readonly arithmetic: Arithmetic<N>,
    private readonly open: OpenSolver<N>,
    private readonly control: Control<N>,
    /** The problem's rows, then the lazy ones. */
    readonly rows: Row<N>[] = rowsOf(arithmetic, problem),
  ) {
    this.wanted = control.suspended ? 1 : (control.options.solutions ?? 1);
    this.tolerance = control.options.tolerances?.feasibility ?? 1e-7;
    for (let j = 0; j < problem.integer.length; j++) if (!problem.integer[j]) this.continuous.push(j);
  }

  /** The objective that a new point must beat, once there are enough points. */
  get threshold(): N | undefined {
    return this.points[this.wanted - 1]?.objective;
  }

  /** Rounds the integer columns, solves for the others, and keeps the point if it is good enough. */
  offer(candidate: Numbers<N>): Verdict {
    let values = this.rounded(candidate);
    // A relaxation's continuous values carry the error of its cuts, and a heuristic's may not be the best.
    if (this.continuous.length > 0 && !this.arithmetic.exact) {
      const completed = this.rounded(values);
      const verdict = this.complete(completed);
      if (verdict === "feasible") values = completed;
      else if (this.violation(values) >= 0) return verdict;
    } else if (this.violation(values) >= 0) return "infeasible";
    if (this.breaksLazy(values)) return "lazy";
    this.keep(values);
    return "feasible";
  }

  /** Takes the user's starting point, or says what is wrong with it. */
  offerStart(start: ArrayLike<N | undefined>): void {
    const { arithmetic, problem } = this;
    const { nameOf = String, tolerances } = this.control.options;
    const refuse = (cause: string): never => {
      throw new InputError(`start is not feasible: ${cause}`);
    };
    const given = arithmetic.array(problem.integer.length);
    for (let j = 0; j < given.length; j++) given[j] = start[j] ?? arithmetic.zero;
    const values = this.rounded(given);
    problem.integer.forEach((whole: number, j: number): void => {
      const moved = Math.abs(arithmetic.toNumber(arithmetic.subtract(values[j], given[j])));
      if (whole && moved > (arithmetic.exact ? 0 : (tolerances?.integrality ?? 1e-6))) {
        refuse(`variable "${nameOf(j)}" is ${arithmetic.toNumber(given[j])}, which is not a whole number`);
      }
    });
    for (const j of this.continuous) values[j] = given[j];
    const broken = this.violation(values);
    const partial = this.continuous.some((j: number): boolean => start[j] === undefined);
    if (broken >= 0 && !(partial && this.complete(values) === "feasible")) {
      const what = broken < given.length ? "the bounds of variable" : "constraint";
      refuse(`it breaks ${what} "${nameOf(broken)}"`);
    }
    if (this.breaksLazy(values))
      refuse(`it breaks lazy constraint "${this.rows.at(-1)?.name ?? "without a name"}"`);
    this.keep(values);
  }

  /** Asks for lazy constraints at the point, and keeps those that it breaks. True if there are any. */
  breaksLazy(values: Numbers<N>): boolean {
    const known = this.rows.length;
    for (const row of this.control.options.lazy?.(values) ?? [])
      if (this.breaks(row, values)) this.rows.push(row);
    return this.rows.length > known;
  }

  private rounded(candidate: Numbers<N>): Numbers<N> {
    const { arithmetic } = this;
    const { integer, lower, upper } = this.problem;
    const half = arithmetic.fromNumber(0.5);
    const values = arithmetic.array(integer.length);
    for (let j = 0; j < integer.length; j++) {
      const value = candidate[j];
      if (integer[j]) values[j] = floor(arithmetic, arithmetic.add(value, half));
      else if (arithmetic.compare(value, lower[j]) <= 0) values[j] = lower[j];
      else values[j] = arithmetic.compare(value, upper[j]) >= 0 ? upper[j] : value;
    }
    return values;
  }

  private outside(value: N, lower: N, upper: N, tolerance: number): boolean {
    const { compare, toNumber, exact } = this.arithmetic;
    if (exact) return compare(value, lower) < 0 || compare(value, upper) > 0;
    return !(Math.max(toNumber(lower) - toNumber(value), toNumber(value) - toNumber(upper)) <= tolerance);
  }

  private breaks({ index, value, lower, upper }: Row<N>, values: Numbers<N>): boolean {
    const { add, multiply, toNumber, sign, zero } = this.arithmetic;
    let [activity, size, largest] = [zero, 0, 0];
    for (let k = 0; k < index.length; k++) {
      largest = Math.max(largest, Math.abs(toNumber(value[k])));
      if (sign(values[index[k]]) === 0) continue;
      const term = multiply(value[k], values[index[k]]);
      activity = add(activity, term);
      size += Math.abs(toNumber(term));
    }
    // A row of tiny coefficients would hold anywhere if its tolerance did not shrink with them.
    const tolerance = this.tolerance * Math.min(1, largest || 1) + ROUNDING_ERROR * size;
    return this.outside(activity, lower, upper, tolerance);
  }

  /** The first column, or n + row, that the point puts out of bounds, or -1. */
  private violation(values: Numbers<N>): number {
    const { lower, upper } = this.problem;
    for (let j = 0; j < values.length; j++) {
      if (this.outside(values[j], lower[j], upper[j], this.tolerance)) return j;
    }
    const row = this.rows.findIndex((candidate: Row<N>): boolean => this.breaks(candidate, values));
    return row < 0 ? -1 : values.length + row;
  }

  /**
   * Gives the continuous columns their best values for these integers. The integer terms move into the rows'
   * bounds, since a column that is merely fixed could stray by the solver's tolerance and leak through a big M.
   */
  private complete(values: Numbers<N>): Verdict {
    if (this.continuous.length === 0) return "infeasible";
    const { add, subtract, multiply, isFinite: finite, zero } = this.arithmetic;
    const solver = this.completionSolver();
    this.rows.forEach(({ index, value, lower, upper }: Row<N>, i: number): void => {
      let fixed = zero;
      for (let k = 0; k < index.length; k++) {
        if (this.problem.integer[index[k]]) fixed = add(fixed, multiply(value[k], values[index[k]]));
      }
      const shifted = (bound: N): N => (finite(bound) ? subtract(bound, fixed) : bound);
      solver.setBounds(solver.columnCount + i, shifted(lower), shifted(upper));
    });
    const solution = this.control.solve(solver);
    if (solution.values === undefined) return solution.status === "infeasible" ? "infeasible" : "unsure";
    for (const [k, j] of this.continuous.entries()) values[j] = solution.values[k];
    const broken = this.violation(values);
    if (broken < 0) return "feasible";
    const columns = broken < values.length ? [broken] : this.rows[broken - values.length].index;
    return columns.every((j: number): number => this.problem.integer[j]) ? "infeasible" : "unsure";
  }

  private completionSolver(): Solver<N> {
    if (this.completion?.rowCount === this.rows.length) return this.completion;
    const { arithmetic, problem } = this;
    const { cost, lower, upper } = problem;
    const [rowLower, rowUpper] = [arithmetic.array(0), arithmetic.array(0)];
    const start = new Int32Array(cost.length + 1);
    const matrix = { ...problem.matrix, rows: 0, start };
    const solver = this.open({ matrix, cost, lower, upper, rowLower, rowUpper });
    addRows(solver, packRows(arithmetic, this.rows, cost.length));
    removeColumns(
      solver,
      [...problem.integer.keys()].filter((j: number): number => problem.integer[j]),
    );
    // Opening it afresh lets the solver scale the problem as it now stands.
    this.completion = this.open(solver.getProblem());
    return this.completion;
  }

  private keep(values: Numbers<N>): void {
    const { points, control } = this;
    const { add, multiply, compare, toNumber, zero } = this.arithmetic;
    const { cost, integer } = this.problem;
    let objective = zero;
    for (let j = 0; j < values.length; j++) objective = add(objective, multiply(cost[j], values[j]));
    const twin = points.findIndex((point: Point<N>): boolean =>
      integer.every((whole: number, j: number) => !whole || compare(point.values[j], values[j]) === 0),
    );
    if (twin >= 0 && compare(points[twin].objective, objective) <= 0) return;
    if (twin >= 0) points.splice(twin, 1);
    const rank = points.findLastIndex((point: Point<N>) => compare(point.objective, objective) <= 0) + 1;
    points.splice(rank, 0, { objective, values });
    points.splice(this.wanted);
    if (rank > 0 || control.suspended) return;
    control.objective = toNumber(objective);
    if (control.options.onSolution?.(points[0], control.progress()) === false) throw new Stop("cancelled");
  }
}
