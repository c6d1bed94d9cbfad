// Gomory's mixed-integer cuts: the rounding of the tableau's rows for the most fractional basic variables. Only the
// multipliers come from the solver. Each sum is formed anew from the rows, so an inaccurate factorisation cannot make a
// cut invalid.
import { indices } from "@pivotkit/model";
import { distanceToWhole, ranked } from "../numbers.js";
import type { Separator, SeparatorView } from "../plugins/types.js";
import { normOf } from "../rows.js";
import { LEAST_FRACTION, roundKnapsack } from "./mir.js";
import { Rounder } from "./rounder.js";

const MOST_TABLEAU_ROWS = 100;
/** A row whose multiple is shorter than this is left out of a sum. */
const SMALLEST_MULTIPLE = 1e-10;
/** Multiples that span more than this give cuts that trouble the relaxation. */
const WIDEST_SPREAD = 1e7;
/** After this many tableau rows in a row without a cut, the rest are likely to be too dense as well. */
const MOST_MISSES = 10;
/** Fractions that differ by less than this are taken in a random order, so that rounds differ. */
const ORDER_NOISE = 0.1;

function roundTableau(view: SeparatorView): void {
  const rounder = new Rounder(view);
  const { rows, values, isWhole } = rounder;
  const fraction = (variable: number): number => isWhole[variable] * distanceToWhole(values[variable]);
  const fractional = indices(values.length).filter(
    (variable: number): boolean => fraction(variable) > LEAST_FRACTION,
  );
  const order = ranked(
    fractional,
    (variable: number): number => fraction(variable) + ORDER_NOISE * view.random(),
  );
  const norms = rows.map(normOf);
  let misses = 0;
  for (const variable of order.slice(0, MOST_TABLEAU_ROWS)) {
    if (misses >= MOST_MISSES || view.workLeft <= 0) return;
    const multipliers = view.multipliers(variable);
    if (!multipliers) continue;
    const sign = view.random() < 0.5 ? 1 : -1;
    let smallest = Infinity;
    let largest = 0;
    multipliers.index.forEach((row: number, k: number): void => {
      const size = Math.abs(multipliers.value[k]) * norms[row];
      if (size < SMALLEST_MULTIPLE) return;
      smallest = Math.min(smallest, size);
      largest = Math.max(largest, size);
      rounder.addEquation(row, sign * multipliers.value[k]);
    });
    const sum = rounder.sum.take();
    if (largest > WIDEST_SPREAD * smallest) continue;
    misses = rounder.round(sum, [roundKnapsack]) ? 0 : misses + 1;
  }
}

export const gomory: Separator = {
  name: "gomory",
  start: (view: SeparatorView) => ({ separate: (): void => roundTableau(view) }),
};
