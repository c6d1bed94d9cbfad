// The check of what a user's ratio test answers. A step that is too long would not make the verdict wrong, since the
// other method cleans up, but it would make the counts those of some other algorithm.
import type { Block, Breakpoints, RatioAnswer } from "../ratio-test.js";
import { RATIO_ROUNDING } from "../tolerances.js";
import { listed, shown } from "./refusal.js";

/** Where each item stands in the arrays, which the test may have reordered. */
function placesOf({ count, item }: Breakpoints): Map<number, number> {
  const places = new Map<number, number>();
  for (let k = 0; k < count; k++) places.set(item[k], k);
  return places;
}

function passed(breakpoints: Breakpoints, step: number, flips: ReadonlySet<number>): string | undefined {
  const { count, item, rate, room, tolerance, ownRange } = breakpoints;
  const shortened = step * (1 - RATIO_ROUNDING);
  if (shortened > ownRange + tolerance)
    return 'took the entering variable past its own bound, where "flip" was due';
  for (let k = 0; k < count; k++) {
    const isPassed = shortened * rate[k] > Math.max(room[k], 0) + tolerance;
    if (isPassed && !flips.has(item[k])) return `took ${item[k]} past its limit by more than the tolerance`;
  }
  return undefined;
}

function faultOfFlips(
  breakpoints: Breakpoints,
  places: Map<number, number>,
  flips: readonly number[],
  step: number,
): string | undefined {
  const { method, rate, room, tolerance, slope } = breakpoints;
  if (flips.length > 0 && method === "primal") return "asked for flips, which only the dual method makes";
  let used = 0;
  for (const flip of flips) {
    const k = places.get(flip);
    if (k === undefined) return `flipped ${shown(flip)}, which has no breakpoint`;
    if (room[k] > step * (1 + RATIO_ROUNDING) * rate[k] + tolerance)
      return `flipped ${flip}, which the step does not reach`;
    used += rate[k] * breakpoints.range(flip);
  }
  return used * (1 - RATIO_ROUNDING) > slope ? "flipped so much that the slope turned negative" : undefined;
}

function faultOfBlock(breakpoints: Breakpoints, { ties, flips = [] }: Block): string | undefined {
  const { rate, room } = breakpoints;
  const places = placesOf(breakpoints);
  const flipped = new Set(flips);
  if (flipped.size < flips.length) return "flipped a variable twice";
  let shortest = Infinity;
  let longest = 0;
  for (const tie of ties) {
    const k = places.get(tie);
    if (k === undefined)
      return `chose ${shown(tie)}, which has no breakpoint. It could choose ${listed([...places.keys()])}`;
    if (flipped.has(tie)) return `both chose and flipped ${tie}`;
    const step = Math.max(room[k], 0) / rate[k];
    shortest = Math.min(shortest, step);
    longest = Math.max(longest, step);
  }
  return faultOfFlips(breakpoints, places, flips, shortest) ?? passed(breakpoints, longest, flipped);
}

/** What is wrong with an answer, in words that follow the test's name, or undefined if nothing is. */
export function faultOfAnswer(breakpoints: Breakpoints, answer: RatioAnswer): string | undefined {
  if (answer === "flip") {
    if (breakpoints.ownRange === Infinity)
      return 'answered "flip", but no entering variable has another bound to reach';
    return passed(breakpoints, breakpoints.ownRange, new Set());
  }
  if (!Array.isArray(answer?.ties) || answer.ties.length === 0 || !Array.isArray(answer.flips ?? [])) {
    return 'must answer "flip", or { ties, flips } with arrays and at least one tie';
  }
  return faultOfBlock(breakpoints, answer);
}
