// Bringing the factorisation, the basic solution and the candidates up to date, each only if it is stale.
import type { Candidates } from "./candidates.js";
import { findPositions } from "./heading.js";
import { rangeOf } from "./read.js";
import type { State } from "./state.js";

/** Follows a change of any of the basic variables, statuses and bounds. */
export function placeAll<N>(state: State<N>): void {
  const { system, heading } = state;
  findPositions(heading);
  for (let j = 0; j < heading.status.length; j++) system.place(state, j);
  state.inverse.rowPricer.followAll();
  state.point.valuesKnown = false;
}

/** Has the next `refresh` compute the values and duals anew. */
export function forgetPoint<N>({ point }: State<N>): void {
  point.valuesKnown = false;
  point.dualsKnown = false;
}

/** Factorises the basis if need be, which repairs it. */
export function factorised<N>(state: State<N>): State<N> {
  const { inverse } = state;
  if (inverse.isFactored) return state;
  const hadUpdates = inverse.updates > 0;
  const repaired = inverse.factorise();
  if (repaired) {
    placeAll(state);
    state.heading.version++;
  }
  if (repaired || hadUpdates) forgetPoint(state);
  return state;
}

function refreshDuals<N>(state: State<N>): void {
  const { point } = factorised(state);
  if (point.dualsKnown) return;
  if (!point.valuesKnown) point.drift = 0;
  state.system.computeReducedCosts(state);
  point.dualsKnown = true;
  state.candidates.tracking = undefined;
}

/** Brings the factorisation, the reduced costs and the values up to date. */
export function refresh<N>(state: State<N>): State<N> {
  refreshDuals(state);
  if (state.point.valuesKnown) return state;
  state.system.computeValues(state);
  state.point.valuesKnown = true;
  state.candidates.tracking = undefined;
  return state;
}

/** Makes the values and duals as accurate as the factorisation allows. */
export function polish<N>(state: State<N>): void {
  if (state.point.drift > 0) forgetPoint(state);
  refresh(state);
  state.system.refine?.(state);
  state.candidates.tracking = undefined;
}

/** Whether the method can go on with the candidates that the last pivot left. */
export function isReadyFor<N>({ candidates, inverse, point }: State<N>, method: "primal" | "dual"): boolean {
  return candidates.tracking === method && inverse.isFactored && point.valuesKnown && point.dualsKnown;
}

/** Notes that the basis is feasible for a method, and that its candidates are listed. */
export function trackFor<N>(state: State<N>, method: "primal" | "dual"): void {
  if (!state.arithmetic.exact)
    state.point.objective = state.system.objective(state, state.shifted.cost) as number;
  state.candidates.tracking = method;
}

/** The variables whose reduced costs have the wrong sign: the primal candidates, and the dual infeasibilities. */
export function listGains<N>(state: State<N>): Candidates {
  refreshDuals(state);
  state.system.listGains(state);
  return state.candidates.gains;
}

/** The positions whose variables are out of bounds: the dual candidates, and the primal infeasibilities. */
export function listViolations<N>(state: State<N>): Candidates {
  state.system.listViolations(refresh(state));
  return state.candidates.violations;
}

export function isPrimalFeasible<N>(state: State<N>): boolean {
  return listViolations(state).count === 0;
}

export function isDualFeasible<N>(state: State<N>): boolean {
  return listGains(state).count === 0;
}

/** A variable that could move to its other bound does not count against it. */
export function isDualFeasibleByFlips<N>(state: State<N>): boolean {
  const { count, index } = listGains(state);
  for (let k = 0; k < count; k++) if (!state.arithmetic.isFinite(rangeOf(state, index[k]))) return false;
  return true;
}
