import type { PrimalPricer } from "@pivotkit/core";

type Listener = Omit<PrimalPricer, "chooseEntering" | "breakTie">;

/** The part of a pricer that makes no choice, for a pricer that makes some of the choices in its place. */
export function listenerOf(pricer: Listener): Listener {
  return {
    beforePivot: pricer.beforePivot?.bind(pricer),
    beforeFlip: pricer.beforeFlip?.bind(pricer),
    reset: pricer.reset?.bind(pricer),
    save: pricer.save?.bind(pricer),
    restore: pricer.restore?.bind(pricer),
  };
}
