// The updates that carry the state from one basis to the next. They are the same whichever method chose the pivot.
import type { SparseVector } from "@pivotkit/linalg";
import { AT_LOWER, AT_ZERO } from "../basis.js";
import type { Pivot } from "../rule.js";
import { nonbasicStatus, otherBound } from "./heading.js";
import type { With } from "./parts.js";
import { rangeOf } from "./read.js";
import type { State } from "./state.js";

/** A pivot whose column and row are loaded, and agree. */
export interface Exchange<N> extends Pivot {
  /** The bound at which the leaving variable comes to rest. */
  readonly leavingStatus: number;
  readonly column: SparseVector<N>;
  readonly row: SparseVector<N>;
}

/** Loads a pivot that no ratio test chose. Undefined if its element is zero or cannot be trusted. */
export function loadExchange<N>(
  { heading, inverse }: With<N, "heading" | "inverse">,
  entering: number,
  position: number,
  leavingStatus: number,
): Exchange<N> | undefined {
  const column = inverse.loadColumn(entering);
  const row = inverse.loadRow(position);
  const element = inverse.verifiedElement();
  if (element === 0) return undefined;
  return { entering, leaving: heading.variables[position], position, element, leavingStatus, column, row };
}

/** Where a variable would rest if it were nonbasic with this status. */
export function valueAtStatus<N>(
  { arithmetic, shifted }: With<N, "arithmetic" | "shifted">,
  variable: number,
  wanted: number,
): N {
  const lower = shifted.lower[variable];
  const upper = shifted.upper[variable];
  const status = nonbasicStatus(wanted, arithmetic.isFinite(lower), arithmetic.isFinite(upper));
  if (status === AT_ZERO) return arithmetic.zero;
  return status === AT_LOWER ? lower : upper;
}

/** Moves the entering variable until the leaving one is at its bound. */
export function updatePrimals<N>(state: State<N>, exchange: Exchange<N>): void {
  const { system, arithmetic, point } = state;
  const { entering, leaving, position, leavingStatus, column } = exchange;
  const distance = arithmetic.subtract(
    point.basicValue[position],
    valueAtStatus(state, leaving, leavingStatus),
  );
  const step = arithmetic.divide(distance, column.value[position]);
  system.subtractMultiple(point.basicValue, step, column);
  point.basicValue[position] = arithmetic.add(point.nonbasicValue[entering], step);
  if (arithmetic.exact) return;
  point.objective += (point.reducedCosts[entering] as number) * (step as number);
  point.drift++;
}

/** Moves the duals until the entering variable's reduced cost is zero. */
export function updateDuals<N>({ system, arithmetic, point }: State<N>, exchange: Exchange<N>): void {
  const { entering, leaving, row } = exchange;
  const step = arithmetic.divide(point.reducedCosts[entering], row.value[entering]);
  system.subtractMultiple(point.reducedCosts, step, row);
  point.reducedCosts[entering] = arithmetic.zero;
  point.reducedCosts[leaving] = arithmetic.negate(step);
}

/** Swaps the two variables in the heading and in the factorisation. */
export function updateBasis<N>(state: State<N>, exchange: Exchange<N>): void {
  const { system, heading } = state;
  const { entering, leaving, position, leavingStatus } = exchange;
  heading.variables[position] = entering;
  heading.position[entering] = position;
  heading.position[leaving] = -1;
  heading.status[leaving] = leavingStatus;
  heading.version++;
  system.place(state, entering);
  system.place(state, leaving);
  state.inverse.update(leaving);
}

/** Makes a pivot that need not keep the basis feasible for either method. */
export function makeExchange<N>(state: State<N>, exchange: Exchange<N>): void {
  state.candidates.tracking = undefined;
  updatePrimals(state, exchange);
  updateDuals(state, exchange);
  updateBasis(state, exchange);
}

/** Puts a boxed nonbasic variable at its other bound. The basic values are left behind. */
export function flipStatus<N>(state: State<N>, variable: number): void {
  state.heading.status[variable] = otherBound(state.heading, variable);
  state.system.place(state, variable);
}

/** Moves a boxed nonbasic variable to its other bound, and the basic values along its column. */
export function flipAlong<N>(state: State<N>, variable: number, column: SparseVector<N>): void {
  const { system, arithmetic, heading, point } = state;
  const range = rangeOf(state, variable);
  const change = heading.direction[variable] > 0 ? range : arithmetic.negate(range);
  flipStatus(state, variable);
  system.subtractMultiple(point.basicValue, change, column);
  system.rateGain(state, variable);
  if (!arithmetic.exact) point.drift++;
}
