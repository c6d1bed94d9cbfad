import { type DualPricer, type Pivot, type PrimalPricer, type Saveable, saveable } from "@pivotkit/core";

/** The weights by which a rule divides each candidate's rate, carried from pivot to pivot. */
export interface Weights extends Required<Saveable> {
  /** The candidate whose squared rate over its weight is largest. */
  choose(): number;
  beforePivot(pivot: Pivot): void;
  reset(reason: "phase" | "basis"): void;
}

function listenerOf(weights: Weights): Pick<PrimalPricer, "beforePivot" | "reset"> {
  return {
    beforePivot: (pivot: Pivot): void => weights.beforePivot(pivot),
    reset: (reason: "phase" | "basis"): void => weights.reset(reason),
  };
}

// A pricer's functions are its own fields and need no `this`, so that users can spread them into a pricer of theirs.

export function primalPricer(weights: Weights): PrimalPricer {
  return saveable(
    Object.assign(listenerOf(weights), { chooseEntering: (): number => weights.choose() }),
    weights,
  );
}

export function dualPricer(weights: Weights): DualPricer {
  return saveable(
    Object.assign(listenerOf(weights), { chooseLeaving: (): number => weights.choose() }),
    weights,
  );
}
