import { bytes, doubles, type Problem } from "@pivotkit/model";
import { Journal } from "./journal.js";
import { LinkedMatrix, NONE } from "./linked-matrix.js";
import { Queue } from "./queue.js";
import { withoutNoise } from "./tolerances.js";

/** The clock is read once in this many units of work, each about one entry visited. */
const CLOCK_INTERVAL = 20_000;

/** Presolve may do this much work per entry and line, which keeps it linear whatever the model. */
const WORK_PER_ENTRY = 200;

/**
 * The problem while it is being reduced. Rows and columns keep their numbers as variables (column j is j,
 * row i is n + i), and the bounds of a row are those of its logical.
 */
export class Workspace {
  readonly columns: number;
  readonly variables: number;
  readonly matrix: LinkedMatrix;
  readonly journal: Journal;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The largest term that went into a variable's bounds, which tells how much round-off they hold. */
  readonly magnitude: Float64Array;
  readonly removed: Uint8Array;
  /** Set for a row whose activity range has been computed since it last changed. */
  readonly measured: Uint8Array;
  /** Fixed columns and rows of at most one entry, which go before anything else is tried. */
  readonly trivial: Queue;
  readonly changedRows: Queue;
  readonly changedColumns: Queue;
  /** Columns that are worth trying to substitute. */
  readonly candidates: Queue;
  readonly integer: ArrayLike<number | boolean> | undefined;
  /** The constant that has left the objective. */
  offset = 0;
  removedRows = 0;
  removedColumns = 0;
  /** The problem seems to be infeasible or unbounded. */
  abandoned = false;
  /** Abandoned, or out of time or work. */
  stopped = false;
  private readonly deadline: number;
  private workLeft: number;
  private workToClock = CLOCK_INTERVAL;

  constructor(problem: Problem, deadline: number, integer: ArrayLike<number | boolean> | undefined) {
    const { rows, columns, start } = problem.matrix;
    const variables = columns + rows;
    this.columns = columns;
    this.variables = variables;
    this.matrix = new LinkedMatrix(problem.matrix, 64 + (start[columns] >> 3));
    this.journal = new Journal(variables + start[columns]);
    this.cost = doubles(columns);
    this.lower = doubles(variables);
    this.upper = doubles(variables);
    this.magnitude = doubles(variables);
    this.removed = bytes(variables);
    this.measured = bytes(variables);
    this.trivial = new Queue(variables);
    this.changedRows = new Queue(variables);
    this.changedColumns = new Queue(columns);
    this.candidates = new Queue(columns);
    this.integer = integer;
    this.deadline = deadline;
    this.workLeft = WORK_PER_ENTRY * (start[columns] + variables);
    this.cost.set(problem.cost);
    this.lower.set(problem.lower);
    this.lower.set(problem.rowLower, columns);
    this.upper.set(problem.upper);
    this.upper.set(problem.rowUpper, columns);
    for (let column = columns - 1; column >= 0 && !this.stopped; column--) {
      this.matrix.load(problem.matrix, column);
      this.spend(this.matrix.length[column] + 1);
    }
  }

  isInteger(variable: number): boolean {
    return this.integer !== undefined && variable < this.columns && Boolean(this.integer[variable]);
  }

  isFixed(variable: number): boolean {
    return this.lower[variable] === this.upper[variable];
  }

  abandon(): void {
    this.abandoned = true;
    this.stopped = true;
  }

  spend(work: number): void {
    this.workToClock -= work;
    if (this.workToClock > 0) return;
    this.workLeft -= CLOCK_INTERVAL - this.workToClock;
    this.workToClock = CLOCK_INTERVAL;
    if (this.workLeft < 0 || performance.now() >= this.deadline) this.stopped = true;
  }

  touchRow(row: number): void {
    this.measured[row] = 0;
    (this.matrix.length[row] <= 1 ? this.trivial : this.changedRows).add(row);
  }

  touchColumn(column: number): void {
    (this.isFixed(column) ? this.trivial : this.changedColumns).add(column);
  }

  /** Queues a variable whose bounds have changed, and the lines that cross its own. */
  touchBounds(variable: number): void {
    const { first, length, row, column, nextInRow, nextInColumn } = this.matrix;
    if (variable < this.columns) {
      this.touchColumn(variable);
      for (let k = first[variable]; k !== NONE; k = nextInColumn[k]) this.touchRow(row[k]);
    } else {
      this.touchRow(variable);
      for (let k = first[variable]; k !== NONE; k = nextInRow[k]) this.touchColumn(column[k]);
    }
    this.spend(length[variable]);
  }

  /** Takes `factor` times a fixed variable out of a row, and out of its bounds. */
  shiftRow(row: number, factor: number, fixed: number): void {
    const value = this.lower[fixed];
    this.absorb(row, Math.abs(factor) * Math.max(Math.abs(value), this.magnitude[fixed]));
    this.moveBounds(row, -factor * value, -factor * value);
    this.touchRow(row);
  }

  /** Adds to a variable's bounds. Round-off left in place of a zero could make the problem infeasible. */
  moveBounds(variable: number, toLower: number, toUpper: number): void {
    this.lower[variable] = withoutNoise(this.lower[variable] + toLower, this.magnitude[variable]);
    this.upper[variable] = withoutNoise(this.upper[variable] + toUpper, this.magnitude[variable]);
  }

  /** Notes that a term of this size went into a variable's bounds. */
  absorb(variable: number, size: number): void {
    if (size > this.magnitude[variable] && size < Infinity) this.magnitude[variable] = size;
  }

  removeRow(row: number): void {
    const { matrix } = this;
    this.spend(matrix.length[row]);
    for (let k = matrix.first[row]; k !== NONE; k = matrix.nextInRow[k]) {
      matrix.remove(k);
      this.touchColumn(matrix.column[k]);
    }
    this.removed[row] = 1;
    this.removedRows++;
  }

  removeColumn(column: number): void {
    const { matrix } = this;
    this.spend(matrix.length[column]);
    for (let k = matrix.first[column]; k !== NONE; k = matrix.nextInColumn[k]) {
      matrix.remove(k);
      this.touchRow(matrix.row[k]);
    }
    this.removed[column] = 1;
    this.removedColumns++;
  }

  /** Writes a line's entries to the journal as (crossing line, value), and then (line, length). */
  writeLine(line: number): void {
    const { matrix, journal } = this;
    const next = line < this.columns ? matrix.nextInColumn : matrix.nextInRow;
    const crossing = line < this.columns ? matrix.row : matrix.column;
    for (let k = matrix.first[line]; k !== NONE; k = next[k]) journal.write(crossing[k], matrix.value[k]);
    journal.write(line, matrix.length[line]);
  }
}
