import { Arena, type Problem } from "@pivotkit/model";
import { radiusOf, Tracked } from "@pivotkit/numerics";
import { Budget } from "./budget.js";
import { LinkedMatrix } from "./linked-matrix.js";
import { LineQueue } from "./queue.js";
import { endOf } from "./sides.js";
import type { Step } from "./steps.js";

/** The cheap reductions may do this much work for each entry and line. */
const WORK_PER_ENTRY = 200;

/** About what the arrays by line take. */
const BYTES_PER_LINE = 64;

/** What a reduction answers. */
export type Outcome = "unchanged" | "reduced" | "infeasible";

/** A row and its Farkas multiplier. */
export type Multiplier = readonly [row: number, multiplier: number];

/** What presolve may assume, and what it must leave. */
export interface Settings {
  /** A time on the clock of `performance.now()`. Once it has passed, presolve gives up. */
  readonly deadline?: number;
  /** By column: whether it must be whole. Only points can then be carried back, and kept columns keep their meaning. */
  readonly integer?: ArrayLike<number | boolean>;
  /** Scales the work allowed for searches such as probing. Default 1. */
  readonly effort?: number;
  /** The searches that seldom find much are left out once a linear program has fewer rows than this. Default 0. */
  readonly leastRowsForSearches?: number;
  /** Every feasible choice of the integer columns survives, and not just an optimal one. */
  readonly keepsFeasiblePoints?: boolean;
  /**
   * By column: whether constraints that presolve cannot see may involve it. It then stays in the problem, and loses
   * only values that the rows rule out.
   */
  readonly protectedColumns?: ArrayLike<number | boolean>;
  /** Continuous columns may be declared integer where that loses nothing. Default true. */
  readonly findsImpliedIntegers?: boolean;
}

/**
 * The problem while it is being reduced. Arrays are by line, and the bounds of a row are those of its activity.
 * Nothing about a line changes once it has been removed.
 */
export class Workspace {
  readonly matrix: LinkedMatrix;
  readonly columns: number;
  readonly lines: number;
  /** The lines and entries that the problem began with. */
  readonly size: number;
  readonly cost: Float64Array;
  readonly costDrift: Float64Array;
  /** The size of the smallest cost that the problem began with, zeros apart. */
  readonly smallestCost: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly integer: Uint8Array;
  readonly isProtected: Uint8Array;
  readonly isRemoved: Uint8Array;
  /** Set for a row whose activity range has been summed since it last changed. */
  readonly isMeasured: Uint8Array;
  /** Set for a row whose activity, with its present entries, some step will need on the way back. */
  readonly isActivityNeeded: Uint8Array;
  /** By end of a row's activity range: the sum of the finite terms, its error bound, and the number of other terms. */
  readonly activity: Float64Array;
  readonly activityError: Float64Array;
  readonly unboundedTerms: Int32Array;
  /** An answer to an integer problem cannot be checked afterwards, so its entries and costs must stay free of drift. */
  readonly isIntegerProblem: boolean;
  readonly queue: LineQueue;
  readonly budget: Budget;
  readonly steps: Step[] = [];
  /** The constant that has left the objective. */
  offset = 0;
  /** Counts the lines removed and the other changes, to tell whether another round is worth while. */
  changes = 0;
  rowsLeft: number;
  /** Some column can improve the objective without end, if there is any point. */
  seemsUnbounded = false;
  /** After the outcome "infeasible": the rows whose weighted sum no point within the present bounds meets. */
  contradiction: readonly Multiplier[] = [];
  /** For an integer problem: tightens the bounds of the integer columns in a row that has changed. */
  tightenRow?: (row: number) => Outcome;
  /** For a number that is read at once. */
  readonly scratch = new Tracked();
  /** By end of a line. */
  private readonly boundDrifts: Float64Array;
  private readonly shifted = new Tracked();

  constructor(
    problem: Problem,
    readonly settings: Settings,
  ) {
    const { rows, columns, start } = problem.matrix;
    const lines = columns + rows;
    const arena = new Arena(BYTES_PER_LINE * lines);
    this.matrix = new LinkedMatrix(problem.matrix);
    this.columns = columns;
    this.lines = lines;
    this.rowsLeft = rows;
    this.size = lines + start[columns];
    this.cost = problem.cost.slice();
    this.costDrift = arena.doubles(columns);
    this.smallestCost = smallestSize(problem.cost);
    this.lower = concatenated(arena, problem.lower, problem.rowLower);
    this.upper = concatenated(arena, problem.upper, problem.rowUpper);
    this.boundDrifts = arena.doubles(2 * lines);
    this.integer = flags(arena, columns, settings.integer);
    this.isProtected = flags(arena, columns, settings.protectedColumns);
    this.isRemoved = arena.bytes(lines);
    this.isMeasured = arena.bytes(lines);
    this.isActivityNeeded = arena.bytes(lines);
    this.activity = arena.doubles(2 * rows);
    this.activityError = arena.doubles(2 * rows);
    this.unboundedTerms = arena.integers(2 * rows);
    this.isIntegerProblem = settings.integer !== undefined;
    this.queue = new LineQueue(lines);
    this.budget = new Budget(WORK_PER_ENTRY * this.size, settings.deadline ?? Infinity);
  }

  /** The bound that a line meets as it moves in a direction. */
  bound(line: number, direction: number): number {
    return direction > 0 ? this.upper[line] : this.lower[line];
  }

  boundDrift(line: number, direction: number): number {
    return this.boundDrifts[endOf(line, direction)];
  }

  /** How far a finite bound may lie from the true one. */
  boundRadius(line: number, direction: number): number {
    return radiusOf(this.bound(line, direction), this.boundDrift(line, direction));
  }

  hasBound(line: number, direction: number): boolean {
    return Number.isFinite(this.bound(line, direction));
  }

  isFixed(line: number): boolean {
    return this.lower[line] === this.upper[line];
  }

  /** Whether a reduction may discard points because a move of this column would improve on them. */
  mayMove(column: number): boolean {
    return !this.settings.keepsFeasiblePoints && !this.isProtected[column];
  }

  /** The caller queues what this affects. Adding zero turns −0 into 0. */
  setBound(line: number, direction: number, value: number, drift: number): void {
    (direction > 0 ? this.upper : this.lower)[line] = value + 0;
    this.boundDrifts[endOf(line, direction)] = drift;
  }

  removeBound(line: number, direction: number): void {
    this.setBound(line, direction, direction > 0 ? Infinity : -Infinity, 0);
  }

  /** Makes both bounds of a line the one in a direction. The line may truly lie up to `doubt` further from it. */
  pin(line: number, direction: number, doubt: number = 0): void {
    const value = this.bound(line, direction);
    const drift = doubt > 0 ? doubt + this.boundRadius(line, direction) : this.boundDrift(line, direction);
    this.setBound(line, -1, value, drift);
    this.setBound(line, 1, value, drift);
  }

  /** Adds `factor` times the range of `source` to the bounds of `line`. */
  shift(line: number, factor: number, factorDrift: number, source: number): void {
    for (let direction = -1; direction <= 1; direction += 2) {
      if (!this.hasBound(line, direction)) continue;
      const towards = direction * factor;
      if (this.bound(source, towards) === 0 && this.boundDrift(source, towards) === 0) continue;
      const { value, drift } = this.shifted
        .set(this.bound(line, direction), this.boundDrift(line, direction))
        .addProduct(factor, factorDrift, this.bound(source, towards), this.boundDrift(source, towards));
      this.setBound(line, direction, value, drift);
    }
  }

  /** Queues a line to be examined again. Fixed columns and rows of at most one entry go before all others. */
  touch(line: number): void {
    this.isMeasured[line] = 0;
    this.queue.add(line, line < this.columns ? this.isFixed(line) : this.matrix.length[line] < 2);
  }

  touchCrossing(line: number): void {
    const { next, crossing, length } = this.matrix;
    this.budget.spend(length[line]);
    for (let k = next[line]; k !== line; k = next[k]) this.touch(crossing[k]);
  }

  /** Notes a change of a line's bounds or entries that postsolve need not undo. */
  noteChange(line: number): void {
    this.changes++;
    this.touch(line);
    this.touchCrossing(line);
  }

  remove(line: number, step: Step): void {
    this.matrix.detach(line);
    this.touchCrossing(line);
    this.isRemoved[line] = 1;
    if (line >= this.columns) this.rowsLeft--;
    this.steps.push(step);
    this.changes++;
  }

  /** To be called before a row of an integer problem gets other entries. */
  prepareRewrite(row: number): void {
    if (!this.isActivityNeeded[row]) return;
    this.isActivityNeeded[row] = 0;
    const { next, crossing, value } = this.matrix;
    const columns: number[] = [];
    const entries: number[] = [];
    for (let k = next[row]; k !== row; k = next[k]) {
      columns.push(crossing[k]);
      entries.push(value[k]);
    }
    this.steps.push({ kind: "rewritten-row", row, columns, entries });
  }

  /** Answers "infeasible", and keeps the reason. A positive multiplier takes its row's lower bound. */
  refute(...multipliers: Multiplier[]): Outcome {
    this.contradiction = multipliers;
    return "infeasible";
  }
}

function concatenated(arena: Arena, first: Float64Array, second: Float64Array): Float64Array {
  const both = arena.doubles(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

function flags(arena: Arena, length: number, given: ArrayLike<number | boolean> | undefined): Uint8Array {
  const set = arena.bytes(length);
  for (let k = 0; given && k < length; k++) set[k] = given[k] ? 1 : 0;
  return set;
}

function smallestSize(values: Float64Array): number {
  let smallest = Infinity;
  for (let k = 0; k < values.length; k++)
    if (values[k] !== 0) smallest = Math.min(smallest, Math.abs(values[k]));
  return smallest;
}
