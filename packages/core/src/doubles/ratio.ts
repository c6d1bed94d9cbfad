// The ratio test of both loops. As the step grows, each basic value (primal) or reduced cost (dual) meets its limit
// at a breakpoint. Breakpoints are taken in groups (Harris, 1973): all those within the longest step that breaks
// no limit by more than a slack. With a tiny slack the first group is the textbook's ties. The stable test takes a
// group's largest pivot. In the dual loop it also passes groups while the dual objective still rises, and flips
// their variables (Fourer, 1994; Koberstein, 2005).
import type { SparseVector } from "@pivotkit/linalg";
import { doubles, integers } from "@pivotkit/model";
import { toOwnProblem } from "../simplex/form.js";
import { EITHER_WAY } from "../simplex/kernel.js";
import type { RatioOutcome } from "../simplex/number-system.js";
import { rangeOf, recordProof, signOf } from "../simplex/pivot.js";
import { pivotTolerance, TIE_RELATIVE, TIE_SHARE } from "../simplex/tolerances.js";
import { cleanFarkas, cleanRay } from "./noise.js";
import type { DoubleKernel } from "./point.js";

/** An earlier group is preferred when the last one's best pivot is below this share of the best of all. */
const PIVOT_SHARE = 0.1;

/** With more breakpoints than this, a coarse search first discards those far beyond the last that matters. */
const MANY_BREAKPOINTS = 24;

export interface Breakpoints {
  count: number;
  /** Positions (primal) or variables (dual). After a test, the first `flipCount` are to be flipped. */
  readonly item: Int32Array;
  flipCount: number;
  /** The size of each one's entry in the pivot's column or row. */
  readonly size: Float64Array;
  /** How far each one is from its limit. */
  readonly room: Float64Array;
  /** How much of the leaving variable's violation the flips so far have not removed. Never positive without flips. */
  slope: number;
}

export function createBreakpoints(length: number): Breakpoints {
  return {
    count: 0,
    item: integers(length),
    flipCount: 0,
    size: doubles(length),
    room: doubles(length),
    slope: 0,
  };
}

/** Finds the basic variables that move towards a bound. Entries up to `smallest` are ignored. */
function collectPrimal(
  { basicValue, basicLower, basicUpper }: DoubleKernel,
  { item, size, room }: Breakpoints,
  { count, index, value }: SparseVector,
  sign: number,
  smallest: number,
): number {
  let kept = 0;
  for (let k = 0; k < count; k++) {
    const p = index[k];
    const entry = Math.abs(value[p]);
    const distance = sign * value[p] > 0 ? basicValue[p] - basicLower[p] : basicUpper[p] - basicValue[p];
    item[kept] = p;
    size[kept] = entry;
    room[kept] = distance;
    kept += +(entry > smallest) & +(distance < Infinity);
  }
  return kept;
}

/** Finds the variables that can move the leaving one towards its bound. */
function collectDual(
  { direction, reducedCosts }: DoubleKernel,
  { item, size, room }: Breakpoints,
  { count, index, value }: SparseVector,
  sign: number,
  smallest: number,
): number {
  // Written without a branch, because the sign of an entry cannot be predicted.
  let found = 0;
  for (let k = 0; k < count; k++) {
    const j = index[k];
    const way = direction[j];
    item[found] = j;
    found += +(sign * value[j] * way > smallest) | +(way === EITHER_WAY);
  }
  let kept = 0;
  for (let k = 0; k < found; k++) {
    const j = item[k];
    const entry = Math.abs(value[j]);
    const way = direction[j] === EITHER_WAY ? Math.sign(sign * value[j]) : direction[j];
    item[kept] = j;
    size[kept] = entry;
    room[kept] = way * reducedCosts[j];
    kept += +(entry > smallest);
  }
  return kept;
}

/** The longest step that takes no breakpoint from `from` on past its limit by more than the slack. */
function longestStep({ count, size, room }: Breakpoints, from: number, slack: number): number {
  let longest = Infinity;
  for (let k = from; k < count; k++)
    if (room[k] + slack < longest * size[k]) longest = (room[k] + slack) / size[k];
  return Math.max(longest, 0) * (1 + TIE_RELATIVE);
}

/** Gathers at `from` the breakpoints that lie within the step, and returns where they end. */
function pass({ breakpoints, lower, upper }: DoubleKernel, from: number, step: number): number {
  const { count, item, size, room } = breakpoints;
  let end = from;
  for (let k = from; k < count; k++) {
    const entry = size[k];
    const distance = room[k];
    if (distance > step * entry) continue;
    const j = item[k];
    breakpoints.slope -= entry * (upper[j] - lower[j]);
    item[k] = item[end];
    size[k] = size[end];
    room[k] = room[end];
    item[end] = j;
    size[end] = entry;
    room[end++] = distance;
  }
  return end;
}

function discardFarBreakpoints(kernel: DoubleKernel, from: number, firstStep: number): void {
  const { breakpoints } = kernel;
  const { slope } = breakpoints;
  let end = from;
  let step = Math.max(firstStep, longestStep(breakpoints, from, 0), Number.EPSILON);
  while (breakpoints.slope > 0 && end < breakpoints.count) {
    step *= 4;
    end = pass(kernel, end, step);
  }
  breakpoints.count = end;
  breakpoints.slope = slope;
}

function largestIn({ size }: Breakpoints, from: number, end: number): number {
  let best = from;
  for (let k = from + 1; k < end; k++) if (size[k] > size[best]) best = k;
  return best;
}

export function ratioTest(
  kernel: DoubleKernel,
  primal: boolean,
  choice: number,
  vector: SparseVector,
  stable: boolean,
  smallest: number = pivotTolerance(kernel.updates),
): RatioOutcome {
  const { breakpoints } = kernel;
  const slack = (primal ? kernel.feasibility : kernel.optimality) * (stable ? 0.5 : TIE_SHARE);
  const range = primal ? rangeOf(kernel, choice) : Infinity;
  breakpoints.count = (primal ? collectPrimal : collectDual)(
    kernel,
    breakpoints,
    vector,
    signOf(kernel, primal, choice),
    smallest,
  );
  const step = longestStep(breakpoints, 0, slack);
  if (range <= step && range < Infinity) return "flip";

  breakpoints.slope = stable && !primal ? kernel.violations.value[choice] : 0;
  breakpoints.flipCount = 0;
  let end = pass(kernel, 0, step);
  if (breakpoints.slope > 0 && breakpoints.count - end > MANY_BREAKPOINTS)
    discardFarBreakpoints(kernel, end, step);
  const groupStarts = [0];
  while (breakpoints.slope > 0 && end < breakpoints.count) {
    groupStarts.push(end);
    end = pass(kernel, end, longestStep(breakpoints, end, slack));
  }
  // A violation that the flips bring within the tolerance is no violation, even if its round-off makes a proof.
  if (step === Infinity || breakpoints.slope > kernel.feasibility) {
    if ((primal ? cleanRay : cleanFarkas)(toOwnProblem(kernel.form), recordProof(kernel, primal, choice)))
      return "proof";
  }
  if (step === Infinity) {
    // What blocks is tiny, but with a new factorisation it is the model's own doing.
    return kernel.updates === 0 && smallest > 0
      ? ratioTest(kernel, primal, choice, vector, stable, 0)
      : "doubt";
  }
  if (!stable) return Array.from(breakpoints.item.subarray(0, end));

  const wanted = Math.min(PIVOT_SHARE * breakpoints.size[largestIn(breakpoints, 0, end)], 1);
  for (;;) {
    const from = groupStarts.pop() as number;
    const best = largestIn(breakpoints, from, end);
    breakpoints.flipCount = end = from;
    if (breakpoints.size[best] >= wanted) return [breakpoints.item[best]];
  }
}

export function stepLength(
  kernel: DoubleKernel,
  primal: boolean,
  choice: number,
  vector: SparseVector,
): number {
  kernel.trialBreakpoints ??= createBreakpoints(kernel.matrix.columns);
  const breakpoints = kernel.trialBreakpoints;
  breakpoints.count = (primal ? collectPrimal : collectDual)(
    kernel,
    breakpoints,
    vector,
    signOf(kernel, primal, choice),
    pivotTolerance(0),
  );
  const step = Math.min(longestStep(breakpoints, 0, 0), primal ? rangeOf(kernel, choice) : Infinity);
  return step <= TIE_SHARE * (primal ? kernel.feasibility : kernel.optimality) ? 0 : step;
}
