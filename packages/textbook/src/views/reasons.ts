// Why a pivot was chosen. The core says who chose, and each claim about the numbers is checked against the view.
// The words hold none of the view's numbers, so that they serve fractions and decimals alike.
import type { Iteration } from "@pivotkit/core";
import { whyChosen } from "./first-choice.js";
import { methodReason } from "./method-reasons.js";
import { goalName, listNames } from "./names.js";
import { direction, dualRatios, primalRatios, type Ratios, smallest } from "./ratios.js";
import type { State } from "./state.js";

function ratioTestName({ ratioTest }: Iteration): string {
  return ratioTest === undefined ? "ratio test" : `ratio test ${ratioTest}`;
}

function howTieWasBroken(iteration: Iteration, isFirst: boolean, rule: string | undefined): string {
  const { tieBrokenBy, ratioTest = "plain" } = iteration;
  if (tieBrokenBy === "caller") return "The tie was broken by hand.";
  if (tieBrokenBy === "lexicographic" || (tieBrokenBy === "rule" && rule === "lexicographic")) {
    return "The tie is broken lexicographically.";
  }
  if (tieBrokenBy === "rule")
    return rule === undefined ? "The rule breaks the tie." : `The rule ${rule} breaks the tie.`;
  if (isFirst && tieBrokenBy === "smallest-index") return "The tie goes to the first variable.";
  return ratioTest === "plain"
    ? "Rounding decides the tie."
    : `The ${ratioTestName(iteration)} breaks the tie.`;
}

/** The end of the sentence on the ratio test's variable, and any that follow it. */
function whyRatio<N>(
  state: State<N>,
  iteration: Iteration,
  ratios: Ratios<N>,
  rule: string | undefined,
): string {
  const chosen = iteration.method === "dual" ? iteration.entering : iteration.leaving;
  const tied = smallest(state, ratios);
  const flips = [...(iteration.flips ?? [])].sort((a: number, b: number): number => a - b);
  if (flips.length > 0) {
    return `the ${ratioTestName(iteration)} goes on to its ratio, and moves ${listNames(state, flips, "and")} to the other bound.`;
  }
  if (!tied.includes(chosen))
    return `the ${ratioTestName(iteration)} picks it, although its ratio is not the smallest.`;
  const others = tied.filter((j: number): boolean => j !== chosen);
  if (others.length === 0) return "it has the smallest ratio.";
  const tie = howTieWasBroken(iteration, tied[0] === chosen, rule);
  return `it has the smallest ratio, tied with ${listNames(state, others, "and")}. ${tie}`;
}

function whyFlip<N>(state: State<N>, iteration: Iteration, ratios: Ratios<N>): string {
  const tied = smallest(state, ratios);
  const rows = tied.filter((j: number): boolean => j !== iteration.entering);
  if (rows.length === tied.length) return `The ${ratioTestName(iteration)} takes it to its other bound.`;
  if (rows.length === 0) return "It reaches its other bound before any row stops it.";
  return `It reaches its other bound just as ${listNames(state, rows, "and")} would stop it, and a flip goes before a pivot.`;
}

/** Nothing unless the step of the method, which is the chosen ratio, is zero. */
function degeneracy<N>(
  state: State<N>,
  { degenerate }: Iteration,
  step: N | undefined,
  still: string,
): string {
  if (!degenerate) return "";
  const isZero = step !== undefined && state.arithmetic.sign(step) === 0;
  return isZero ? ` The pivot is degenerate: ${still}.` : " The pivot counts as degenerate.";
}

function primalReason<N>(state: State<N>, iteration: Iteration, rule: string | undefined): string {
  const { arithmetic, variables } = state;
  const { entering, leaving, position } = iteration;
  const why = whyChosen(state, iteration, rule);
  const ratios = primalRatios(state, entering);
  if (entering === leaving)
    return `${variables[entering].name} moves: ${why}. ${whyFlip(state, iteration, ratios)}`;
  const rises = arithmetic.sign(state.column(entering)[position]) === -direction(state, entering);
  const where = rises && arithmetic.sign(variables[leaving].upper) > 0 ? " at its upper bound" : "";
  const [into, outOf] = state.geometric ? ["leaves the row basis", "joins it"] : ["enters", "leaves"];
  return (
    `${variables[entering].name} ${into}: ${why}. ` +
    `${variables[leaving].name} ${outOf}${where}: ${whyRatio(state, iteration, ratios, rule)}` +
    degeneracy(state, iteration, ratios.get(leaving), "the point stays where it is")
  );
}

function dualReason<N>(state: State<N>, iteration: Iteration, rule: string | undefined): string {
  const { entering, leaving } = iteration;
  const ratios = dualRatios(state, leaving);
  const prices = state.shiftedObjective ? `the prices of ${goalName(state)}` : "the prices";
  return (
    `${state.variables[leaving].name} leaves: ${whyChosen(state, iteration, rule)}. ` +
    `${state.variables[entering].name} enters: ${whyRatio(state, iteration, ratios, rule)}` +
    degeneracy(state, iteration, ratios.get(entering), `${prices} stay as they are`)
  );
}

export function pivotReason<N>(state: State<N>, iteration: Iteration, rule: string | undefined): string {
  const { entering, leaving, chosenBy, chooser } = iteration;
  if (chooser === "method") return methodReason(state, iteration);
  if (chosenBy === "phase1") {
    const [enters, leaves] = [state.variables[entering].name, state.variables[leaving].name];
    return `Phase I pivots ${leaves} out of the basis, and ${enters} takes its place.`;
  }
  const setting = state.boxed ? "Dual Phase I has b = 0 and boxed variables. " : "";
  const lead = chooser === "bland" ? "The cure for cycling chooses. " : "";
  return setting + lead + (iteration.method === "dual" ? dualReason : primalReason)(state, iteration, rule);
}
