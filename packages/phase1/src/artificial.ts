import { type AddedVariable, AT_LOWER, AT_UPPER, type Phase1, type Phase1Context } from "@pivotkit/core";
import { type Violated, violatedVariables } from "./violated.js";

/** A leftover artificial is pivoted out on an entry at least this share of its row's largest. */
const PIVOT_SHARE = 0.01;

/** It takes up what the violated variable lacks or exceeds, so its column is that one's, with the sign to suit. */
function artificialFor<N>(
  context: Phase1Context<N>,
  { variable, position, below }: Violated,
): AddedVariable<N> {
  const { arithmetic } = context;
  return {
    name: `artificial${position + 1}`,
    lower: arithmetic.zero,
    upper: arithmetic.infinity,
    entries: context.entries(variable).map(([row, value]) => [row, below ? arithmetic.negate(value) : value]),
  };
}

/** The first variable that can replace an artificial. There is none if its row follows from the others. */
function replacement<N>(
  context: Phase1Context<N>,
  position: number,
  firstArtificial: number,
): number | undefined {
  const { arithmetic } = context;
  const { count, index, value } = context.row(position);
  const movable = Array.from({ length: count }, (_, k: number): number => index[k]).filter(
    (j: number): boolean =>
      j < firstArtificial &&
      !context.isNegligible(value[j]) &&
      arithmetic.compare(context.lower(j), context.upper(j)) < 0,
  );
  const size = (j: number): number => Math.abs(arithmetic.toNumber(value[j]));
  const largest = movable.reduce((most: number, j: number): number => Math.max(most, size(j)), 0);
  return movable
    .sort((a: number, b: number): number => a - b)
    .find((j: number) => size(j) >= PIVOT_SHARE * largest);
}

/**
 * The textbook's Phase I: an artificial variable for each row whose slack cannot start feasible, and their sum
 * minimised. A redundant row ends with its own slack basic, where it stays and does no harm.
 */
export const artificial: Phase1 = {
  name: "artificial",
  run<N>(context: Phase1Context<N>): "feasible" | "infeasible" {
    const violated = violatedVariables(context);
    if (violated.length === 0) return "feasible";
    const first = context.addVariables(violated.map((each: Violated) => artificialFor(context, each)));
    const artificials = violated.map((_, k: number): number => first + k);
    violated.forEach(({ position, below }, k: number): void => {
      context.exchange(first + k, position, below ? AT_LOWER : AT_UPPER);
    });
    for (const variable of artificials) context.setCost(variable, context.arithmetic.one);

    const isGone = (variable: number): boolean => context.isNegligible(context.value(variable));
    context.minimize((): boolean => artificials.every(isGone));
    if (!artificials.every(isGone)) return "infeasible";

    for (const variable of artificials) {
      const position = context.position(variable);
      const entering = position < 0 ? undefined : replacement(context, position, first);
      if (entering !== undefined) context.pivot(entering, position, AT_LOWER);
    }
    return "feasible";
  },
};
