import type { LpRow } from "../relaxation.js";
import type { State } from "../state.js";
import { tryFixing } from "./rounding.js";

/** With fewer of the integer columns fixed, the neighbourhood is about as hard as the problem. */
const LEAST_FIXED_SHARE = 0.4;
const NODE_LIMIT = 300;

/**
 * Searches around the relaxation's point. Without `guide`, each integer column stays between the whole numbers
 * next to its value (RENS). With one, the columns on which both agree are fixed (RINS). The caller undoes it.
 */
export function searchNeighbourhood(state: State, guide: Float64Array | undefined, iterations: number): void {
  const { domain, lp, stage, integrality } = state;
  for (const j of state.integerColumns) {
    const value = lp.values[j];
    const target = guide === undefined ? Math.round(value) : guide[stage.origin[j]];
    if (domain.range(j) === 0) continue;
    state.control.poll();
    if (Math.abs(value - target) <= integrality) tryFixing(state, j, target);
    else if (guide === undefined) {
      domain.raise(2 * j, Math.floor(value));
      if (!domain.assume(2 * j + 1, -Math.ceil(value))) return;
    }
  }
  if (state.fixedShare() < LEAST_FIXED_SHARE) return;
  const rows = lp.rows.filter((row: LpRow): boolean => !row.isCut);
  state.context.explore(state.narrowed(rows), NODE_LIMIT, iterations);
  state.updateCutoff();
}
