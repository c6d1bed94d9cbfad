import { type AddedVariable, AT_LOWER, AT_UPPER, type Phase1, type Phase1Context } from "@pivotkit/core";
import { largestEntry } from "./largest-entry.js";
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

/** Pivots in the first variable that can replace an artificial. There is none if its row follows from the others. */
function driveOut<N>(context: Phase1Context<N>, position: number, firstArtificial: number): void {
  const { arithmetic } = context;
  const row = context.row(position);
  const size = (j: number): number => Math.abs(arithmetic.toNumber(row.value[j]));
  const canEnter = (j: number): boolean =>
    j < firstArtificial &&
    !context.isNegligible(row.value[j]) &&
    arithmetic.compare(context.lower(j), context.upper(j)) < 0;
  const largest = largestEntry(arithmetic, row, canEnter);
  if (largest < 0) return;
  let entering = 0;
  while (!canEnter(entering) || size(entering) < PIVOT_SHARE * size(largest)) entering++;
  context.pivot(entering, position, AT_LOWER);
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
    const artificials = violated.map(({ position, below }: Violated, k: number): number => {
      context.exchange(first + k, position, below ? AT_LOWER : AT_UPPER);
      return first + k;
    });
    for (const variable of artificials) context.setCost(variable, context.arithmetic.one);

    const areGone = (): boolean =>
      artificials.every((variable: number): boolean => context.isNegligible(context.value(variable)));
    context.minimize(areGone);
    if (!areGone()) return "infeasible";

    for (const variable of artificials) {
      if (context.position(variable) >= 0) driveOut(context, context.position(variable), first);
    }
    return "feasible";
  },
};
