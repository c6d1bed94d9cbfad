// Breakpoints in doubles are taken in groups (Harris, 1973). A group is all that lie within the longest step which
// takes none of them past its limit by more than a slack. With a tiny slack the first group is the textbook's ties.
import type { Breakpoints } from "../ratio-test.js";
import { TIE_RELATIVE } from "../tolerances.js";

/** The longest step that takes no breakpoint in the stretch from `from` to `to` past its limit by more than the slack. */
export function longestStep({ rate, room }: Breakpoints, from: number, to: number, slack: number): number {
  let longest = Infinity;
  for (let k = from; k < to; k++) {
    if (room[k] + slack < longest * rate[k]) longest = (room[k] + slack) / rate[k];
  }
  return Math.max(longest, 0) * (1 + TIE_RELATIVE);
}

function swap({ item, rate, room }: Breakpoints, first: number, second: number): void {
  const firstItem = item[first];
  const firstRate = rate[first];
  const firstRoom = room[first];
  item[first] = item[second];
  rate[first] = rate[second];
  room[first] = room[second];
  item[second] = firstItem;
  rate[second] = firstRate;
  room[second] = firstRoom;
}

/** Moves the breakpoints that lie within the step to the front of the stretch, and returns where they end. */
export function gatherWithin(breakpoints: Breakpoints, from: number, to: number, step: number): number {
  const { rate, room } = breakpoints;
  let end = from;
  for (let k = from; k < to; k++) if (!(room[k] > step * rate[k])) swap(breakpoints, k, end++);
  return end;
}

/**
 * Moves the first group of a stretch to its front, and returns where it ends. The longest step only shrinks as the
 * scan goes on, so one pass keeps what is within it so far, and the second need look only at those.
 */
export function gatherGroup(breakpoints: Breakpoints, from: number, to: number, slack: number): number {
  const { rate, room } = breakpoints;
  let step = Infinity;
  let end = from;
  for (let k = from; k < to; k++) {
    if (room[k] > step * rate[k]) continue;
    step = Math.min(step, Math.max((room[k] + slack) / rate[k], 0) * (1 + TIE_RELATIVE));
    swap(breakpoints, k, end++);
  }
  return gatherWithin(breakpoints, from, end, step);
}

/** Where the largest pivot of a stretch stands. */
export function largestPivot({ rate }: Breakpoints, from: number, to: number): number {
  let best = from;
  for (let k = from + 1; k < to; k++) if (rate[k] > rate[best]) best = k;
  return best;
}

/** Moves the first group to the front, and returns its size: 0 if the entering variable reaches its own bound first. */
export function gatherFirstGroup(breakpoints: Breakpoints, slack: number): number {
  const { count, ownRange } = breakpoints;
  const size = gatherGroup(breakpoints, 0, count, slack);
  return ownRange < Infinity && ownRange <= longestStep(breakpoints, 0, size, slack) ? 0 : size;
}

export function itemsOf({ item }: Breakpoints, count: number): number[] {
  const items: number[] = [];
  for (let k = 0; k < count; k++) items.push(item[k]);
  return items;
}

/** What is left of a slope once a stretch of breakpoints has been passed. */
export function slopeAfter(breakpoints: Breakpoints, from: number, to: number, slope: number): number {
  const { item, rate } = breakpoints;
  let left = slope;
  for (let k = from; k < to; k++) left -= rate[k] * breakpoints.range(item[k]);
  return left;
}
