import type { Constraint } from "./types.js";

/** A total of at most `value`. */
export function lessEq(value: number): Constraint {
  return { max: value };
}

/** A total of at least `value`. */
export function greaterEq(value: number): Constraint {
  return { min: value };
}

/** A total of exactly `value`. */
export function equalTo(value: number): Constraint {
  return { equal: value };
}

/** A total from `lower` to `upper`, both included. */
export function inRange(lower: number, upper: number): Constraint {
  return { min: lower, max: upper };
}
