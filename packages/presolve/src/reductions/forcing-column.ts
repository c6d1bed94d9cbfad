import { AT_LOWER, AT_UPPER, BASIC } from "@pivotkit/core";
import { NONE } from "../linked-matrix.js";
import type { Restoration } from "../restoration.js";
import type { Workspace } from "../workspace.js";
import { restingStatus, valueAt } from "./merged-column.js";
import { restoreRow } from "./redundant-row.js";

/**
 * Removes a column with all its rows, where it can meet each of them at no cost by moving far enough in
 * `direction` (1 or −1).
 */
export function releaseRows(workspace: Workspace, column: number, direction: number): void {
  const { matrix, journal, lower, upper } = workspace;
  const length = matrix.length[column];
  for (let k = matrix.first[column]; k !== NONE; k = matrix.nextInColumn[k]) {
    const row = matrix.row[k];
    journal.write(matrix.value[k], direction * matrix.value[k] > 0 ? lower[row] : upper[row]);
    matrix.remove(k);
    workspace.writeLine(row);
    workspace.removeRow(row);
  }
  journal.write(lower[column], upper[column]);
  journal.write(direction, length);
  workspace.writeLine(column);
  journal.steps.push(undoForcingColumn);
  workspace.removeColumn(column);
}

/** The column moves only as far as its most demanding row needs, and that row leaves the basis. */
function undoForcingColumn(restoration: Restoration): void {
  const { value, dual, status } = restoration;
  restoration.read();
  const column = restoration.readIndex();
  const length = restoration.readIndex();
  const direction = restoration.read();
  const upper = restoration.readBound();
  const lower = restoration.readBound();
  status[column] = restingStatus(lower, upper);
  value[column] = valueAt(status[column], lower, upper);
  dual[column] = 0;
  const entries: [row: number, entry: number][] = [];
  let binding = NONE;
  for (let position = 0; position < length; position++) {
    const row = restoreRow(restoration);
    const bound = restoration.readBound();
    const entry = restoration.read();
    const needed = (bound - value[row]) / entry;
    entries.push([row, entry]);
    if (direction * needed > direction * value[column]) {
      value[column] = needed;
      binding = position;
    }
  }
  for (const [row, entry] of entries) value[row] += entry * value[column];
  if (binding === NONE) return;
  const [row, entry] = entries[binding];
  status[row] = direction * entry > 0 ? AT_LOWER : AT_UPPER;
  status[column] = BASIC;
}
