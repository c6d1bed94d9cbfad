import type { Breakpoints, RatioAnswer, RatioChooser, RatioTest } from "../ratio-test.js";
import { stateless } from "../saving.js";
import { HARRIS_SHARE } from "../tolerances.js";
import { largestExactPivot, smallestRatio } from "./exact.js";
import { gatherFirstGroup, largestPivot } from "./groups.js";

export function chooseByHarris(breakpoints: Breakpoints): RatioAnswer {
  const { exact, tolerance, item } = breakpoints;
  if (exact) {
    const { ties } = smallestRatio(breakpoints, exact);
    return ties.length > 0 ? { ties: [largestExactPivot(exact, ties)] } : "flip";
  }
  const size = gatherFirstGroup(breakpoints, HARRIS_SHARE * tolerance);
  return size > 0 ? { ties: [item[largestPivot(breakpoints, 0, size)]] } : "flip";
}

const chooser: RatioChooser = /* @__PURE__ */ Object.freeze(
  /* @__PURE__ */ stateless({ choose: chooseByHarris }),
);

/** The largest pivot among the ratios that the tolerance lets count as smallest (Harris, 1973). */
export const harris: RatioTest = {
  name: "harris",
  stable: true,
  start: (): RatioChooser => chooser,
};
