// The ratio tests as they are worked on paper. They explain the engine's pivots, and never make one.

import { AT_UPPER, defaultTolerances, type Iteration } from "@pivotkit/core";
import { absolute, indices, signed } from "@pivotkit/model";
import { compareRoughly } from "../numbers.js";
import type { State } from "./state.js";
import type { Variable } from "./variables.js";

/** The ratio of each variable that limits a step. */
export type Ratios<N> = ReadonlyMap<number, N>;

export function isFixed<N>({ arithmetic, variables }: State<N>, variable: number): boolean {
  return arithmetic.compare(variables[variable].lower, variables[variable].upper) === 0;
}

function exceeds<N>({ arithmetic }: State<N>, a: N, b: N, tolerance: number): boolean {
  if (arithmetic.compare(a, b) <= 0) return false;
  return arithmetic.exact || (a as number) - (b as number) > tolerance;
}

/** The way that a nonbasic variable moves when it enters: 1 for up, -1 for down. */
export function direction<N>({ arithmetic, variables }: State<N>, variable: number): number {
  const { status, reducedCost } = variables[variable];
  return status === "upper" || (status === "zero" && arithmetic.sign(reducedCost) > 0) ? -1 : 1;
}

/** The improvement of the phase's objective per unit that a nonbasic variable moves. */
export function gain<N>(state: State<N>, variable: number): N {
  return signed(state.arithmetic, -direction(state, variable), state.variables[variable].reducedCost);
}

/** The variables that may enter in the primal method. */
export function improving<N>(state: State<N>): number[] {
  return indices(state.variables.length).filter(
    (j: number): boolean =>
      state.variables[j].status !== "basic" &&
      !isFixed(state, j) &&
      exceeds(state, gain(state, j), state.arithmetic.zero, defaultTolerances.optimality),
  );
}

/** -1 for a variable below its lower bound, 1 for one above its upper, else 0. */
export function violation<N>(state: State<N>, variable: number): number {
  const { value, lower, upper } = state.variables[variable];
  const { feasibility } = defaultTolerances;
  return exceeds(state, lower, value, feasibility) ? -1 : exceeds(state, value, upper, feasibility) ? 1 : 0;
}

/** The variables that may leave in the dual method. */
export function violated<N>(state: State<N>): number[] {
  return indices(state.variables.length).filter((j: number): boolean => violation(state, j) !== 0);
}

/** How far each variable lets the entering one move. That includes itself, if it has two bounds. */
export function primalRatios<N>(state: State<N>, entering: number): Ratios<N> {
  const { arithmetic, basis, variables } = state;
  const { divide, isFinite: finite, one, sign, subtract, zero } = arithmetic;
  const way = direction(state, entering);
  const ratios = new Map<number, N>();
  const consider = (variable: number, rate: N): void => {
    const { value, lower, upper } = variables[variable];
    const bound = sign(rate) > 0 ? upper : lower;
    if (sign(rate) === 0 || !finite(bound)) return;
    const ratio = divide(subtract(bound, value), rate);
    ratios.set(variable, sign(ratio) > 0 ? ratio : zero);
  };
  consider(entering, signed(arithmetic, way, one));
  state.column(entering).forEach((entry: N, position: number): void => {
    consider(basis[position], signed(arithmetic, -way, entry));
  });
  return ratios;
}

/** For each variable that can move the leaving one towards its bound, what that costs per unit. */
export function dualRatios<N>(state: State<N>, leaving: number): Ratios<N> {
  const { arithmetic, basis, variables } = state;
  const side = violation(state, leaving);
  const row = state.row(basis.indexOf(leaving));
  const ratios = new Map<number, N>();
  variables.forEach(({ status, reducedCost }: Variable<N>, j: number): void => {
    const sign = arithmetic.sign(row[j]);
    if (sign === 0 || isFixed(state, j) || (status !== "zero" && sign * direction(state, j) !== side)) return;
    ratios.set(j, absolute(arithmetic, arithmetic.divide(reducedCost, row[j])));
  });
  return ratios;
}

/** How far a variable is out of bounds, if it is. */
export function excess<N>(state: State<N>, variable: number): N {
  const { value, lower, upper } = state.variables[variable];
  const { subtract } = state.arithmetic;
  return violation(state, variable) < 0 ? subtract(lower, value) : subtract(value, upper);
}

/** Whether a variable stays out of bounds even if all that can help go as far as they can. */
export function isStranded<N>(state: State<N>, leaving: number): boolean {
  const { arithmetic, basis, variables } = state;
  const row = state.row(basis.indexOf(leaving));
  let missing = excess(state, leaving);
  for (const j of dualRatios(state, leaving).keys()) {
    const { lower, upper } = variables[j];
    if (!arithmetic.isFinite(lower) || !arithmetic.isFinite(upper)) return false;
    const reach = arithmetic.multiply(absolute(arithmetic, row[j]), arithmetic.subtract(upper, lower));
    missing = arithmetic.subtract(missing, reach);
  }
  return exceeds(state, missing, arithmetic.zero, defaultTolerances.feasibility);
}

/** The variables that tie for the smallest ratio, in rising order. */
export function smallest<N>({ arithmetic }: State<N>, ratios: Ratios<N>): number[] {
  let least = arithmetic.infinity;
  for (const ratio of ratios.values()) if (arithmetic.compare(ratio, least) < 0) least = ratio;
  return [...ratios]
    .filter(([, ratio]: [number, N]): boolean => compareRoughly(arithmetic, ratio, least) === 0)
    .map(([variable]: [number, N]): number => variable)
    .sort((a: number, b: number): number => a - b);
}

/** Whether the Phase I driver, or a method of its own, named the whole pivot. */
export function isWithoutRatios({ chosenBy, chooser }: Iteration): boolean {
  return chosenBy === "phase1" || chooser === "method";
}

/** How far the entering variable moves. */
export function stepLength<N>(state: State<N>, iteration: Iteration): N {
  const { arithmetic, variables } = state;
  const { entering, leaving, position, method, leavingStatus } = iteration;
  if (method === "primal" && (entering === leaving || !isWithoutRatios(iteration))) {
    return primalRatios(state, entering).get(leaving) ?? arithmetic.zero;
  }
  const { value, lower, upper, sign } = variables[leaving];
  const bound = (leavingStatus === AT_UPPER) === sign > 0 ? upper : lower;
  // The variables that a long dual step flips cover part of the way.
  const rest = (iteration.flips ?? []).reduce(
    (left: N, j: number): N => {
      const range = arithmetic.subtract(variables[j].upper, variables[j].lower);
      return arithmetic.subtract(
        left,
        absolute(arithmetic, arithmetic.multiply(range, state.column(j)[position])),
      );
    },
    absolute(arithmetic, arithmetic.subtract(value, arithmetic.isFinite(bound) ? bound : arithmetic.zero)),
  );
  const element = state.column(entering)[position];
  return arithmetic.sign(element) === 0
    ? arithmetic.zero
    : absolute(arithmetic, arithmetic.divide(rest, element));
}
