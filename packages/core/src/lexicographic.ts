// The lexicographic ratio test (Dantzig, Orden and Wolfe, 1955). It acts as if the k-th variable of an anchor basis
// had been moved off its bound by εᵏ (in the dual: the k-th nonbasic cost), so that no step is truly degenerate.
import { AT_UPPER, AT_ZERO } from "./basis.js";
import type { RuleView } from "./rule.js";

/** Ratios computed in doubles count as equal within this. */
const SAME = 1e-11;

/** The part of a pricer that breaks ties. */
export interface TieBreaker {
  breakTie(ties: Int32Array, chosen: number): number;
  beforePivot(): void;
  reset(): void;
}

/** Breaks the ties of one loop lexicographically, with the current basis as the anchor B₀. */
export function lexicographicTies(view: RuleView, method: "primal" | "dual"): TieBreaker {
  const primal = method === "primal";
  /** Each variable of B₀ (in the dual, each one outside it), with the sign of its ε. */
  let anchor: [variable: number, sign: number][] = [];
  let nextIteration = 0;

  function reset(): void {
    anchor = [];
    for (let k = 0; k < (primal ? view.rowCount : view.variableCount); k++) {
      const j = primal ? view.basicVariable(k) : k;
      const atUpper = primal ? view.value(j) >= view.upper(j) - SAME : view.status(j) === AT_UPPER;
      if (primal || view.position(j) < 0) anchor.push([j, atUpper ? -1 : 1]);
    }
    nextIteration = view.iteration;
  }

  /** How a variable's ε enters each tie's value (primal) or reduced cost (dual). */
  function termOf(variable: number): (tie: number) => number {
    const position = view.position(variable);
    if (primal === position >= 0) return (tie: number): number => +(tie === (primal ? position : variable));
    const { value } = primal ? view.column(variable) : view.row(position);
    return (tie: number): number => (primal ? value[tie] : -value[tie]);
  }

  /** A fixed variable never enters again and a free one never leaves, so these go first. */
  function isFinal(tie: number): boolean {
    if (!primal) return view.status(tie) === AT_ZERO;
    return view.lower(view.basicVariable(tie)) === view.upper(view.basicVariable(tie));
  }

  function breakTie(ties: Int32Array, chosen: number): number {
    const final = ties.find(isFinal);
    if (final !== undefined) {
      nextIteration = -1;
      return final;
    }
    // A bound flip or a pivot out of order can leave a row lexicographically negative, which a new anchor mends.
    if (view.iteration !== nextIteration) reset();
    const moved = primal ? chosen : view.basicVariable(chosen);
    const way = (primal ? view.reducedCost(moved) < 0 : view.value(moved) > view.upper(moved)) ? 1 : -1;
    const { value } = primal ? view.column(chosen) : view.row(chosen);
    let rivals = Array.from(ties, (tie: number) => ({ tie, element: way * value[tie] }));
    for (const [variable, sign] of anchor) {
      if (rivals.length === 1) break;
      const term = termOf(variable);
      const ratios = rivals.map(({ tie, element }): number => (sign * term(tie)) / element);
      const least = ratios.reduce((a: number, b: number): number => Math.min(a, b));
      rivals = rivals.filter(
        (_, r: number): boolean => ratios[r] <= least + SAME * Math.max(1, Math.abs(least)),
      );
    }
    return rivals[0].tie;
  }

  reset();
  return {
    breakTie,
    reset,
    beforePivot(): void {
      if (view.iteration === nextIteration) nextIteration++;
    },
  };
}
