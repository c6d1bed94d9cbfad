import type { Rule } from "@pivotkit/core";
import { onBothSides, type Ranking, type Side } from "./sides.js";

function leastChosen(side: Side): Ranking {
  const times = new Float64Array(side.view.variableCount);
  return {
    choose: (): number =>
      side
        .candidates()
        .reduce((best: number, next: number): number => (times[next] < times[best] ? next : best)),
    beforeMove(chosen: number): void {
      times[chosen]++;
    },
    save: (): Float64Array => times.slice(),
    restore: (saved: Float64Array): void => times.set(saved),
  };
}

/**
 * The improving variable that has entered least often, with ties to the smallest index (Zadeh, 1980). Both phases
 * and bound flips count. In the dual method it is the violated variable that has left least often.
 */
export const zadeh: Rule = /* @__PURE__ */ onBothSides("zadeh", leastChosen);
