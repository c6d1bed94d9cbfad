// The lexicographic ratio test (Dantzig, Orden and Wolfe, 1955). It acts as if the k-th variable of an anchor basis B₀
// had been moved off its bound by εᵏ (in the dual: the k-th nonbasic cost), so that no step is truly degenerate.
// A tie's ratio is then a polynomial in ε, and ties are compared by its terms, lowest power first.
import { type Arithmetic, doubleArithmetic, indices, signed } from "@pivotkit/model";
import { AT_UPPER, AT_ZERO } from "../basis.js";
import type { ExactView, RuleView } from "../rule.js";
import { type Saveable, saveable } from "../saving.js";
import { LEXICOGRAPHIC_TIE } from "../tolerances.js";

/** The part of a pricer that breaks ties. */
export interface TieBreaker extends Saveable {
  breakTie(ties: Int32Array, chosen: number): number;
  beforePivot(): void;
  reset(): void;
}

/** A variable that has an ε, and the sign of that ε. */
type Anchored = readonly [variable: number, sign: number];

/** The view's numbers, in fractions where it has them. */
type Reader<N> = Pick<ExactView<N>, "value" | "lower" | "upper" | "reducedCost" | "column" | "row">;

/** How one method reads the tableau for its ties. */
interface Terms<N> {
  anchor(): Anchored[];
  /** A tie that can be pivoted on only once goes first. */
  isFinal(tie: number): boolean;
  /** Each tie's pivot element, signed so that the ratios are compared the right way. */
  elements(chosen: number): (tie: number) => N;
  /** How a variable's ε enters each tie's value (primal) or reduced cost (dual). */
  termOf(variable: number): (tie: number) => N;
}

/** Whether a is at most b: exactly in fractions, and but for rounding in doubles. */
function atMost<N>(arithmetic: Arithmetic<N>, a: N, b: N, scale: number = 1): boolean {
  if (arithmetic.exact) return arithmetic.compare(a, b) <= 0;
  return (a as number) <= (b as number) + LEXICOGRAPHIC_TIE * scale;
}

function primalTerms<N>(view: RuleView, arithmetic: Arithmetic<N>, numbers: Reader<N>): Terms<N> {
  const { zero, one, sign, compare } = arithmetic;
  return {
    anchor: (): Anchored[] =>
      indices(view.rowCount).map((position: number): Anchored => {
        const j = view.basicVariable(position);
        return [j, atMost(arithmetic, numbers.upper(j), numbers.value(j)) ? -1 : 1];
      }),
    // A fixed variable never enters again.
    isFinal: (tie: number): boolean =>
      compare(numbers.lower(view.basicVariable(tie)), numbers.upper(view.basicVariable(tie))) === 0,
    elements(entering: number): (tie: number) => N {
      const direction = -sign(numbers.reducedCost(entering));
      const { value } = numbers.column(entering);
      return (tie: number): N => signed(arithmetic, direction, value[tie]);
    },
    termOf(variable: number): (tie: number) => N {
      const position = view.position(variable);
      if (position >= 0) return (tie: number): N => (tie === position ? one : zero);
      const { value } = numbers.column(variable);
      return (tie: number): N => value[tie];
    },
  };
}

function dualTerms<N>(view: RuleView, arithmetic: Arithmetic<N>, numbers: Reader<N>): Terms<N> {
  const { zero, one, negate, compare } = arithmetic;
  return {
    anchor: (): Anchored[] =>
      indices(view.variableCount)
        .filter((j: number): boolean => view.position(j) < 0)
        .map((j: number): Anchored => [j, view.status(j) === AT_UPPER ? -1 : 1]),
    // A free variable never leaves again.
    isFinal: (tie: number): boolean => view.status(tie) === AT_ZERO,
    elements(position: number): (tie: number) => N {
      const leaving = view.basicVariable(position);
      const side = compare(numbers.value(leaving), numbers.upper(leaving)) > 0 ? 1 : -1;
      const { value } = numbers.row(position);
      return (tie: number): N => signed(arithmetic, side, value[tie]);
    },
    termOf(variable: number): (tie: number) => N {
      const position = view.position(variable);
      if (position < 0) return (tie: number): N => (tie === variable ? one : zero);
      const { value } = numbers.row(position);
      return (tie: number): N => negate(value[tie]);
    },
  };
}

function breakTiesBy<N>(view: RuleView, arithmetic: Arithmetic<N>, terms: Terms<N>): TieBreaker {
  let anchor: readonly Anchored[] = [];
  /** The iteration for which the anchor is good, provided that all before it were pivots in lexicographic order. */
  let nextIteration = 0;

  function reset(): void {
    anchor = terms.anchor();
    nextIteration = view.iteration;
  }

  function breakTie(ties: Int32Array, chosen: number): number {
    const final = ties.find(terms.isFinal);
    if (final !== undefined) {
      nextIteration = -1;
      return final;
    }
    // A bound flip or a pivot out of order can leave a row lexicographically negative, which a new anchor mends.
    if (view.iteration !== nextIteration) reset();
    const elementOf = terms.elements(chosen);
    let left = Array.from(ties, (tie: number) => ({ tie, element: elementOf(tie) }));
    for (const [variable, sign] of anchor) {
      if (left.length === 1) break;
      const term = terms.termOf(variable);
      const ratios = left.map(
        ({ tie, element }): N => arithmetic.divide(signed(arithmetic, sign, term(tie)), element),
      );
      const least = ratios.reduce((a: N, b: N): N => (arithmetic.compare(b, a) < 0 ? b : a));
      const scale = Math.max(1, Math.abs(arithmetic.toNumber(least)));
      left = left.filter((_, k: number): boolean => atMost(arithmetic, ratios[k], least, scale));
    }
    return left[0].tie;
  }

  function beforePivot(): void {
    if (view.iteration === nextIteration) nextIteration++;
  }

  reset();
  return saveable(
    { breakTie, reset, beforePivot },
    {
      save: () => ({ anchor, nextIteration }),
      restore(saved: { anchor: readonly Anchored[]; nextIteration: number }): void {
        ({ anchor, nextIteration } = saved);
      },
    },
  );
}

/** Breaks the ties of one method lexicographically, with the current basis as the anchor B₀. */
export function lexicographicTies(view: RuleView, method: "primal" | "dual"): TieBreaker {
  const termsOf = method === "primal" ? primalTerms : dualTerms;
  const { exact } = view;
  return exact
    ? breakTiesBy(view, exact.arithmetic, termsOf(view, exact.arithmetic, exact))
    : breakTiesBy(view, doubleArithmetic, termsOf(view, doubleArithmetic, view));
}
