import type { Rule } from "@pivotkit/core";
import { onBothSides, type Ranking, type Side } from "./sides.js";

function roundRobin(side: Side): Ranking {
  let last = -1;
  return {
    choose(): number {
      const candidates = side.candidates();
      return candidates.find((variable: number): boolean => variable > last) ?? candidates[0];
    },
    beforeMove(chosen: number): void {
      last = chosen;
    },
    save: (): number => last,
    restore(saved: number): void {
      last = saved;
    },
  };
}

/** The next candidate after the last one chosen, in the cyclic order of the indices (Cunningham, 1979). */
export const cunningham: Rule = /* @__PURE__ */ onBothSides("cunningham", roundRobin);
