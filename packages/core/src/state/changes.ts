// Changes of the basis, costs, bounds and tolerances from outside an iteration. Each marks what it makes stale.
import { BASIC } from "../basis.js";
import type { Tolerances } from "../solution.js";
import { placeAll } from "./refresh.js";
import type { State } from "./state.js";

export function setTolerances<N>(state: State<N>, { feasibility, optimality }: Tolerances): void {
  if (state.arithmetic.exact) return;
  if (feasibility < state.tolerances.feasibility) state.inverse.distrust();
  state.tolerances.feasibility = feasibility;
  state.tolerances.optimality = optimality;
  state.candidates.tracking = undefined;
}

/** Variables that stay basic keep their positions. */
export function setBasis<N>(state: State<N>, wanted: Uint8Array): void {
  const { heading } = state;
  const { variables, position, status } = heading;
  const someBasic = wanted.indexOf(BASIC);
  let next = 0;
  status.set(wanted);
  for (let p = 0; p < variables.length; p++) {
    if (status[variables[p]] === BASIC && position[variables[p]] === p) continue;
    while (next < status.length && (status[next] !== BASIC || position[next] >= 0)) next++;
    if (next < status.length) variables[p] = next++;
    // With too few, one is repeated. It is then dependent, so the factorisation replaces it by a logical that fits.
    else variables[p] = someBasic >= 0 ? someBasic : state.form.matrix.firstLogical + p;
    state.inverse.isFactored = false;
    state.point.dualsKnown = false;
    heading.version++;
  }
  placeAll(state);
}

/** Follows a change of one variable's cost, bounds or status. */
function revise<N>(state: State<N>, variable: number): void {
  const { system, point, candidates } = state;
  const before = point.nonbasicValue[variable];
  system.place(state, variable);
  if (point.nonbasicValue[variable] !== before) point.valuesKnown = false;
  // A Phase I driver changes the variable that has just left, which must not cost a whole new list.
  if (candidates.tracking === "primal" && state.heading.position[variable] < 0)
    system.rateGain(state, variable);
  else candidates.tracking = undefined;
}

export function setStatus<N>(state: State<N>, variable: number, status: number): void {
  state.heading.status[variable] = status;
  revise(state, variable);
}

export function setBounds<N>(state: State<N>, variable: number, lower: N, upper: N): void {
  const { form, shifted } = state;
  form.lower[variable] = lower;
  form.upper[variable] = upper;
  shifted.lower[variable] = lower;
  shifted.upper[variable] = upper;
  revise(state, variable);
}

export function setCost<N>(state: State<N>, variable: number, cost: N): void {
  const { arithmetic, form, shifted, point } = state;
  if (state.heading.position[variable] >= 0) point.dualsKnown = false;
  else {
    const change = arithmetic.subtract(cost, shifted.cost[variable]);
    point.reducedCosts[variable] = arithmetic.add(point.reducedCosts[variable], change);
  }
  form.cost[variable] = cost;
  shifted.cost[variable] = cost;
  revise(state, variable);
}
