// The columns' bounds in doubles, with propagation through the rows (Achterberg, "Constraint Integer Programming",
// 2007, chapter 7). Every change goes on a trail with its reason, and is undone from there. Derived bounds are rounded
// outwards.
import { boundsCross } from "@pivotkit/core";
import { doubleArithmetic, sequence } from "@pivotkit/model";
import { addUp } from "@pivotkit/numerics";
import type { Control } from "../search/control.js";
import { CROSSED, isAssumption, type Reason, type Sink } from "../search/deductions.js";
import type { Stage } from "../search/stage.js";
import { LARGEST_INTEGER, PROPAGATION_LENIENCE } from "../tolerances.js";
import type { Row } from "../types.js";
import { Inequality, isOpen } from "./inequality.js";
import { rangeOf } from "./sides.js";

/** Derived bounds beyond this size do more harm than good. */
export const LARGEST_BOUND = 1e8;
/** A given bound of an integer column that misses a whole number by this little is meant as that number. */
const BOUND_LENIENCE = 1e-9;
/** A wide range must shrink by this share, or propagation could creep on for ever. */
const LEAST_PROGRESS = 0.05;
/** An integer column's range is wide from here on. */
const WIDE_RANGE = 1000;
/** A continuous column is either fixed or left this much room, which the simplex method can tell from none. */
const LEAST_ROOM = 1e-4;
/** Covers the rounding of a sum and a quotient, and of a weight that is a rounded decimal. */
const QUOTIENT_SAFETY = 1 + 4 * Number.EPSILON;

export class Domain {
  readonly integer: Uint8Array;
  /** The lower bound of each side (see `sides.ts`). */
  readonly bound: Float64Array;
  /** The same, as it stands without any assumption. */
  readonly rootBound: Float64Array;
  /** The sides that were raised, in order. Beside it lie their new bounds and the reasons. */
  readonly trail: number[] = [];
  readonly raisedTo: number[] = [];
  readonly reasons: Reason[] = [];
  sink: Sink | undefined;
  /** Called when inequalities can safely be added or taken away. */
  beforePropagating: (() => void) | undefined;
  /** Beside the trail: the bound that the side had, and the place of its change before, or -1. */
  private readonly previous: number[] = [];
  private readonly previousPlace: number[] = [];
  /** By side, the place of its latest change, or -1. */
  private readonly lastPlace: Int32Array;
  /** By side, the inequalities that have it, and its weights there. */
  private readonly watchers: Inequality[][];
  private readonly watchedWeights: number[][];
  private queue: Inequality[] = [];
  /** The columns whose bounds have moved since they were last taken. */
  private readonly changed: number[] = [];
  private readonly isChanged: Uint8Array;
  /** The trail's length when the last point was lost, or -1. */
  private emptySince = -1;
  /** The place of the first assumption on the trail. */
  private rootLength = Infinity;
  /** Since a limit was last set. What followed from that limit may then have been undone. */
  private hasBacktracked = false;

  constructor(
    { lower, upper, integer, rows }: Stage,
    readonly control: Control,
  ) {
    this.integer = integer;
    this.bound = new Float64Array(2 * integer.length);
    this.watchers = sequence(this.bound.length, (): Inequality[] => []);
    this.watchedWeights = sequence(this.bound.length, (): number[] => []);
    this.lastPlace = new Int32Array(this.bound.length).fill(-1);
    this.isChanged = new Uint8Array(integer.length);
    for (let j = 0; j < integer.length; j++) {
      this.bound[2 * j] = integer[j] ? Math.ceil(lower[j] - BOUND_LENIENCE) : lower[j];
      this.bound[2 * j + 1] = integer[j] ? Math.ceil(-upper[j] - BOUND_LENIENCE) : -upper[j];
      if (boundsCross(doubleArithmetic, this.lower(j), this.upper(j))) this.emptySince = 0;
      this.noteChange(j);
    }
    this.rootBound = this.bound.slice();
    for (const row of rows) {
      if (boundsCross(doubleArithmetic, row.lower, row.upper)) this.emptySince = 0;
      if (row.upper < Infinity) this.watch(row, 1, row.upper);
      if (row.lower > -Infinity) this.watch(row, -1, -row.lower);
    }
  }

  get isEmpty(): boolean {
    return this.emptySince >= 0;
  }

  /** Whether no assumption is in force. */
  get isAtRoot(): boolean {
    return this.rootLength === Infinity;
  }

  /** The place on the trail of the side's last change before `end`, or -1 if it still had its bound in the root. */
  lastChangeBefore(side: number, end: number): number {
    let place = this.lastPlace[side];
    while (place >= end) place = this.previousPlace[place];
    return place >= this.rootLength ? place : -1;
  }

  lower(column: number): number {
    return this.bound[2 * column] + 0;
  }

  upper(column: number): number {
    return 0 - this.bound[2 * column + 1];
  }

  /** Adds sign·row ≤ limit. */
  watch(row: Row, sign: number, limit: number): Inequality {
    const inequality = new Inequality(row, sign, limit, this.bound, this.rootBound);
    const { sides, weights } = inequality;
    for (let k = 0; k < sides.length; k++) {
      this.watchers[sides[k]].push(inequality);
      this.watchedWeights[sides[k]].push(weights[k]);
    }
    this.wake(inequality);
    return inequality;
  }

  unwatch(gone: ReadonlySet<Inequality>): void {
    const sides = new Set<number>();
    for (const inequality of gone) for (const side of inequality.sides) sides.add(side);
    for (const side of sides) {
      const watchers = this.watchers[side];
      this.watchedWeights[side] = this.watchedWeights[side].filter(
        (_: number, k: number): boolean => !gone.has(watchers[k]),
      );
      this.watchers[side] = watchers.filter((inequality: Inequality): boolean => !gone.has(inequality));
    }
    // Their counts of open sides are no longer kept, so they must not be looked at again.
    this.queue = this.queue.filter((inequality: Inequality): boolean => !gone.has(inequality));
  }

  setLimit(inequality: Inequality, limit: number): void {
    if (limit === inequality.limit && !this.hasBacktracked) return;
    this.hasBacktracked = false;
    inequality.limit = limit;
    this.wake(inequality);
  }

  /** Raises a side's bound. If that leaves the column no value, the domain is empty until it is undone. */
  tighten(side: number, value: number, reason: Reason): void {
    const { bound, trail } = this;
    if (value <= bound[side] || this.isEmpty) return;
    this.sink?.({ kind: "bound", side, value, reason });
    if (this.rootLength === Infinity) {
      if (isAssumption(reason)) this.rootLength = trail.length;
      else this.rootBound[side] = value;
    }
    this.previousPlace.push(this.lastPlace[side]);
    this.lastPlace[side] = trail.length;
    trail.push(side);
    this.raisedTo.push(value);
    this.previous.push(bound[side]);
    this.reasons.push(reason);
    this.move(side, value);
    if (rangeOf(side, bound) < 0) this.makeEmpty(CROSSED);
  }

  /** Records that no point is left within the present bounds. */
  makeEmpty(reason: Reason): void {
    if (this.isEmpty) return;
    // With no assumption in force this lasts for good, since the root's part of the trail is never undone.
    this.emptySince = this.trail.length;
    this.report(reason);
  }

  /** Tells the sink that nothing within the present bounds is wanted. */
  report(reason: Reason): void {
    this.sink?.({ kind: "prune", reason });
  }

  /** Undoes all but the first `length` changes. What was deduced before the first assumption stays. */
  backtrack(length: number): void {
    const { trail } = this;
    const kept = Math.max(length, Math.min(this.rootLength, trail.length));
    this.hasBacktracked = true;
    if (kept < this.emptySince) this.emptySince = -1;
    if (kept <= this.rootLength) this.rootLength = Infinity;
    while (trail.length > kept) {
      const side = trail.pop() as number;
      this.reasons.pop();
      this.raisedTo.pop();
      this.lastPlace[side] = this.previousPlace.pop() as number;
      this.move(side, this.previous.pop() as number);
    }
  }

  /** Tightens bounds until nothing more follows. False if no point is left, until the cause is undone. */
  propagate(): boolean {
    this.beforePropagating?.();
    const { queue } = this;
    for (let next = 0; next < queue.length; next++) {
      if (!this.isEmpty && queue[next].mayTighten) this.tightenBy(queue[next]);
      queue[next].isQueued = false;
    }
    queue.length = 0;
    return !this.isEmpty;
  }

  /** One of the columns whose bounds have moved since it was last taken, or -1. */
  takeChanged(): number {
    const column = this.changed.pop() ?? -1;
    if (column >= 0) this.isChanged[column] = 0;
    return column;
  }

  private noteChange(column: number): void {
    if (this.isChanged[column]) return;
    this.isChanged[column] = 1;
    this.changed.push(column);
  }

  /** Has the inequality looked at by the next propagation, if it may tighten a bound. */
  wake(inequality: Inequality): void {
    if (inequality.isQueued || !inequality.mayTighten) return;
    inequality.isQueued = true;
    this.queue.push(inequality);
  }

  private move(side: number, value: number): void {
    const old = this.bound[side];
    const watchers = this.watchers[side];
    const weights = this.watchedWeights[side];
    const change = (isOpen(value) ? 0 : value) - (isOpen(old) ? 0 : old);
    const opened = (isOpen(value) ? 1 : 0) - (isOpen(old) ? 1 : 0);
    this.bound[side] = value;
    this.noteChange(side >> 1);
    this.control.work += weights.length + 1;
    for (let k = 0; k < weights.length; k++) {
      const inequality = watchers[k];
      inequality.activity += weights[k] * change;
      inequality.openSides += opened;
      if (value > old) this.wake(inequality);
    }
  }

  private tightenBy(inequality: Inequality): void {
    const { bound, integer } = this;
    const { sides, weights, openSides } = inequality;
    const slack = inequality.slackWithin(bound);
    this.control.work += sides.length;
    if (openSides === 0 && slack < -PROPAGATION_LENIENCE) this.makeEmpty(inequality);
    let sharpSlack: number | undefined;
    for (let k = 0; k < sides.length && !this.isEmpty; k++) {
      const side = sides[k];
      const isLimited = openSides ? isOpen(bound[side]) : weights[k] * rangeOf(side, bound) > slack;
      if (!isLimited) continue;
      if (integer[side >> 1]) this.capInteger(side, (slack + PROPAGATION_LENIENCE) / weights[k], inequality);
      else {
        // Only a slack that is surely none may fix a continuous column.
        if (Math.abs(slack) <= PROPAGATION_LENIENCE) sharpSlack ??= inequality.sharpSlackWithin(bound);
        this.capContinuous(side, (sharpSlack ?? slack) / weights[k], inequality);
      }
    }
    if (this.isAtRoot) inequality.renewReach(this.rootBound);
  }

  /** Lets the side rise by at most `room` from its bound, or from 0 if it is open. */
  private capInteger(side: number, room: number, reason: Reason): void {
    const low = this.bound[side];
    const from = isOpen(low) ? 0 : low;
    if (Math.abs(from) > LARGEST_INTEGER) return;
    const most = from + Math.floor(room > 0 ? room * QUOTIENT_SAFETY : room / QUOTIENT_SAFETY);
    this.cap(side, most, rangeOf(side, this.bound) < WIDE_RANGE, reason);
  }

  private capContinuous(side: number, room: number, reason: Reason): void {
    const low = this.bound[side];
    const safeRoom = room > 0 ? room * QUOTIENT_SAFETY : room / QUOTIENT_SAFETY;
    if (isOpen(low)) this.cap(side, safeRoom, false, reason);
    else this.cap(side, room <= 0 ? low : addUp(low, Math.max(safeRoom, LEAST_ROOM)), false, reason);
  }

  /** Gives the side an upper bound, if that is worth while. */
  private cap(side: number, most: number, takesAnyProgress: boolean, reason: Reason): void {
    const low = this.bound[side];
    const high = -this.bound[side ^ 1];
    const scale = isOpen(low) ? Math.max(1, Math.abs(most)) : Math.min(high - low, LARGEST_BOUND);
    const isWorthWhile = takesAnyProgress || high - most >= LEAST_PROGRESS * scale;
    if (isWorthWhile && Math.abs(most) <= LARGEST_BOUND) this.tighten(side ^ 1, -Math.max(most, low), reason);
  }
}
