// Which pivots are allowed, and in words why the others are not.
import { indices } from "@pivotkit/model";
import { goalName, listNames } from "../views/names.js";
import {
  direction,
  dualRatios,
  improving,
  isFixed,
  primalRatios,
  smallest,
  violated,
} from "../views/ratios.js";
import type { State } from "../views/state.js";

/**
 * An allowed pivot, by places in a view's `variables`. The two are the same in a bound flip. One is missing where
 * the ratio test finds nothing, which ends the solve with a verdict.
 */
export interface Choice {
  readonly entering?: number;
  readonly leaving?: number;
}

export function primalChoices<N>(state: State<N>): Choice[] {
  return improving(state).flatMap((entering: number): Choice[] => {
    const tied = smallest(state, primalRatios(state, entering));
    if (tied.includes(entering)) return [{ entering, leaving: entering }];
    return tied.length === 0
      ? [{ entering }]
      : tied.map((leaving: number): Choice => ({ entering, leaving }));
  });
}

export function dualChoices<N>(state: State<N>): Choice[] {
  return violated(state).flatMap((leaving: number): Choice[] => {
    const tied = smallest(state, dualRatios(state, leaving));
    return tied.length === 0
      ? [{ leaving }]
      : tied.map((entering: number): Choice => ({ entering, leaving }));
  });
}

/** The variable's place, or -1. */
export function findVariable<N>({ variables }: State<N>, variable: string | number): number {
  return indices(variables.length).findIndex(
    (j: number): boolean => variable === j || variable === variables[j].name,
  );
}

function cannotMove<N>(state: State<N>, entering: number): string | undefined {
  const { name, status } = state.variables[entering];
  if (status === "basic") return `${name} is basic already, so it cannot enter.`;
  return isFixed(state, entering) ? `${name} is fixed, so it cannot enter.` : undefined;
}

function cannotPivot<N>(state: State<N>, entering: number, leaving: number): string | undefined {
  const [enters, leaves] = [state.variables[entering].name, state.variables[leaving].name];
  const position = state.basis.indexOf(leaving);
  if (position < 0) return `${leaves} is not basic, so it cannot leave.`;
  if (state.arithmetic.sign(state.column(entering)[position]) !== 0) return undefined;
  return `The entry of ${enters} in the row of ${leaves} is zero, and a pivot cannot be.`;
}

function notImproving<N>(state: State<N>, entering: number): string | undefined {
  const candidates = improving(state);
  if (candidates.includes(entering)) return undefined;
  const { name, reducedCost } = state.variables[entering];
  const move = direction(state, entering) > 0 ? "Raising" : "Lowering";
  const effect = state.arithmetic.sign(reducedCost) === 0 ? "would not change" : "would not improve";
  return `${move} ${name} ${effect} ${goalName(state)}. Choose ${listNames(state, candidates, "or")}.`;
}

export function whyNotPrimal<N>(state: State<N>, entering?: number, leaving?: number): string | undefined {
  if (entering === undefined) return "The primal method starts with the entering variable, so name one.";
  const fault = cannotMove(state, entering) ?? notImproving(state, entering);
  if (fault !== undefined || leaving === undefined) return fault;
  const ratios = primalRatios(state, entering);
  const tied = smallest(state, ratios);
  const [enters, leaves] = [state.variables[entering].name, state.variables[leaving].name];
  if (tied.includes(leaving)) {
    if (leaving === entering || !tied.includes(entering)) return undefined;
    return `${enters} reaches its own other bound just as soon, and a bound flip goes before a pivot.`;
  }
  const misfit = leaving === entering ? undefined : cannotPivot(state, entering, leaving);
  if (misfit !== undefined) return misfit;
  if (!ratios.has(leaving))
    return `${leaves} meets no bound as ${enters} moves, so it does not limit the step.`;
  const first = listNames(state, tied, "and");
  return `${leaves} does not have the smallest ratio: so long a step would take ${first} out of bounds.`;
}

export function whyNotDual<N>(state: State<N>, entering?: number, leaving?: number): string | undefined {
  if (leaving === undefined) return "The dual method starts with the leaving variable, so name one.";
  const leaves = state.variables[leaving].name;
  if (!state.basis.includes(leaving)) return `${leaves} is not basic, so it cannot leave.`;
  const candidates = violated(state);
  if (!candidates.includes(leaving)) {
    return `${leaves} is within its bounds, so it need not leave. Choose ${listNames(state, candidates, "or")}.`;
  }
  if (entering === undefined) return undefined;
  const ratios = dualRatios(state, leaving);
  const tied = smallest(state, ratios);
  const fault = cannotMove(state, entering) ?? cannotPivot(state, entering, leaving);
  if (fault !== undefined || tied.includes(entering)) return fault;
  const enters = state.variables[entering].name;
  if (!ratios.has(entering)) return `Moving ${enters} would take ${leaves} further out of bounds.`;
  const first = listNames(state, tied, "and");
  return `${enters} does not have the smallest ratio: the reduced cost of ${first} would get the wrong sign.`;
}
