// The vectors that prove a verdict: a ray for "unbounded", and Farkas multipliers for "infeasible".
import { type Numbers, signed } from "@pivotkit/model";
import { tabulate } from "../numbers.js";
import type { With } from "./parts.js";

/** How the problem's columns move as a nonbasic variable rises (1) or falls (-1). */
export function rayOf<N>(
  { arithmetic, form, heading, inverse }: With<N, "arithmetic" | "form" | "heading" | "inverse">,
  variable: number,
  direction: number,
): Numbers<N> {
  const { position } = heading;
  const { value } = inverse.column(variable);
  return tabulate(arithmetic, form.matrix.firstLogical, (j: number): N => {
    if (position[j] >= 0) return signed(arithmetic, -direction, value[position[j]]);
    return j === variable ? signed(arithmetic, direction, arithmetic.one) : arithmetic.zero;
  });
}

/** The multipliers of the rows that hold a basic variable above its upper bound (1) or below its lower (-1). */
export function farkasOf<N>(
  { arithmetic, inverse }: With<N, "arithmetic" | "inverse">,
  position: number,
  side: number,
): Numbers<N> {
  const { value } = inverse.inverseRow(position);
  return tabulate(arithmetic, value.length, (i: number): N => signed(arithmetic, side, value[i]));
}
