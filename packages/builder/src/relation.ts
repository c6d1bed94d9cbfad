import type { Quantity } from "@pivotkit/model";
import { refuse } from "./checks.js";
import type { Column, Interval, Linear } from "./linear.js";

/** A binary variable at one of its two values. */
export interface Trigger {
  readonly column: Column;
  readonly value: 0 | 1;
}

/** lower ≤ form ≤ upper, which with `when` holds only while that is so. */
export interface Row extends Interval {
  readonly form: Linear;
  readonly when?: Trigger;
}

/** A comparison, such as `x.atMost(5)`. It binds nothing until it is given to `constraint` or `constraints`. */
export class Relation {
  readonly kind: "relation" = "relation";
  /** @internal */
  readonly row: Row;

  /** @internal */
  constructor(row: Row) {
    this.row = row;
  }
}

export const atLeast = (form: Linear, lower: Quantity): Row => ({ form, lower, upper: Infinity });
export const atMost = (form: Linear, upper: Quantity): Row => ({ form, lower: -Infinity, upper });
export const equal = (form: Linear, value: Quantity): Row => ({ form, lower: value, upper: value });

export function rowOf(relation: unknown): Row {
  if (relation instanceof Relation) return relation.row;
  const hint = relation === undefined ? "To leave some keys out, use the option where." : "";
  return refuse("a relation, such as x.atMost(5)", relation, hint);
}
