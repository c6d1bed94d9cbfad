// The bound-flipping ratio test of the dual method (Fourer, 1994; Koberstein, 2005). The dual objective rises with
// the step at a slope, at first the leaving variable's violation. The step may pass the breakpoint of a boxed variable
// if that variable flips to its other bound, which lowers the slope. It goes on while the slope stays positive.
import type {
  Block,
  Breakpoints,
  ExactBreakpoints,
  RatioAnswer,
  RatioChooser,
  RatioTest,
} from "../ratio-test.js";
import { stateless } from "../saving.js";
import { HARRIS_SHARE, TIE_RELATIVE } from "../tolerances.js";
import { largestExactPivot, ratioOf } from "./exact.js";
import { gatherGroup, gatherWithin, itemsOf, largestPivot, slopeAfter } from "./groups.js";
import { chooseByHarris } from "./harris.js";

/** An earlier breakpoint is preferred when the last group's best pivot is below this share of the best of all. */
const PIVOT_SHARE = 0.1;

/** Taking groups one by one rescans what is left each time, so a longer stretch than this is first narrowed down. */
const FEW_BREAKPOINTS = 24;

/** Most steps pass few breakpoints, so a stretch is split at the least ratio of this many until that proves too short. */
const SAMPLES = 16;

/** The breakpoints before `from` are passed, which leaves `slope`. Those from `to` on are out of reach. */
interface Search {
  from: number;
  to: number;
  slope: number;
}

function leastSampledRatio({ rate, room }: Breakpoints, { from, to }: Search, samples: number): number {
  const stride = Math.ceil((to - from) / samples);
  let least = Infinity;
  for (let k = from + (stride >> 1); k < to; k += stride) least = Math.min(least, room[k] / rate[k]);
  return least;
}

/** Closes in on the breakpoint that uses up the slope, by splitting as quickselect does, in expected linear time. */
function narrow(breakpoints: Breakpoints, search: Search): void {
  let samples = SAMPLES;
  while (search.to - search.from > FEW_BREAKPOINTS) {
    const { from, to } = search;
    const ratio = leastSampledRatio(breakpoints, search, samples);
    let split = gatherWithin(breakpoints, from, to, ratio * (1 + TIE_RELATIVE));
    if (split === to) split = gatherWithin(breakpoints, from, to, ratio * (1 - TIE_RELATIVE));
    const areAllTied = split === from || split === to;
    if (areAllTied) return;
    const slope = slopeAfter(breakpoints, from, split, search.slope);
    if (slope > 0) {
      search.from = split;
      search.slope = slope;
      samples = 1;
    } else search.to = split;
  }
}

/** The furthest of the first `count` breakpoints whose pivot is large enough. */
function furthestLargePivot({ rate, room }: Breakpoints, count: number, wanted: number): number {
  let best = -1;
  for (let k = 0; k < count; k++) {
    if (rate[k] >= wanted && (best < 0 || room[k] * rate[best] > room[best] * rate[k])) best = k;
  }
  return best;
}

/** The items among the first `count` that the step takes past their limits by more than the slack. */
function itemsPassed(
  { item, rate, room }: Breakpoints,
  count: number,
  step: number,
  slack: number,
): number[] {
  const passed: number[] = [];
  for (let k = 0; k < count; k++) if (Math.max(room[k] + slack, 0) < step * rate[k]) passed.push(item[k]);
  return passed;
}

function chooseInDoubles(breakpoints: Breakpoints): Block {
  const { item, rate, room, tolerance } = breakpoints;
  const slack = HARRIS_SHARE * tolerance;
  const search: Search = { from: 0, to: breakpoints.count, slope: breakpoints.slope };
  let lastGroup = 0;
  for (;;) {
    lastGroup = search.from;
    search.from = gatherGroup(breakpoints, lastGroup, search.to, slack);
    search.slope = slopeAfter(breakpoints, lastGroup, search.from, search.slope);
    if (!(search.slope > 0) || search.from === search.to) break;
    narrow(breakpoints, search);
  }

  const wanted = Math.min(PIVOT_SHARE * rate[largestPivot(breakpoints, 0, search.from)], 1);
  const ofLastGroup = largestPivot(breakpoints, lastGroup, search.from);
  const best = rate[ofLastGroup] >= wanted ? ofLastGroup : furthestLargePivot(breakpoints, lastGroup, wanted);
  const flips = itemsPassed(breakpoints, lastGroup, room[best] / rate[best], slack);
  return { ties: [item[best]], flips, exhausted: search.slope > 0 };
}

function chooseInFractions<N>(breakpoints: Breakpoints, exact: ExactBreakpoints<N>): Block {
  const { compare, isFinite: finite, multiply, sign, subtract, zero } = exact.arithmetic;
  const sorted = itemsOf(breakpoints, breakpoints.count)
    .map((item: number) => ({ item, ratio: ratioOf(exact, item) }))
    .sort((a, b): number => compare(a.ratio, b.ratio) || a.item - b.item);
  const items = sorted.map(({ item }): number => item);
  let { slope } = exact;
  let start = 0;
  let end = 0;
  while (sign(slope) > 0 && end < items.length) {
    start = end;
    for (; end < items.length && compare(sorted[end].ratio, sorted[start].ratio) === 0; end++) {
      const range = exact.range(items[end]);
      slope = finite(range) ? subtract(slope, multiply(exact.rate(items[end]), range)) : zero;
    }
  }
  const entering = largestExactPivot(exact, items.slice(start, end));
  return { ties: [entering], flips: items.slice(0, start), exhausted: sign(slope) > 0 };
}

function choose(breakpoints: Breakpoints): RatioAnswer {
  if (breakpoints.method === "primal") return chooseByHarris(breakpoints);
  return breakpoints.exact ? chooseInFractions(breakpoints, breakpoints.exact) : chooseInDoubles(breakpoints);
}

const chooser: RatioChooser = /* @__PURE__ */ Object.freeze(/* @__PURE__ */ stateless({ choose }));

/** Harris's test, which in the dual method also flips bounds to take longer steps. */
export const longStep: RatioTest = {
  name: "long-step",
  stable: true,
  start: (): RatioChooser => chooser,
};
