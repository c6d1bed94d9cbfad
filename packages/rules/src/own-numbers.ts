import { defaultTolerances, type ExactView, type RuleView, type Tolerances } from "@pivotkit/core";
import { type Arithmetic, doubleArithmetic, magnitude } from "@pivotkit/model";

/** What a rule reads in the solve's own number type. */
export type OwnNumbers<N> = Pick<
  ExactView<N>,
  | "arithmetic"
  | "value"
  | "lower"
  | "upper"
  | "reducedCost"
  | "column"
  | "row"
  | "solve"
  | "solveTransposed"
  | "dot"
  | "entries"
>;

/** The exact view where there is one, and otherwise the doubles in its shape, so that a rule is written once. */
export function ownNumbers(view: RuleView): OwnNumbers<unknown> {
  const numbers = view.exact ?? Object.create(view, { arithmetic: { value: doubleArithmetic } });
  return numbers as OwnNumbers<unknown>;
}

export function tolerancesOf(view: RuleView): Tolerances {
  return view.tolerances ?? defaultTolerances;
}

/** The tolerance is for doubles alone. */
export function isZero<N>(arithmetic: Arithmetic<N>, value: N, tolerance: number): boolean {
  return arithmetic.exact ? arithmetic.sign(value) === 0 : magnitude(arithmetic, value) <= tolerance;
}

/** Ties between random weights are this rare, and the fractions that they lead to stay short. */
const WEIGHT_CHOICES = 2 ** 24;

/** A random number from 1 to 2, given one from 0 to 1. */
export function randomWeight<N>({ divide, fromNumber }: Arithmetic<N>, random: number): N {
  return divide(fromNumber(Math.floor(WEIGHT_CHOICES * (1 + random))), fromNumber(WEIGHT_CHOICES));
}
