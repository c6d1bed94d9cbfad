// Single numbers that follow from the state, in either number type.
import { type Numbers, signed } from "@pivotkit/model";
import { excess } from "../bounds.js";
import { approximate, copyInto, part } from "../numbers.js";
import type { ReadonlyVector } from "../tableau.js";
import type { With } from "./parts.js";

export function currentValue<N>({ heading, point }: With<N, "heading" | "point">, variable: number): N {
  const position = heading.position[variable];
  return position >= 0 ? point.basicValue[position] : point.nonbasicValue[variable];
}

/** Copies the values of the first `target.length` variables. */
export function readValues<N>(
  { heading, point }: With<N, "heading" | "point">,
  target: Numbers<N>,
): Numbers<N> {
  const { variables } = heading;
  copyInto<N>(target, part<N>(point.nonbasicValue, 0, target.length));
  for (let p = 0; p < variables.length; p++) {
    if (variables[p] < target.length) target[variables[p]] = point.basicValue[p];
  }
  return target;
}

/** The distance between a variable's bounds. */
export function rangeOf<N>({ arithmetic, shifted }: With<N, "arithmetic" | "shifted">, variable: number): N {
  const lower = shifted.lower[variable];
  const upper = shifted.upper[variable];
  const isBoxed = arithmetic.isFinite(lower) && arithmetic.isFinite(upper);
  return isBoxed ? arithmetic.subtract(upper, lower) : arithmetic.infinity;
}

/** 1 if an entering variable improves the objective by rising, and -1 if by falling. */
export function improvingDirection<N>(
  { arithmetic, point }: With<N, "arithmetic" | "point">,
  variable: number,
): number {
  return -arithmetic.sign(point.reducedCosts[variable]);
}

/** 1 if the violated variable at a position is above its upper bound, and -1 if below its lower. */
export function violatedSide<N>(
  { arithmetic, point, shifted }: With<N, "arithmetic" | "point" | "shifted">,
  position: number,
): number {
  return arithmetic.compare(point.basicValue[position], shifted.basicUpper[position]) > 0 ? 1 : -1;
}

/** How far a basic value can fall, or else rise, before it meets its bound. */
export function primalRoom<N>(
  { arithmetic, point, shifted }: With<N, "arithmetic" | "point" | "shifted">,
  position: number,
  falls: boolean,
): N {
  const bound = falls ? shifted.basicLower[position] : shifted.basicUpper[position];
  if (!arithmetic.isFinite(bound)) return arithmetic.infinity;
  return signed(arithmetic, falls ? 1 : -1, arithmetic.subtract(point.basicValue[position], bound));
}

/** How far a reduced cost can fall, or else rise, before it meets zero. */
export function dualRoom<N>(
  { arithmetic, point }: With<N, "arithmetic" | "point">,
  variable: number,
  falls: boolean,
): N {
  return signed(arithmetic, falls ? 1 : -1, point.reducedCosts[variable]);
}

/** The inner product of a variable's column of [A −I] with a vector by row. */
export function dotColumn<N>(
  { arithmetic, form }: With<N, "arithmetic" | "form">,
  variable: number,
  vector: ReadonlyVector<N>,
): N {
  const { start, index, value } = form.matrix;
  let sum = arithmetic.zero;
  for (let k = start[variable]; k < start[variable + 1]; k++) {
    sum = arithmetic.add(sum, arithmetic.multiply(value[k], vector.value[index[k]] ?? arithmetic.zero));
  }
  return sum;
}

/** Whether a value is zero: exactly in fractions, within the feasibility tolerance in doubles. */
export function isNegligible<N>(
  { arithmetic, tolerances }: With<N, "arithmetic" | "tolerances">,
  value: N,
): boolean {
  return Math.abs(approximate(arithmetic, value)) <= tolerances.feasibility;
}

/** -1 if the variable is below its lower bound, 1 if above its upper, else 0. Allows for the tolerance. */
export function violationOf<N>(
  parts: With<N, "arithmetic" | "tolerances" | "heading" | "point" | "shifted">,
  variable: number,
): number {
  const { arithmetic, shifted } = parts;
  const amount = excess(
    arithmetic,
    currentValue(parts, variable),
    shifted.lower[variable],
    shifted.upper[variable],
  );
  return isNegligible(parts, amount) ? 0 : arithmetic.sign(amount);
}
