import { AT_LOWER, AT_UPPER } from "@pivotkit/core";
import { NONE } from "../linked-matrix.js";
import type { Workspace } from "../workspace.js";
import { fixColumn } from "./fixed-column.js";
import { releaseRows } from "./forcing-column.js";
import { restingStatus } from "./merged-column.js";

/** Removes a column that no row stops from moving the way its cost prefers. An empty column is one. */
export function reduceUnlocked(workspace: Workspace, column: number): void {
  const { lower, upper } = workspace;
  const { first, length, row, value, nextInColumn } = workspace.matrix;
  const cost = workspace.cost[column];
  let canFall = cost >= 0;
  let canRise = cost <= 0;
  for (let k = first[column]; k !== NONE && (canFall || canRise); k = nextInColumn[k]) {
    const hasLower = lower[row[k]] > -Infinity;
    const hasUpper = upper[row[k]] < Infinity;
    if (value[k] > 0 ? hasLower : hasUpper) canFall = false;
    if (value[k] > 0 ? hasUpper : hasLower) canRise = false;
  }
  workspace.spend(length[column] + 1);
  if (canFall && canRise) fixColumn(workspace, column, restingStatus(lower[column], upper[column]));
  else if (canFall || canRise) {
    const bound = canFall ? lower[column] : upper[column];
    if (cost !== 0 || Number.isFinite(bound)) fixColumn(workspace, column, canFall ? AT_LOWER : AT_UPPER);
    else if (!workspace.isInteger(column)) releaseRows(workspace, column, canFall ? -1 : 1);
  }
}
