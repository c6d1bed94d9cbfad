import { AT_UPPER, AT_ZERO, type NonbasicStatus } from "@pivotkit/core";
import { NONE } from "../linked-matrix.js";
import type { Restoration } from "../restoration.js";
import type { Workspace } from "../workspace.js";

/** Removes a column at one of its bounds. If that bound is missing, the objective falls without end. */
export function fixColumn(workspace: Workspace, column: number, status: NonbasicStatus): void {
  const { matrix, journal, lower, upper, cost } = workspace;
  const value = status === AT_ZERO ? 0 : status === AT_UPPER ? upper[column] : lower[column];
  if (!Number.isFinite(value)) {
    workspace.abandon();
    return;
  }
  workspace.writeLine(column);
  journal.write(cost[column], value);
  journal.write(workspace.isFixed(column) ? 1 : 0, status);
  journal.steps.push(undoFixedColumn);
  lower[column] = value;
  upper[column] = value;
  workspace.offset += cost[column] * value;
  if (value !== 0 || workspace.magnitude[column] !== 0) {
    for (let k = matrix.first[column]; k !== NONE; k = matrix.nextInColumn[k]) {
      workspace.shiftRow(matrix.row[k], matrix.value[k], column);
    }
  }
  workspace.removeColumn(column);
}

function undoFixedColumn(restoration: Restoration): void {
  const { value, dual, status } = restoration;
  const side = restoration.readIndex();
  const wasFixed = restoration.read() === 1;
  const fixedAt = restoration.readBound();
  let reducedCost = restoration.readCost();
  const length = restoration.readIndex();
  const column = restoration.readIndex();
  for (let left = length; left > 0; left--) {
    const entry = restoration.read();
    const row = restoration.readIndex();
    value[row] += entry * fixedAt;
    reducedCost -= entry * dual[row];
  }
  value[column] = fixedAt;
  dual[column] = reducedCost;
  status[column] = side;
  if (wasFixed) restoration.settleFixed(column);
}
