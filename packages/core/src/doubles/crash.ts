// A triangular crash basis (after Bixby, 1992). An equation's logical is fixed, so it has to leave the basis
// sooner or later. Putting a column in its place at the start saves that pivot.
import { bytes } from "@pivotkit/model";
import { AT_LOWER, BASIC } from "../basis.js";
import type { With } from "../state/parts.js";

/** A column takes a row only with an entry at least this share of its largest. */
const PIVOT_SHARE = 0.5;

/** Columns longer than this count as equally long. */
const LONGEST = 15;

/**
 * Statuses that improve on the slack basis. Without `withCosts`, only free columns and those of no cost are taken,
 * which leaves the reduced costs much as they were.
 */
export function crash(
  { form, heading }: With<number, "form" | "heading">,
  withCosts: boolean,
): Uint8Array | undefined {
  const { matrix, cost, lower, upper } = form;
  const { rows, firstLogical, start, index, value } = matrix;
  // A row is closed once a chosen column has an entry in it, which keeps the basis triangular.
  const open = bytes(rows);
  for (let i = 0; i < rows; i++) open[i] = +(lower[firstLogical + i] === upper[firstLogical + i]);
  if (!open.includes(1)) return undefined;
  const status = heading.status.slice();
  // Free columns are tried first, then those with one bound, and within each the sparsest.
  const byRank: number[][] = [];
  for (let j = 0; j < firstLogical; j++) {
    const bounds = +(lower[j] > -Infinity) + +(upper[j] < Infinity);
    if (lower[j] === upper[j] || (cost[j] !== 0 && !withCosts && bounds > 0)) continue;
    const rank = bounds * (LONGEST + 1) + Math.min(start[j + 1] - start[j], LONGEST);
    byRank[rank] ??= [];
    byRank[rank].push(j);
  }
  for (const columns of byRank) {
    for (const j of columns ?? []) {
      let largest = 0;
      let pivot = 0;
      let row = -1;
      for (let k = start[j], end = start[j + 1]; k < end; k++) {
        const size = Math.abs(value[k]);
        if (size > largest) largest = size;
        if (size > pivot && open[index[k]]) {
          pivot = size;
          row = index[k];
        }
      }
      if (row < 0 || pivot < PIVOT_SHARE * largest) continue;
      for (let k = start[j], end = start[j + 1]; k < end; k++) open[index[k]] = 0;
      status[j] = BASIC;
      status[firstLogical + row] = AT_LOWER;
    }
  }
  return status;
}
