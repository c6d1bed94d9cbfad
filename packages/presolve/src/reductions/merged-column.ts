import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC } from "@pivotkit/core";
import type { Restoration } from "../restoration.js";
import type { Workspace } from "../workspace.js";

/**
 * Removes a column that is `factor` times another variable's, cost included. The kept variable then stands
 * for kept + factor·column. It is a row's logical where the column is a slack, or else a parallel column.
 */
export function mergeColumn(workspace: Workspace, column: number, kept: number, factor: number): void {
  const { lower, upper, journal } = workspace;
  journal.write(lower[kept], upper[kept]);
  journal.write(lower[column], upper[column]);
  journal.write(kept, column);
  journal.write(factor, 0);
  journal.steps.push(undoMergedColumn);
  const low = factor * (factor > 0 ? lower[column] : upper[column]);
  const high = factor * (factor > 0 ? upper[column] : lower[column]);
  workspace.absorb(kept, Math.abs(low));
  workspace.absorb(kept, Math.abs(high));
  workspace.absorb(kept, Math.abs(factor) * workspace.magnitude[column]);
  workspace.moveBounds(kept, low, high);
  workspace.removeColumn(column);
}

/** The bound that a variable rests on when nothing presses it. */
export function restingStatus(
  lower: number,
  upper: number,
): typeof AT_LOWER | typeof AT_UPPER | typeof AT_ZERO {
  if (lower === -Infinity && upper === Infinity) return AT_ZERO;
  return Math.abs(lower) <= Math.abs(upper) ? AT_LOWER : AT_UPPER;
}

export function valueAt(status: number, lower: number, upper: number): number {
  return status === AT_ZERO ? 0 : status === AT_LOWER ? lower : upper;
}

/** Splits the sum so that one of the two is basic if the sum was, and neither if it was not. */
function undoMergedColumn(restoration: Restoration): void {
  const { value, dual, status } = restoration;
  restoration.read();
  const factor = restoration.read();
  const column = restoration.readIndex();
  const kept = restoration.readIndex();
  const upper = restoration.readBound();
  const lower = restoration.readBound();
  const keptUpper = restoration.readBound();
  const keptLower = restoration.readBound();
  const sum = value[kept];
  const side = restoration.cargo === "ray" || restoration.cargo === "point" ? BASIC : status[kept];
  dual[column] = factor * dual[kept];

  if (side === AT_LOWER || side === AT_UPPER)
    status[column] = (side === AT_LOWER) === factor > 0 ? AT_LOWER : AT_UPPER;
  else status[column] = restingStatus(lower, upper);
  value[column] = valueAt(status[column], lower, upper);
  if (side !== BASIC) {
    if (side === AT_ZERO) status[kept] = restingStatus(keptLower, keptUpper);
    value[kept] = valueAt(status[kept], keptLower, keptUpper);
    return;
  }
  value[kept] = sum - factor * value[column];
  // An equation's logical must stay out of the basis: an earlier elimination may yet give it a dual.
  if (keptLower < keptUpper && value[kept] >= keptLower && value[kept] <= keptUpper) return;
  status[kept] = value[kept] > keptUpper ? AT_UPPER : AT_LOWER;
  value[kept] = valueAt(status[kept], keptLower, keptUpper);
  status[column] = BASIC;
  value[column] = (sum - value[kept]) / factor;
}
