// A bound such as 1e20 usually stands for none. A variable that rests there swallows every other term of its rows,
// so solvers in doubles do not get it. What they solve is still a relaxation, and points are checked against the bound.
import { HUGE } from "@pivotkit/numerics";

export function usableLower(lower: number): number {
  return lower > -HUGE ? lower : -Infinity;
}

export function usableUpper(upper: number): number {
  return upper < HUGE ? upper : Infinity;
}
