// The dual ratio test. As the duals move, each candidate's reduced cost reaches zero at its breakpoint. The plain
// test stops at the first. The bound-flipping test (Fourer, 1994; Koberstein, 2005) passes breakpoints while the
// dual objective still rises, flipping those variables, and takes breakpoints in Harris's groups to find a large pivot.
import type { SparseVector } from "@pivotkit/linalg";
import { doubles, integers } from "@pivotkit/model";
import type { Ties } from "../simplex/kernel.js";
import { EITHER_WAY, type Point } from "./point.js";
import { TIE_RELATIVE } from "./tolerances.js";

/** An earlier group is preferred when the last one's best pivot is below this share of the best of all. */
const PIVOT_SHARE = 0.1;

/** With more candidates than this, a coarse search first discards those far beyond the last breakpoint. */
const MANY_CANDIDATES = 24;

export class DualRatioTest {
  /** The candidates. After `chooseWithFlips`, the first `flipCount` are to be flipped. */
  readonly variable: Int32Array;
  flipCount: number = 0;
  /** How far the duals can move before a reduced cost is wrong by more than the slack. */
  longestStep: number = Infinity;
  private count: number = 0;
  /** The size of each candidate's entry in the pivot row. */
  private readonly size: Float64Array;
  /** How far each candidate's reduced cost is from zero, on its right side. */
  private readonly room: Float64Array;
  private readonly groupEnd: Int32Array;
  /** How much of the leaving variable's violation the flips so far have not removed. */
  private slope: number = 0.5;

  constructor(private readonly point: Point) {
    const variables = point.cost.length;
    this.variable = integers(variables);
    this.size = doubles(variables);
    this.room = doubles(variables);
    this.groupEnd = integers(variables + 1);
  }

  /** Finds the variables that can move the leaving one towards its bound: `sign` is 1 if it must fall. */
  collect(row: SparseVector, sign: number, slack: number, smallest: number): boolean {
    const { direction, reducedCosts } = this.point;
    const { variable, size, room } = this;
    const { count: entries, index, value } = row;
    // Written without a branch, because the sign of an entry cannot be predicted.
    let count = 0;
    for (let k = 0; k < entries; k++) {
      const j = index[k];
      const way = direction[j];
      variable[count] = j;
      count += +(sign * value[j] * way > smallest) | +(way === EITHER_WAY);
    }
    let longest = Infinity;
    let kept = 0;
    for (let k = 0; k < count; k++) {
      const j = variable[k];
      const entry = Math.abs(value[j]);
      if (entry <= smallest) continue;
      const way = direction[j] === EITHER_WAY ? Math.sign(sign * value[j]) : direction[j];
      const distance = way * reducedCosts[j];
      variable[kept] = j;
      size[kept] = entry;
      room[kept++] = distance;
      if (distance + slack < longest * entry) longest = (distance + slack) / entry;
    }
    this.count = kept;
    this.flipCount = 0;
    this.longestStep = Math.max(longest, 0) * (1 + TIE_RELATIVE);
    return kept > 0;
  }

  /** Lists the candidates at the first breakpoint. */
  listBlocking(ties: Ties): void {
    const { variable, size, room, longestStep } = this;
    ties.count = 0;
    for (let k = 0; k < this.count; k++)
      if (room[k] <= longestStep * size[k]) ties.items[ties.count++] = variable[k];
  }

  /** The entering variable after the longest useful step, or -1 if flipping every candidate leaves a violation. */
  chooseWithFlips(violation: number, slack: number, mustChoose: boolean): number {
    const { groupEnd, size } = this;
    let step = this.longestStep;
    this.slope = violation;
    let end = this.pass(0, step);
    if (this.slope > 0 && this.count - end > MANY_CANDIDATES) this.discardFarCandidates(end, step);
    let groups = 1;
    groupEnd[1] = end;
    while (this.slope > 0 && end < this.count) {
      step = this.nextStep(end, slack);
      end = this.pass(end, step);
      groupEnd[++groups] = end;
    }
    if (this.slope > 0 && !mustChoose) return -1;

    let group = groups;
    let best = this.largestIn(groupEnd[group - 1], end);
    if (groups > 1) {
      const wanted = Math.min(PIVOT_SHARE * size[this.largestIn(0, end)], 1);
      while (size[best] < wanted) {
        group--;
        best = this.largestIn(groupEnd[group - 1], groupEnd[group]);
      }
    }
    this.flipCount = groupEnd[group - 1];
    return this.variable[best];
  }

  /** Gathers at `from` the candidates whose breakpoints lie within the step, and returns where they end. */
  private pass(from: number, step: number): number {
    const { variable, size, room, count } = this;
    const { lower, upper } = this.point;
    let end = from;
    let slope = this.slope;
    for (let k = from; k < count; k++) {
      const entry = size[k];
      const distance = room[k];
      if (distance > step * entry) continue;
      const j = variable[k];
      slope -= entry * (upper[j] - lower[j]);
      variable[k] = variable[end];
      size[k] = size[end];
      room[k] = room[end];
      variable[end] = j;
      size[end] = entry;
      room[end++] = distance;
    }
    this.slope = slope;
    return end;
  }

  private nextStep(from: number, slack: number): number {
    const { size, room, count } = this;
    let longest = Infinity;
    for (let k = from; k < count; k++)
      if (room[k] + slack < longest * size[k]) longest = (room[k] + slack) / size[k];
    return Math.max(longest, 0) * (1 + TIE_RELATIVE);
  }

  private discardFarCandidates(from: number, firstStep: number): void {
    const slope = this.slope;
    let end = from;
    let step = Math.max(firstStep, this.nextStep(from, 0), Number.EPSILON);
    while (this.slope > 0 && end < this.count) {
      step *= 4;
      end = this.pass(end, step);
    }
    this.count = end;
    this.slope = slope;
  }

  private largestIn(from: number, end: number): number {
    const { size } = this;
    let best = from;
    for (let k = from + 1; k < end; k++) if (size[k] > size[best]) best = k;
    return best;
  }
}
