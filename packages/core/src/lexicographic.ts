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
  let anchor: number[] = [];
  let signs: number[] = [];
  let nextIteration = 0;

  function reset(): void {
    const all = Array.from(
      { length: primal ? view.rowCount : view.variableCount },
      (_, k: number): number => k,
    );
    anchor = primal
      ? all.map((p: number) => view.basicVariable(p))
      : all.filter((j: number) => view.position(j) < 0);
    const atUpper = (j: number): boolean =>
      primal ? view.value(j) >= view.upper(j) - SAME : view.status(j) === AT_UPPER;
    signs = anchor.map((j: number): number => (atUpper(j) ? -1 : 1));
    nextIteration = view.iteration;
  }

  /** How the k-th ε enters each tie's value (primal) or reduced cost (dual). */
  function termOf(k: number): (tie: number) => number {
    const variable = anchor[k];
    const position = view.position(variable);
    if (primal === position >= 0)
      return (tie: number): number => (tie === (primal ? position : variable) ? signs[k] : 0);
    const { value } = primal ? view.column(variable) : view.row(position);
    return (tie: number): number => (primal ? signs[k] : -signs[k]) * value[tie];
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
    const leaving = primal ? -1 : view.basicVariable(chosen);
    const forwards = primal ? view.reducedCost(chosen) < 0 : view.value(leaving) > view.upper(leaving);
    const { value } = primal ? view.column(chosen) : view.row(chosen);
    let rivals = Array.from(ties, (tie: number) => ({ tie, element: forwards ? value[tie] : -value[tie] }));
    for (let k = 0; k < anchor.length && rivals.length > 1; k++) {
      const term = termOf(k);
      const ratios = rivals.map(({ tie, element }): number => term(tie) / element);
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
