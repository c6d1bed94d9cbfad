// A function such as a maximum is a column y that stands for f(arguments). Its rows are written last, when it is
// known which way the rest of the model pushes y. Pushed down, it needs y ≥ f; pushed up, y ≤ f. Either way y can then
// be replaced by f, and no row or objective is the worse for it. A convex f needs integers only for y ≤ f, and a
// concave one only for y ≥ f.
import type { Arithmetic, Quantity } from "@pivotkit/model";
import type { Assembly, Push } from "../assembly.js";
import type { Column, Interval, Linear } from "../linear.js";

/** Works out forms at one point. */
export interface Evaluator<N> {
  readonly arithmetic: Arithmetic<N>;
  number(quantity: Quantity): N;
  value(form: Linear): N;
}

export interface Definition {
  readonly column: Column;
  /** Adds the rows that hold the column to its function against the given pushes. */
  enforce(assembly: Assembly, push: Push): void;
  /** The function's true value, which a column that is pushed only one way need not have. */
  evaluate<N>(evaluator: Evaluator<N>): N;
}

export function continuousColumn(owner: object, name: string, { lower, upper }: Interval): Column {
  return { owner, name, lower, upper, integer: false, orZero: false, position: -1 };
}

export function functionColumn(owner: object, name: string, range: Interval): Column {
  return { ...continuousColumn(owner, name, range), isFunction: true };
}
