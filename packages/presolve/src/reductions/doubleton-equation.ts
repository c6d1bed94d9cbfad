import { PIVOT_THRESHOLD } from "../tolerances.js";
import type { Workspace } from "../workspace.js";
import { eliminate, keepsIntegrality } from "./elimination.js";

/**
 * Eliminates one column of an equation in two, the shorter where that is safe. The row is left a singleton,
 * which then hands the column's bounds to the other.
 */
export function reduceDoubleton(workspace: Workspace, row: number): void {
  const { first, nextInRow, column, length } = workspace.matrix;
  const one = first[row];
  const other = nextInRow[one];
  const shorter = length[column[one]] <= length[column[other]] ? one : other;
  const longer = one + other - shorter;
  if (canPivot(workspace, shorter, longer)) eliminate(workspace, shorter);
  else if (canPivot(workspace, longer, shorter)) eliminate(workspace, longer);
}

function canPivot(workspace: Workspace, pivot: number, other: number): boolean {
  const { value } = workspace.matrix;
  return (
    Math.abs(value[pivot]) >= PIVOT_THRESHOLD * Math.abs(value[other]) && keepsIntegrality(workspace, pivot)
  );
}
