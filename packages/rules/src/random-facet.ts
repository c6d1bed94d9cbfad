// Random facet (Kalai, 1992; Matoušek, Sharir and Welzl, 1996) is a recursion: hold a random nonbasic variable at its
// bound, solve the rest in the same way, then enter it if it improves, and solve again from there.
//
// Here the recursion is a stack of the held variables, with the outermost first. Its descent holds every nonbasic
// variable, and its return releases them from the top until one improves. After that one's pivot, the descent holds
// the released variables and the leaving one again, in a new random order. The dual method is the mirror image: it
// ignores the bounds of a random basic variable.
import type { Rule } from "@pivotkit/core";
import { indices } from "@pivotkit/model";
import { onBothSides, type Ranking, type Side } from "./sides.js";

function facetStack(side: Side): Ranking {
  const { view } = side;
  let held: number[] = [];

  function shuffleFrom(depth: number): void {
    for (let top = held.length - 1; top > depth; top--) {
      const other = depth + Math.floor(view.random() * (top - depth + 1));
      const variable = held[top];
      held[top] = held[other];
      held[other] = variable;
    }
  }

  function reset(): void {
    held = indices(view.variableCount).filter(side.isOnOffer);
    shuffleFrom(0);
  }

  reset();
  return {
    reset,
    choose: (): number => held.findLast(side.isCandidate) as number,
    beforeMove(chosen: number, replacement: number): void {
      const depth = held.lastIndexOf(chosen);
      held[depth] = replacement;
      shuffleFrom(depth);
    },
    save: (): number[] => [...held],
    restore(saved: readonly number[]): void {
      held = [...saved];
    },
  };
}

/** Solves a random facet first, recursively. Its expected number of pivots is subexponential. */
export const randomFacet: Rule = /* @__PURE__ */ onBothSides("random-facet", facetStack);
