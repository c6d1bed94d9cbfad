import { AT_LOWER, AT_UPPER, BASIC } from "@pivotkit/core";
import { NONE } from "../linked-matrix.js";
import type { Restoration } from "../restoration.js";
import { MOST_FORGIVEN } from "../tolerances.js";
import type { Workspace } from "../workspace.js";
import { fixColumn } from "./fixed-column.js";
import { restoreRow } from "./redundant-row.js";

/** Whether the room that round-off leaves in a row is as small in the units of each of its columns. */
export function isSharp({ matrix }: Workspace, row: number, room: number): boolean {
  for (let k = matrix.first[row]; k !== NONE && room > 0; k = matrix.nextInRow[k]) {
    if (room > MOST_FORGIVEN * Math.abs(matrix.value[k])) return false;
  }
  return true;
}

/**
 * Removes a row that can only just be met, with all its columns. `sign` is 1 where the greatest activity is
 * the row's lower bound, and −1 where the least is its upper.
 */
export function forceRow(workspace: Workspace, row: number, sign: number): void {
  const { matrix, journal } = workspace;
  const firstEntry = matrix.first[row];
  workspace.writeLine(row);
  journal.write(matrix.length[row], sign);
  journal.steps.push(undoForcingRow);
  workspace.removeRow(row);
  for (let k = firstEntry; k !== NONE; k = matrix.nextInRow[k]) {
    fixColumn(workspace, matrix.column[k], sign * matrix.value[k] > 0 ? AT_UPPER : AT_LOWER);
  }
}

/** The row takes the smallest dual that gives every column's reduced cost the sign of its bound. */
function undoForcingRow(restoration: Restoration): void {
  const { dual, status } = restoration;
  const sign = restoration.read();
  const length = restoration.readIndex();
  const row = restoreRow(restoration);
  let rowDual = 0;
  let entering = NONE;
  restoration.reread(2 * length);
  for (let left = length; left > 0; left--) {
    const entry = restoration.read();
    const column = restoration.readIndex();
    status[column] = sign * entry > 0 ? AT_UPPER : AT_LOWER;
    if (sign * (dual[column] / entry) > sign * rowDual) {
      rowDual = dual[column] / entry;
      entering = column;
    }
  }
  if (entering === NONE) return;
  restoration.reread(2 * length);
  for (let left = length; left > 0; left--) {
    const entry = restoration.read();
    dual[restoration.readIndex()] -= entry * rowDual;
  }
  dual[entering] = 0;
  status[entering] = BASIC;
  dual[row] = rowDual;
  status[row] = sign > 0 ? AT_LOWER : AT_UPPER;
}
