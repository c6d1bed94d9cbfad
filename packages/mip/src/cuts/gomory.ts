import type { State } from "../state.js";
import type { Rounder } from "./rounder.js";

const LEAST_FRACTION = 0.01;
/** Multipliers that span more than this give cuts that are not worth their risk. */
const WIDEST_SPREAD = 1e7;
/** After this many rows in a row without a cut, the rest are likely to be too dense as well. */
const MOST_MISSES = 10;

/**
 * Rounds the tableau rows of the most fractional basic variables. Only the multipliers come from the solver:
 * each sum is formed anew from the rows, so an inaccurate factorisation cannot make a cut invalid.
 */
export function separateGomory({ lp, domain, control }: State, rounder: Rounder, most: number): void {
  const { solver, values, columns, rows } = lp;
  const sources: { position: number; score: number }[] = [];
  for (let position = 0; position < rows.length; position++) {
    const variable = solver.basicVariable(position);
    const fraction = Math.abs(values[variable] - Math.round(values[variable]));
    const whole = variable < columns ? domain.integer[variable] : rows[variable - columns].whole;
    if (whole && fraction > LEAST_FRACTION)
      sources.push({ position, score: fraction + 0.1 * control.random() });
  }
  let misses = 0;
  for (const { position } of sources.sort((a, b) => b.score - a.score).slice(0, most)) {
    control.poll();
    const { count, index, value } = solver.row(position);
    const basic = solver.basicVariable(position);
    let [smallest, largest] = [Infinity, 0];
    rounder.sum.clear();
    if (basic >= columns) rounder.addRow(basic - columns, -1);
    for (let k = 0; k < count; k++) {
      const row = index[k] - columns;
      const size = row < 0 ? 0 : Math.abs(value[index[k]]) * rows[row].norm;
      if (size < 1e-10) continue;
      [smallest, largest] = [Math.min(smallest, size), Math.max(largest, size)];
      rounder.addRow(row, -value[index[k]]);
    }
    if (largest > WIDEST_SPREAD * smallest) continue;
    misses = rounder.round(control.random() < 0.5 ? 1 : -1, true, false) ? 0 : misses + 1;
    if (misses >= MOST_MISSES) break;
  }
}
