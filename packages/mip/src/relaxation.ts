import { AT_LOWER, AT_UPPER, addRows, BASIC, removeRows, type Solver } from "@pivotkit/core";
import { doubleArithmetic } from "@pivotkit/model";
import type { Control } from "./control.js";
import type { Domain } from "./domain.js";
import { activityOf, isWholeRow, largestSize, normOf, packRows } from "./rows.js";
import { packBasis, unpackBasis } from "./tree/packed-basis.js";
import type { IntegerProblem, Row } from "./types.js";

/** A row that the relaxation has, or may have. */
export class LpRow implements Row {
  readonly index: Int32Array;
  readonly value: Float64Array;
  readonly lower: number;
  readonly upper: number;
  /** Its activity is whole at every integer point, and so are its bounds. */
  readonly whole: boolean;
  readonly norm: number;
  /** Its place in the relaxation, or -1. */
  position: number = -1;
  /** How many times in a row it has been of no use. */
  age: number = 0;

  constructor(
    row: Row,
    integer: Uint8Array,
    readonly isCut: boolean,
  ) {
    this.index = row.index;
    this.value = row.value;
    this.lower = row.lower;
    this.upper = row.upper;
    const wholeBounds = Math.round(row.lower) === row.lower && Math.round(row.upper) === row.upper;
    this.whole = wholeBounds && isWholeRow(row, integer);
    this.norm = normOf(row);
  }
}

/** A basis, with the rows that the relaxation had at the time. */
export interface Snapshot {
  readonly rows: readonly LpRow[];
  readonly packed: string;
}

/** "pruned" is infeasible or beyond the cutoff. */
export type Outcome = "optimal" | "pruned" | "unbounded" | "unfinished" | "failed";

const BIG_M = 1e6;
/** The optimality tolerance for a second run, when the usual one has hidden a gain. */
const STRICT_OPTIMALITY = 1e-13;

/** The LP relaxation: an open solver that follows the domain's bounds, and gains and loses cuts. */
export class Relaxation {
  readonly columns: number;
  /** The point of the latest `solve`: the columns, then the rows' activities. */
  values: Float64Array;
  /** No point within the bounds is better than this. */
  objective: number = -Infinity;
  /** Of the latest optimal run: the columns', then the rows' duals. */
  reducedCosts: Float64Array = new Float64Array(0);
  /** How far the latest run's point may be from optimal, where that is more than rounding error. */
  doubt: number = 0;
  /** If so the solver gets no cutoff, since only an optimal basis can be checked for hidden gains. */
  private readonly hasBigM: boolean;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;

  constructor(
    readonly solver: Solver,
    private readonly problem: IntegerProblem,
    /** Replaced on each change, never edited, so that snapshots can share it. */
    public rows: readonly LpRow[],
    private readonly domain: Domain,
    private readonly control: Control,
  ) {
    this.columns = problem.integer.length;
    this.values = new Float64Array(this.columns + rows.length);
    this.lower = problem.lower.slice();
    this.upper = problem.upper.slice();
    this.hasBigM = largestSize(problem.matrix.value) >= BIG_M;
    this.setRows(rows);
  }

  /** Solves within the domain's bounds, and leaves `values` and `objective` as they were. */
  run(cutoff: number, iterationLimit: number): Outcome {
    const { solver, control } = this;
    const { tolerances } = solver;
    this.followDomain();
    let status = control.run(solver, iterationLimit, cutoff < Infinity && !this.hasBigM ? cutoff : undefined);
    this.doubt = status === "optimal" ? this.hiddenGain() : 0;
    if (this.doubt > 0) {
      solver.setTolerances({ ...tolerances, optimality: STRICT_OPTIMALITY });
      status = control.run(solver, Math.min(iterationLimit, 100 + this.rows.length));
      solver.setTolerances(tolerances);
      if (status !== "optimal") status = control.run(solver, iterationLimit);
      this.doubt = status === "optimal" ? this.hiddenGain() : 0;
    }
    if (status === "optimal") return solver.objective() - this.doubt > cutoff ? "pruned" : status;
    if (status === "infeasible" || status === "cutoff") return "pruned";
    if (status === "unbounded") return status;
    return status === "iteration-limit" ? "unfinished" : "failed";
  }

  /** Solves, from the slack basis if the first try fails, and reads the point. */
  solve(cutoff: number, iterationLimit: number = Infinity): Outcome {
    let outcome = this.run(cutoff, iterationLimit);
    if (outcome === "failed") {
      this.dropBasis();
      outcome = this.run(cutoff, iterationLimit);
    }
    if (outcome === "optimal") {
      this.solver.readValues(this.values);
      this.objective = this.solver.objective() - this.doubt;
    }
    return outcome;
  }

  dropBasis(): void {
    this.solver.setBasis(new Uint8Array(this.values.length).fill(AT_LOWER, 0, this.columns));
  }

  add(rows: readonly LpRow[]): void {
    if (rows.length === 0) return;
    for (const row of rows) row.age = 0;
    addRows(this.solver, packRows(doubleArithmetic, rows, this.columns));
    this.setRows([...this.rows, ...rows]);
  }

  /** Counts one more solve for which each slack cut was of no use. */
  ageCuts(): void {
    const { rows, solver, columns } = this;
    for (let i = this.problem.matrix.rows; i < rows.length; i++) {
      rows[i].age = rows[i].isCut && solver.status(columns + i) === BASIC ? rows[i].age + 1 : 0;
    }
  }

  /** Removes the slack cuts of this age or more, if there are at least `fewest` of them. */
  removeCuts(age: number, fewest: number = 1): void {
    const { solver, columns } = this;
    const old = this.rows.filter(
      (row: LpRow, i: number): boolean => row.isCut && row.age >= age && solver.status(columns + i) === BASIC,
    );
    if (old.length < fewest) return;
    removeRows(
      solver,
      old.map((row: LpRow): number => row.position),
    );
    for (const row of old) row.position = -1;
    this.setRows(this.rows.filter((row: LpRow): boolean => row.position >= 0));
  }

  snapshot(): Snapshot {
    return { rows: this.rows, packed: packBasis(this.solver.getBasis()) };
  }

  /** Returns to a basis, and brings back the cuts that were tight in it. */
  restore({ rows, packed }: Snapshot): void {
    const { columns } = this;
    let basis = unpackBasis(packed, columns + rows.length);
    if (rows !== this.rows) {
      const old = basis;
      this.add(
        rows.filter((row: LpRow, i: number): boolean => row.position < 0 && old[columns + i] !== BASIC),
      );
      basis = new Uint8Array(this.values.length);
      basis.set(old.subarray(0, columns));
      for (let i = 0; i < rows.length; i++) {
        if (rows[i].position >= 0) basis[columns + rows[i].position] = old[columns + i];
      }
    }
    this.solver.setBasis(basis);
  }

  /**
   * Reads the reduced costs, and sums what those of the wrong sign could still gain. Each is within the solver's
   * tolerance, but that is in its own scaled units, and a big M can make a tiny rate worth a whole cost.
   */
  private hiddenGain(): number {
    const { solver, reducedCosts, columns, domain } = this;
    const reach = (j: number): number => (domain.range(j) < Infinity ? domain.range(j) : 1);
    let gain = 0;
    solver.readReducedCosts(reducedCosts);
    for (let j = 0; j < reducedCosts.length; j++) {
      const rate = Math.abs(reducedCosts[j]);
      if (rate < 1e-14 || solver.status(j) === (reducedCosts[j] > 0 ? AT_LOWER : AT_UPPER)) continue;
      if (j < columns) gain += rate * reach(j);
      else {
        const { index, value, lower, upper } = this.rows[j - columns];
        for (let k = 0; k < index.length && lower < upper; k++)
          gain += rate * Math.abs(value[k]) * reach(index[k]);
      }
    }
    return gain > 1e-6 && gain > 1e-9 * Math.abs(solver.objective()) ? gain : 0;
  }

  private setRows(rows: readonly LpRow[]): void {
    const { columns, values: old } = this;
    this.rows = rows;
    this.values = new Float64Array(columns + rows.length);
    this.values.set(old.subarray(0, columns));
    this.reducedCosts = new Float64Array(this.values.length);
    rows.forEach((row: LpRow, i: number): void => {
      this.values[columns + i] = row.position < 0 ? activityOf(row, old) : old[columns + row.position];
      row.position = i;
    });
  }

  /** A continuous column's derived bounds would only add degeneracy, unless they fix it. */
  private followDomain(): void {
    const { bound, integer } = this.domain;
    const { problem } = this;
    for (let j = 0; j < this.columns; j++) {
      const follows = integer[j] !== 0 || bound[2 * j] === -bound[2 * j + 1];
      const lower = follows ? bound[2 * j] : problem.lower[j];
      const upper = follows ? 0 - bound[2 * j + 1] : problem.upper[j];
      if (lower === this.lower[j] && upper === this.upper[j]) continue;
      this.lower[j] = lower;
      this.upper[j] = upper;
      this.solver.setBounds(j, lower, upper);
    }
  }
}
