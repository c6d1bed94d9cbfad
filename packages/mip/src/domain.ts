import { sideOf } from "./sides.js";
import type { Row } from "./types.js";

/** How far a row may be violated before propagation calls it infeasible. It errs on the lenient side. */
export const PROPAGATION_TOLERANCE = 1e-6;
/** The rounding error of an activity, as a share of the sum of its terms' sizes. */
const ROUNDING_ERROR = 1e-13;
/** Derived bounds beyond this size do more harm than good. */
const LARGEST_BOUND = 1e8;
/** A wide range must shrink by this share, or propagation could creep on for ever. */
const LEAST_PROGRESS = 0.05;

/** Σ weight[k]·(side[k]) ≤ limit, with positive weights. */
export class Inequality {
  /** The finite part of the least activity. It drifts, so it only decides whether to look closer. */
  activity: number = 0;
  /** How many terms have no lower bound. */
  unbounded: number = 0;
  /** The most that one term can vary. With more slack than this, nothing follows. */
  reach: number = 0;
  queued: boolean = false;

  constructor(
    readonly sides: Int32Array,
    readonly weights: Float64Array,
    public limit: number,
  ) {}
}

/** The columns' bounds, with propagation through the rows, and a trail by which changes are undone. */
export class Domain {
  /** The lower bound of each side (see `sides.ts`). */
  readonly bound: Float64Array;
  /** The sides that were raised, in order. */
  readonly trail: number[] = [];
  /** Counts the matrix entries visited, as a measure of time that repeats from run to run. */
  work: number = 0;
  private readonly previous: number[] = [];
  private readonly watchers: Inequality[][];
  private readonly watchedWeights: number[][];
  private queue: Inequality[] = [];

  constructor(
    lower: Float64Array,
    upper: Float64Array,
    readonly integer: Uint8Array,
    rows: readonly Row[],
  ) {
    this.bound = new Float64Array(2 * integer.length);
    for (let j = 0; j < integer.length; j++) {
      this.bound[2 * j] = lower[j];
      this.bound[2 * j + 1] = -upper[j];
    }
    this.watchers = Array.from(this.bound, (): Inequality[] => []);
    this.watchedWeights = Array.from(this.bound, (): number[] => []);
    for (const row of rows) this.addRow(row);
  }

  lower(column: number): number {
    return this.bound[2 * column] + 0;
  }

  upper(column: number): number {
    return 0 - this.bound[2 * column + 1];
  }

  range(column: number): number {
    return -this.bound[2 * column + 1] - this.bound[2 * column];
  }

  /** Any integer column with two values left counts as binary. */
  isBinary(column: number): boolean {
    return this.integer[column] !== 0 && this.range(column) === 1;
  }

  bounds(): { lower: Float64Array; upper: Float64Array } {
    const lower = Float64Array.from(this.integer, (_: number, j: number): number => this.lower(j));
    return { lower, upper: lower.map((_: number, j: number): number => this.upper(j)) };
  }

  addRow(row: Row): void {
    if (row.upper < Infinity) this.addInequality(row, 1, row.upper);
    if (row.lower > -Infinity) this.addInequality(row, -1, -row.lower);
  }

  /** Adds sign·row ≤ limit. */
  addInequality({ index, value }: Row, sign: number, limit: number): Inequality {
    const added = new Inequality(new Int32Array(index.length), new Float64Array(index.length), limit);
    for (let k = 0; k < index.length; k++) {
      const side = sideOf(index[k], sign * value[k]);
      const weight = Math.abs(value[k]);
      added.sides[k] = side;
      added.weights[k] = weight;
      if (this.bound[side] === -Infinity) added.unbounded++;
      else added.activity += weight * this.bound[side];
      added.reach = Math.max(added.reach, weight * this.range(index[k]));
      this.watchers[side].push(added);
      this.watchedWeights[side].push(weight);
    }
    this.wake(added);
    return added;
  }

  /** Queues the inequality if it may tighten a bound. */
  wake(inequality: Inequality): void {
    if (inequality.queued || inequality.unbounded > 1) return;
    if (inequality.unbounded === 0 && inequality.limit - inequality.activity >= inequality.reach) return;
    inequality.queued = true;
    this.queue.push(inequality);
  }

  /** Raises a side's bound. False if that leaves the column no value. */
  raise(side: number, value: number): boolean {
    const old = this.bound[side];
    if (value <= old) return true;
    if (value > -this.bound[side ^ 1]) return false;
    this.trail.push(side);
    this.previous.push(old);
    this.move(side, value);
    return true;
  }

  /** Raises a side's bound, and draws the consequences. False if no point is left. */
  assume(side: number, value: number): boolean {
    return this.raise(side, value) && this.propagate();
  }

  /** Undoes all but the first `length` changes. */
  backtrack(length: number): void {
    while (this.trail.length > length) this.move(this.trail.pop() as number, this.previous.pop() as number);
  }

  /** Tightens bounds until nothing more follows. False if no point is left. */
  propagate(): boolean {
    let feasible = true;
    for (let k = 0; k < this.queue.length; k++) {
      const inequality = this.queue[k];
      feasible &&= this.tightenBy(inequality);
      inequality.queued = false;
    }
    if (this.queue.length > 0) this.queue = [];
    return feasible;
  }

  private move(side: number, value: number): void {
    const old = this.bound[side];
    const watchers = this.watchers[side];
    const weights = this.watchedWeights[side];
    const change = (value === -Infinity ? 0 : value) - (old === -Infinity ? 0 : old);
    const unbounded = (value === -Infinity ? 1 : 0) - (old === -Infinity ? 1 : 0);
    this.bound[side] = value;
    this.work += watchers.length;
    for (let k = 0; k < watchers.length; k++) {
      const inequality = watchers[k];
      inequality.activity += weights[k] * change;
      inequality.unbounded += unbounded;
      if (value > old) this.wake(inequality);
    }
  }

  private tightenBy(inequality: Inequality): boolean {
    const { bound } = this;
    const { sides, weights, limit, unbounded } = inequality;
    if (unbounded > 1 || limit === Infinity) return true;
    let activity = 0;
    let size = Math.abs(limit);
    for (let k = 0; k < sides.length; k++) {
      const term = weights[k] * bound[sides[k]];
      if (term === -Infinity) continue;
      activity += term;
      size += Math.abs(term);
    }
    this.work += sides.length;
    inequality.activity = activity;
    const slack = limit - activity;
    const error = ROUNDING_ERROR * size;
    if (unbounded === 0 && slack < -PROPAGATION_TOLERANCE - error) return false;
    for (let k = 0; k < sides.length; k++) {
      const side = sides[k];
      const low = bound[side];
      if (unbounded === 0) {
        if (weights[k] * (-bound[side ^ 1] - low) > slack) this.cap(side, low, slack, weights[k], error);
      } else if (low === -Infinity) this.cap(side, 0, slack, weights[k], error);
    }
    return true;
  }

  /** Applies side ≤ base + slack / weight, if that is safe and worth while. */
  private cap(side: number, base: number, slack: number, weight: number, error: number): void {
    const low = this.bound[side];
    const high = -this.bound[side ^ 1];
    let cap = base + slack / weight;
    if (this.integer[side >> 1]) cap = Math.floor(base + (slack + PROPAGATION_TOLERANCE + error) / weight);
    else if (error > PROPAGATION_TOLERANCE * weight) return;
    else if (Math.max(slack, cap - low) < 1e-11) cap = low;
    else if (cap - low < 1e-4) cap = low + 1e-4;
    if (cap >= high || Math.abs(cap) > LARGEST_BOUND) return;
    const scale = low === -Infinity ? Math.max(1, Math.abs(cap)) : high - low;
    if (high - cap >= LEAST_PROGRESS * scale || (this.integer[side >> 1] && scale < 1000)) {
      this.raise(side ^ 1, -Math.max(cap, low));
    }
  }
}
