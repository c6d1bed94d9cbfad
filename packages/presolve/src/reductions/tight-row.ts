import { AT_LOWER, AT_UPPER, BASIC } from "@pivotkit/core";
import type { Restoration } from "../restoration.js";
import type { Workspace } from "../workspace.js";

/** Makes an equation of a row whose dual is known to have the sign that one of its bounds asks for. */
export function tightenRow(workspace: Workspace, row: number, atLower: boolean): void {
  const { lower, upper, journal } = workspace;
  const bound = atLower ? lower[row] : upper[row];
  lower[row] = bound;
  upper[row] = bound;
  journal.write(row, atLower ? AT_LOWER : AT_UPPER);
  journal.steps.push(undoTightRow);
}

function undoTightRow(restoration: Restoration): void {
  const side = restoration.readIndex();
  const row = restoration.readIndex();
  if (restoration.status[row] !== BASIC) restoration.status[row] = side;
}
