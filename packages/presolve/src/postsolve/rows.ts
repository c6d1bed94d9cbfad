// Undoes the steps on rows.
import { BASIC } from "@pivotkit/core";
import { NONE } from "../linked-matrix.js";
import { statusAt, statusOfMultiple } from "../sides.js";
import type { BindingRow, DroppedRow, ParallelRow, RewrittenRow } from "../steps.js";
import type { Restoration } from "./restoration.js";

/** Whether a status is that of a bound among these bits. */
function restsOn(status: number, bounds: number): boolean {
  return (status === statusAt(-1) || status === statusAt(1)) && (status & bounds) !== 0;
}

/**
 * The row comes back basic, unless a column rests on a bound that it passed on: then it is really the row that binds.
 * The column that presses hardest hands its reduced cost to the row, which lifts the others off too.
 */
export function undoDroppedRow(
  { workspace, point, dual, status }: Restoration,
  { row, passed }: DroppedRow,
): void {
  const { next, crossing, value } = workspace.matrix;
  let entering = NONE;
  for (let k = next[row]; k !== row; k = next[k]) {
    const column = crossing[k];
    const rowStatus = statusOfMultiple(status[column], value[k]);
    point[row] += value[k] * point[column];
    if (!restsOn(rowStatus, passed)) continue;
    status[column] = statusOfMultiple(status[column], -1);
    if (Math.abs(dual[column] / value[k]) < Math.abs(dual[row])) continue;
    entering = k;
    dual[row] = dual[column] / value[k];
    status[row] = rowStatus;
  }
  if (entering === NONE) return;
  for (let k = next[row]; k !== row; k = next[k]) dual[crossing[k]] -= value[k] * dual[row];
  dual[crossing[entering]] = 0;
  status[crossing[entering]] = BASIC;
}

/** If the twin rests on a bound that came from the row, the row takes its place and its dual. */
export function undoParallelRow(
  { workspace, point, dual, status }: Restoration,
  { row, twin, factor, passed }: ParallelRow,
): void {
  const { next, crossing, value } = workspace.matrix;
  // The twin may have been rewritten since, so its activity says nothing about this row's.
  for (let k = next[row]; k !== row; k = next[k]) point[row] += value[k] * point[crossing[k]];
  if (!restsOn(status[twin], passed)) return;
  status[row] = statusOfMultiple(status[twin], factor);
  dual[row] = dual[twin] / factor;
  status[twin] = BASIC;
  dual[twin] = 0;
}

export function undoBindingRow({ status }: Restoration, { row, direction }: BindingRow): void {
  if (status[row] !== BASIC) status[row] = statusAt(direction);
}

export function undoRewrittenRow({ point }: Restoration, { row, columns, entries }: RewrittenRow): void {
  point[row] = 0;
  for (let k = 0; k < columns.length; k++) point[row] += entries[k] * point[columns[k]];
}
