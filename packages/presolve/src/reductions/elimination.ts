import { NONE } from "../linked-matrix.js";
import type { Restoration } from "../restoration.js";
import { CANCELLED_ENTRY, difference } from "../tolerances.js";
import type { Workspace } from "../workspace.js";
import { mergeColumn } from "./merged-column.js";

/**
 * Removes the pivot's column by means of the pivot's row, an equation. Multiples of the equation clear the
 * column from the objective and the other rows; that leaves it a slack, whose bounds pass to the row.
 */
export function eliminate(workspace: Workspace, pivot: number): void {
  const { matrix, journal, cost } = workspace;
  const equation = matrix.row[pivot];
  const column = matrix.column[pivot];
  const pivotValue = matrix.value[pivot];
  const others = matrix.length[column] - 1;
  for (let k = matrix.first[column], next = NONE; k !== NONE; k = next) {
    next = matrix.nextInColumn[k];
    if (k === pivot) continue;
    const row = matrix.row[k];
    const multiple = matrix.value[k] / pivotValue;
    journal.write(row, multiple);
    matrix.remove(k);
    subtractEquation(workspace, row, multiple, pivot);
  }
  const costMultiple = cost[column] / pivotValue;
  for (let k = matrix.first[equation]; k !== NONE; k = matrix.nextInRow[k]) {
    const other = matrix.column[k];
    cost[other] = difference(cost[other], costMultiple * matrix.value[k]);
    workspace.touchColumn(other);
  }
  workspace.spend(matrix.length[equation]);
  workspace.offset += costMultiple * workspace.lower[equation];
  journal.write(costMultiple, workspace.lower[equation]);
  journal.write(equation, others);
  journal.steps.push(undoElimination);
  mergeColumn(workspace, column, equation, -pivotValue);
}

function subtractEquation(workspace: Workspace, row: number, multiple: number, pivot: number): void {
  const { matrix } = workspace;
  const { value, length } = matrix;
  const equation = matrix.row[pivot];
  for (let k = matrix.first[equation]; k !== NONE; k = matrix.nextInRow[k]) {
    if (k === pivot) continue;
    const column = matrix.column[k];
    const target = matrix.find(row, column);
    const result = difference(target === NONE ? 0 : value[target], multiple * value[k], CANCELLED_ENTRY);
    workspace.spend(Math.min(length[row], length[column]));
    if (target === NONE) {
      if (result !== 0) matrix.insert(row, column, result);
    } else if (result === 0) matrix.remove(target);
    else value[target] = result;
  }
  workspace.shiftRow(row, multiple, equation);
}

/** Reduced costs are untouched by row operations; only the equation's own dual changes. */
function undoElimination(restoration: Restoration): void {
  const { value, dual } = restoration;
  const others = restoration.readIndex();
  const equation = restoration.readIndex();
  const rightSide = restoration.readBound();
  let equationDual = dual[equation] + restoration.readCost();
  for (let left = others; left > 0; left--) {
    const multiple = restoration.read();
    const row = restoration.readIndex();
    value[row] += multiple * rightSide;
    equationDual -= multiple * dual[row];
  }
  dual[equation] = equationDual;
  restoration.settleFixed(equation);
}

/** Whether the pivot's column stays whole by itself once the equation defines it, or need not. */
export function keepsIntegrality(workspace: Workspace, pivot: number): boolean {
  const { matrix } = workspace;
  const row = matrix.row[pivot];
  if (!workspace.isInteger(matrix.column[pivot])) return true;
  if (!workspace.isFixed(row) || !Number.isInteger(workspace.lower[row] / matrix.value[pivot])) return false;
  workspace.spend(matrix.length[row]);
  for (let k = matrix.first[row]; k !== NONE; k = matrix.nextInRow[k]) {
    if (!workspace.isInteger(matrix.column[k])) return false;
    if (!Number.isInteger(matrix.value[k] / matrix.value[pivot])) return false;
  }
  return true;
}
