import { type Quantity, quantities } from "@pivotkit/model";

/** What files write for a missing bound. */
export const INFINITE_BOUND = 1e30;

/** ±Infinity for a magnitude of 1e30 or more, otherwise the value. */
export function asBound(value: Quantity): Quantity {
  if (quantities.compare(value, INFINITE_BOUND) >= 0) return Infinity;
  return quantities.compare(value, -INFINITE_BOUND) <= 0 ? -Infinity : value;
}

export const UNREACHABLE = "no value can meet a lower bound of +infinity or an upper bound of -infinity";
