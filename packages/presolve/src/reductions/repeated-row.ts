import { AT_LOWER, AT_UPPER, BASIC } from "@pivotkit/core";
import type { Restoration } from "../restoration.js";
import { allowance, WHOLE_TOLERANCE } from "../tolerances.js";
import type { Workspace } from "../workspace.js";

/** Which bounds of the kept variable came from the row. */
const GAVE_LOWER = 1;
const GAVE_UPPER = 2;

/**
 * Removes a row whose activity is `factor` times another variable, which takes over its bounds. That
 * variable is a column for a singleton row, and a logical for a parallel row.
 */
export function foldRow(workspace: Workspace, row: number, kept: number, factor: number): void {
  const { lower, upper, magnitude, journal } = workspace;
  let low = (factor > 0 ? lower[row] : upper[row]) / factor;
  let high = (factor > 0 ? upper[row] : lower[row]) / factor;
  if (workspace.isInteger(kept)) {
    const forgiven = WHOLE_TOLERANCE / Math.max(1, Math.abs(factor));
    low = Math.ceil(low - forgiven);
    high = Math.floor(high + forgiven);
  }
  const gave = (low > lower[kept] ? GAVE_LOWER : 0) | (high < upper[kept] ? GAVE_UPPER : 0);
  if (gave !== 0) {
    workspace.absorb(kept, magnitude[row] / Math.abs(factor));
    low = Math.max(low, lower[kept]);
    high = Math.min(high, upper[kept]);
    // Bounds that meet but for round-off are set to the one that was there before.
    const meeting = gave === GAVE_LOWER ? high : low;
    const forgiven = allowance(Math.max(Math.abs(meeting), magnitude[kept])) / Math.max(1, Math.abs(factor));
    const meet = Number.isFinite(meeting) && Math.abs(high - low) <= forgiven;
    if ((low > high && !meet) || low === Infinity || high === -Infinity) {
      workspace.abandon();
      return;
    }
    // Adding zero turns −0 into 0.
    lower[kept] = (meet ? meeting : low) + 0;
    upper[kept] = (meet ? meeting : high) + 0;
  }
  journal.write(row, kept);
  journal.write(factor, gave);
  journal.steps.push(undoFoldedRow);
  workspace.removeRow(row);
  if (gave !== 0) workspace.touchBounds(kept);
}

/** If the kept variable rests on a bound that came from the row, it is really the row that binds. */
function undoFoldedRow(restoration: Restoration): void {
  const { value, dual, status } = restoration;
  const gave = restoration.readIndex();
  const factor = restoration.read();
  const kept = restoration.readIndex();
  const row = restoration.readIndex();
  const side = status[kept];
  value[row] = factor * value[kept];
  if ((side === AT_LOWER && gave & GAVE_LOWER) || (side === AT_UPPER && gave & GAVE_UPPER)) {
    dual[row] = dual[kept] / factor;
    status[row] = (side === AT_LOWER) === factor > 0 ? AT_LOWER : AT_UPPER;
    dual[kept] = 0;
    status[kept] = BASIC;
  } else {
    dual[row] = 0;
    status[row] = BASIC;
  }
}
