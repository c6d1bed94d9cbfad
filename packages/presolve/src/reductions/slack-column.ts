import type { Workspace } from "../workspace.js";
import { eliminate, keepsIntegrality } from "./elimination.js";
import { mergeColumn } from "./merged-column.js";
import { dropRow } from "./redundant-row.js";
import { isSafePivot } from "./substitution.js";

/** Lets a row's logical do the work of a singleton column, if the row is an equation or the column has no cost. */
export function reduceSlack(workspace: Workspace, column: number): void {
  const { matrix, lower, upper } = workspace;
  const entry = matrix.first[column];
  const row = matrix.row[entry];
  if (workspace.cost[column] === 0) {
    if (!keepsIntegrality(workspace, entry)) return;
    const wasEquation = workspace.isFixed(row);
    const sides = Number(lower[row] > -Infinity) + Number(upper[row] < Infinity);
    mergeColumn(workspace, column, row, -matrix.value[entry]);
    const sidesLeft = Number(lower[row] > -Infinity) + Number(upper[row] < Infinity);
    if (wasEquation || sidesLeft < sides) workspace.touchBounds(row);
  } else if (workspace.isFixed(row) && isSafePivot(workspace, entry)) eliminate(workspace, entry);
  if (lower[row] === -Infinity && upper[row] === Infinity) dropRow(workspace, row);
}
