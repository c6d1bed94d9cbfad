// Why a mixed-integer rounding cut holds, for a search that must prove it. Such a cut is a *split cut*: some whole
// combination of the integer columns is at most a limit or at least one more, and in either case a sum of rows gives the
// cut (Nemhauser and Wolsey, "A recursive procedure to generate all cuts for 0–1 mixed integer programs", 1990).
import { signOf } from "../domain/sides.js";
import type { Line, Row } from "../types.js";
import type { Knapsack, KnapsackCut } from "./knapsack.js";

/** How a cut was rounded. Variables are the columns, then the activities of `rows`. */
export interface Rounding {
  readonly rows: readonly Row[];
  /** By side of a variable. */
  readonly bound: Float64Array;
  /** The sum of the rows, which is 0. */
  readonly equation: Line;
  readonly knapsack: Knapsack;
  readonly cut: KnapsackCut;
}

/** A cut as it is offered. */
export interface RoundedRow extends Row {
  readonly rounding?: Rounding;
}

/** But for the columns' bounds, the negated cut is `weight` times the case's assumption and these multiples of the rows. */
export interface SplitCase {
  readonly weight: number;
  readonly multipliers: ReadonlyMap<Row, number>;
}

export interface Split {
  /** By column, whole coefficients. */
  readonly terms: ReadonlyMap<number, number>;
  readonly limit: number;
  readonly atMost: SplitCase;
  readonly above: SplitCase;
}

function addTo<Key>(sums: Map<Key, number>, key: Key, amount: number): void {
  if (amount !== 0) sums.set(key, (sums.get(key) ?? 0) + amount);
}

/** Undefined for a cut that was not made by dividing and rounding. */
export function splitOf({ rows, bound, equation, knapsack, cut }: Rounding): Split | undefined {
  const { divisor, weights, slackFactor, capacity } = cut;
  if (divisor === undefined) return undefined;
  const columns = bound.length / 2 - rows.length;
  const fraction = knapsack.capacity / divisor - capacity;
  const terms = new Map<number, number>();
  const [atMost, above] = [new Map<Row, number>(), new Map<Row, number>()];
  let limit = capacity;
  knapsack.items.forEach(({ side, weight }, k: number): void => {
    const quotient = weight / divisor;
    const whole = quotient - Math.floor(quotient) > fraction ? Math.ceil(quotient) : Math.floor(quotient);
    const [coefficient, row] = [signOf(side) * whole, rows[(side >> 1) - columns]];
    limit += whole * bound[side];
    if (!row) {
      addTo(terms, side >> 1, coefficient);
      return;
    }
    for (let at = 0; at < row.index.length; at++) addTo(terms, row.index[at], coefficient * row.value[at]);
    addTo(atMost, row, coefficient - signOf(side) * weights[k]);
    addTo(above, row, -coefficient / (1 - fraction));
  });
  for (const { side, weight } of knapsack.slacks) {
    if (side >= 2 * columns) addTo(atMost, rows[(side >> 1) - columns], -signOf(side) * slackFactor * weight);
  }
  for (const [row, multiplier] of atMost) addTo(above, row, multiplier);
  equation.index.forEach((variable: number, k: number): void => {
    if (variable >= columns) addTo(above, rows[variable - columns], slackFactor * equation.value[k]);
  });
  return {
    terms,
    limit,
    atMost: { weight: 1, multipliers: atMost },
    above: { weight: fraction / (1 - fraction), multipliers: above },
  };
}
