import { BASIC } from "@pivotkit/core";
import type { Restoration } from "../restoration.js";
import type { Workspace } from "../workspace.js";

/** Removes a row that the rest of the problem implies. It comes back basic, with a dual of zero. */
export function dropRow(workspace: Workspace, row: number): void {
  workspace.writeLine(row);
  workspace.journal.steps.push(restoreRow);
  workspace.removeRow(row);
}

/** Reads a row's entries from the journal and sums its activity. Gives the row. */
export function restoreRow(restoration: Restoration): number {
  const { value } = restoration;
  const length = restoration.readIndex();
  const row = restoration.readIndex();
  let activity = 0;
  for (let left = length; left > 0; left--) activity += restoration.read() * value[restoration.readIndex()];
  value[row] = activity;
  restoration.dual[row] = 0;
  restoration.status[row] = BASIC;
  return row;
}
