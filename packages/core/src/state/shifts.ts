// Shifts are small changes of the costs and bounds that are pivoted on. They keep a method's basis feasible where
// rounding would spoil it, and break degenerate ties. The primal method shifts bounds and the dual method costs.
// Bounds only ever widen, so a proof of infeasibility with shifts holds without them too.
import type { Arithmetic } from "@pivotkit/model";
import { copyInto } from "../numbers.js";
import type { RandomStream } from "../random.js";
import type { Shift } from "../tableau.js";
import { BOUND_PERTURBATION } from "../tolerances.js";
import { EITHER_WAY } from "./heading.js";
import type { With } from "./parts.js";
import { rangeOf, violatedSide } from "./read.js";
import { listGains, listViolations, placeAll } from "./refresh.js";
import type { State } from "./state.js";
import { flipStatus } from "./updates.js";

/** Multiples of this, modulo 1, spread evenly and never repeat. */
const GOLDEN_FRACTION = 0.618034;

/** Shifts a nonbasic variable's cost so that it has this reduced cost. */
export function shiftReducedCost<N>(
  { arithmetic, shifted, point }: With<N, "arithmetic" | "shifted" | "point">,
  variable: number,
  reducedCost: N,
): void {
  const change = arithmetic.subtract(reducedCost, point.reducedCosts[variable]);
  shifted.cost[variable] = arithmetic.add(shifted.cost[variable], change);
  point.reducedCosts[variable] = reducedCost;
  shifted.costsShifted = true;
}

/** Moves a basic variable's upper (1) or lower (-1) bound. */
function shiftBound<N>(state: State<N>, variable: number, side: number, bound: N): void {
  const { shifted } = state;
  (side > 0 ? shifted.upper : shifted.lower)[variable] = bound;
  state.system.place(state, variable);
  shifted.boundsShifted = true;
}

/** Harris's test may pick a value that is slightly past its bound already. The bound moves out to meet it. */
export function shiftBoundToValue<N>(state: State<N>, position: number, side: number): void {
  const variable = state.heading.variables[position];
  const value = state.point.basicValue[position];
  // A fixed variable must stay fixed, or it would enter again.
  const isFixed = state.shifted.lower[variable] === state.shifted.upper[variable];
  if (isFixed) shiftBound(state, variable, -side, value);
  shiftBound(state, variable, side, value);
}

/** Makes the basis primal feasible by widening each violated bound. Returns how many there were. */
export function shiftToPrimalFeasible<N>(state: State<N>): number {
  const { arithmetic, heading, point, tolerances } = state;
  const { count, index } = listViolations(state);
  for (let k = 0; k < count; k++) {
    const position = index[k];
    const side = violatedSide(state, position);
    const margin = arithmetic.fromNumber(side * tolerances.feasibility);
    shiftBound(state, heading.variables[position], side, arithmetic.add(point.basicValue[position], margin));
  }
  return count;
}

/** Makes the basis dual feasible. Boxed variables move to their other bounds, and the others' costs are shifted. */
export function shiftToDualFeasible<N>(state: State<N>): { flipped: number[]; shifts: number } {
  const { arithmetic, heading, shifted, tolerances } = state;
  const { count, index } = listGains(state);
  // Once the costs are shifted anyway, margins that differ from one variable to the next make no new ties.
  const margin = shifted.costsShifted ? tolerances.optimality : 0;
  const flipped: number[] = [];
  for (let k = 0; k < count; k++) {
    const variable = index[k];
    if (arithmetic.isFinite(rangeOf(state, variable))) {
      flipStatus(state, variable);
      flipped.push(variable);
      state.point.valuesKnown = false;
    } else {
      const direction = heading.direction[variable] === EITHER_WAY ? 0 : heading.direction[variable];
      const spread = 1 + ((variable * GOLDEN_FRACTION) % 1);
      shiftReducedCost(state, variable, arithmetic.fromNumber(direction * margin * spread));
    }
  }
  return { flipped, shifts: count - flipped.length };
}

/** The number, moved by about this share of its size. An exact shift has few digits, to keep the numbers short. */
export function perturbed<N>(arithmetic: Arithmetic<N>, value: N, share: number): N {
  const shift = arithmetic.exact ? +share.toPrecision(5) : share * (1 + Math.abs(value as number));
  return arithmetic.isFinite(value) ? arithmetic.add(value, arithmetic.fromNumber(shift)) : value;
}

/** Widens the bounds of the basic variables. Fixed ones are left: once they leave, they never come back. */
export function perturbBounds<N>(state: State<N>, random: RandomStream): void {
  const { arithmetic } = state;
  const { lower, upper } = state.shifted;
  for (const variable of state.heading.variables) {
    if (arithmetic.compare(lower[variable], upper[variable]) === 0) continue;
    const share = BOUND_PERTURBATION * (1 + random.next());
    shiftBound(state, variable, -1, perturbed(arithmetic, lower[variable], -share));
    shiftBound(state, variable, 1, perturbed(arithmetic, upper[variable], share));
  }
}

export function listShifts<N>({
  arithmetic,
  form,
  shifted,
}: With<N, "arithmetic" | "form" | "shifted">): Shift<N>[] {
  const shifts: Shift<N>[] = [];
  if (!shifted.costsShifted && !shifted.boundsShifted) return shifts;
  for (let variable = 0; variable < form.cost.length; variable++) {
    for (const of of ["cost", "lower", "upper"] as const) {
      const from = form[of][variable];
      const to = shifted[of][variable];
      if (arithmetic.compare(from, to) !== 0) shifts.push({ variable, of, from, to });
    }
  }
  return shifts;
}

export function removeShifts<N>(state: State<N>): void {
  const { form, shifted } = state;
  if (shifted.costsShifted) {
    copyInto<N>(shifted.cost, form.cost);
    shifted.costsShifted = false;
    state.point.dualsKnown = false;
  }
  if (shifted.boundsShifted) {
    copyInto<N>(shifted.lower, form.lower);
    copyInto<N>(shifted.upper, form.upper);
    shifted.boundsShifted = false;
    placeAll(state);
  }
}
