import type { Breakpoints, RatioAnswer, RatioChooser, RatioTest } from "../ratio-test.js";
import { stateless } from "../saving.js";
import { TIE_SHARE } from "../tolerances.js";
import { smallestRatio } from "./exact.js";
import { gatherFirstGroup, itemsOf } from "./groups.js";

function choose(breakpoints: Breakpoints): RatioAnswer {
  const { exact, tolerance } = breakpoints;
  const ties = exact
    ? smallestRatio(breakpoints, exact).ties
    : itemsOf(breakpoints, gatherFirstGroup(breakpoints, TIE_SHARE * tolerance));
  return ties.length > 0 ? { ties } : "flip";
}

const chooser: RatioChooser = /* @__PURE__ */ Object.freeze(/* @__PURE__ */ stateless({ choose }));

/** The textbook's ratio test: the smallest ratio, with the ties left to the rule. A bound flip goes before a pivot. */
export const plain: RatioTest = { name: "plain", start: (): RatioChooser => chooser };
