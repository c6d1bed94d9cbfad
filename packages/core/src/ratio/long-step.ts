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
import { HARRIS_SHARE } from "../tolerances.js";
import { largestExactPivot, ratioOf } from "./exact.js";
import { gatherWithin, itemsOf, largestPivot, longestStep, slopeAfter } from "./groups.js";
import { chooseByHarris } from "./harris.js";

/** An earlier group is preferred when the last one's best pivot is below this share of the best of all. */
const PIVOT_SHARE = 0.1;

/** With more breakpoints than this, a coarse search first discards those far beyond the last that matters. */
const MANY_BREAKPOINTS = 24;

/** Gathers the breakpoints within ever longer steps until they use up the slope, and returns where they end. */
function gatherNear(breakpoints: Breakpoints, from: number, firstStep: number, slope: number): number {
  const { count } = breakpoints;
  let step = Math.max(firstStep, longestStep(breakpoints, from, count, 0), Number.EPSILON);
  let left = slope;
  let end = from;
  while (left > 0 && end < count) {
    const start = end;
    step *= 4;
    end = gatherWithin(breakpoints, start, count, step);
    left = slopeAfter(breakpoints, start, end, left);
  }
  return end;
}

function chooseInDoubles(breakpoints: Breakpoints): Block {
  const { item, rate, tolerance } = breakpoints;
  const slack = HARRIS_SHARE * tolerance;
  const groupStarts: number[] = [];
  let { count, slope } = breakpoints;
  let end = 0;
  do {
    const start = end;
    const step = longestStep(breakpoints, start, count, slack);
    groupStarts.push(start);
    end = gatherWithin(breakpoints, start, count, step);
    slope = slopeAfter(breakpoints, start, end, slope);
    if (start === 0 && slope > 0 && count - end > MANY_BREAKPOINTS)
      count = gatherNear(breakpoints, end, step, slope);
  } while (slope > 0 && end < count);

  const wanted = Math.min(PIVOT_SHARE * rate[largestPivot(breakpoints, 0, end)], 1);
  for (;;) {
    const start = groupStarts.pop() as number;
    const best = largestPivot(breakpoints, start, end);
    if (rate[best] >= wanted)
      return { ties: [item[best]], flips: itemsOf(breakpoints, start), exhausted: slope > 0 };
    end = start;
  }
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

/** Harris's test, which in the dual method also flips bounds to take longer steps. */
export const longStep: RatioTest = {
  name: "long-step",
  stable: true,
  start: (): RatioChooser => stateless({ choose }),
};
