import type { Pivot } from "@pivotkit/core";

interface Listener {
  beforePivot?(pivot: Pivot): void;
  reset?(reason: "phase" | "basis"): void;
}

/** The part of a pricer that only listens, for a pricer that makes some of the choices in its place. */
export function listenerOf(pricer: Listener): Listener {
  return { beforePivot: pricer.beforePivot?.bind(pricer), reset: pricer.reset?.bind(pricer) };
}
