// The line on a pivot that a method of its own has named whole, with no rule and no ratio test of the core's.
import type { Iteration } from "@pivotkit/core";
import { goalName } from "./names.js";
import { dualRatios, improving, primalRatios, stepLength, violated } from "./ratios.js";
import type { State } from "./state.js";

function isLeast(variable: number, among: Iterable<number>): boolean {
  const all = [...among];
  return all.includes(variable) && all.every((other: number): boolean => variable <= other);
}

/** The criss-cross method's choice by least indices, if that is what the view shows. */
function byLeastIndex<N>(state: State<N>, { entering, leaving, method }: Iteration): string | undefined {
  const dual = method === "dual";
  const [first, second] = dual ? [leaving, entering] : [entering, leaving];
  if (!isLeast(first, [...improving(state), ...violated(state)])) return undefined;
  if (!isLeast(second, (dual ? dualRatios : primalRatios)(state, first).keys())) return undefined;
  const [one, other] = [state.variables[first].name, state.variables[second].name];
  const fault = `${one} is the first variable that is out of bounds or improves ${goalName(state)}`;
  if (dual) return `${fault}, and ${other} is the first that can move it towards its bound.`;
  return `${fault}, and ${other} is the first that then moves towards a bound.`;
}

export function methodReason<N>(state: State<N>, iteration: Iteration): string {
  const { arithmetic, variables, shiftedObjective } = state;
  const { entering, leaving, methodName } = iteration;
  const [enters, leaves] = [variables[entering].name, variables[leaving].name];
  const who = methodName === undefined ? "The method" : `The method ${methodName}`;
  const sentences = [
    shiftedObjective && `For now the costs are those of ${shiftedObjective.name}.`,
    methodName === "criss-cross" && byLeastIndex(state, iteration),
    entering === leaving
      ? `${who} moves ${enters} to its other bound.`
      : `${who} pivots ${leaves} out of the basis, and ${enters} takes its place.`,
    arithmetic.sign(stepLength(state, iteration)) === 0 && "The point stays where it is.",
  ];
  return sentences.filter(Boolean).join(" ");
}
