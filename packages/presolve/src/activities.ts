// The range that the columns' bounds leave to each row's activity, and the bounds that it implies in turn.
// A reach is how far something can go in a direction of ±1: its upper bound, or minus its lower.
import { allowance } from "./tolerances.js";
import { bound, spend, type Workspace } from "./workspace.js";

/** A changed row longer than this is measured once a round, not each time that a column asks about it. */
const LONGEST_MEASURED_ON_DEMAND = 50;

/** Where the workspace keeps one end of a row's range. */
export function endOf(workspace: Workspace, row: number, direction: number): number {
  return 2 * (row - workspace.columns) + (direction > 0 ? 1 : 0);
}

/** A changed row is summed afresh rather than updated, so that round-off cannot pile up. */
export function measure(workspace: Workspace, row: number): void {
  const { next, crossing, value, length, lower, upper, measured, sums, sizes, infinities } = workspace;
  if (measured[row]) return;
  measured[row] = 1;
  spend(workspace, length[row]);
  let least = 0;
  let leastSize = 0;
  let leastInfinities = 0;
  let greatest = 0;
  let greatestSize = 0;
  let greatestInfinities = 0;
  // An end with two infinite terms implies nothing.
  for (let k = next[row]; k !== row && (leastInfinities < 2 || greatestInfinities < 2); k = next[k]) {
    const atLower = value[k] * lower[crossing[k]];
    const atUpper = value[k] * upper[crossing[k]];
    const low = value[k] > 0 ? atLower : atUpper;
    const high = value[k] > 0 ? atUpper : atLower;
    if (low > -Infinity) {
      least += low;
      leastSize += Math.abs(low);
    } else leastInfinities++;
    if (high < Infinity) {
      greatest += high;
      greatestSize += Math.abs(high);
    } else greatestInfinities++;
  }
  const end = endOf(workspace, row, -1);
  sums[end] = least;
  sizes[end] = leastSize;
  infinities[end] = leastInfinities;
  sums[end + 1] = greatest;
  sizes[end + 1] = greatestSize;
  infinities[end + 1] = greatestInfinities;
}

/**
 * The reach that a row leaves to a column, less the round-off to be forgiven; infinite if it gives none to be
 * trusted. `k` is their entry's node in the column.
 */
export function impliedReach(workspace: Workspace, k: number, direction: number): number {
  const { crossing, value, length, measured } = workspace;
  const row = crossing[k];
  const entry = value[k];
  const limit = bound(workspace, row, direction * entry);
  if (!Number.isFinite(limit)) return Infinity;
  if (length[row] <= LONGEST_MEASURED_ON_DEMAND) measure(workspace, row);
  const end = endOf(workspace, row, -direction * entry);
  const ownTerm = entry * bound(workspace, crossing[k ^ 1], -direction);
  const isSummed = Number.isFinite(ownTerm);
  if (!measured[row] || workspace.infinities[end] > (isSummed ? 0 : 1)) return Infinity;
  const forgiven = allowance(Math.max(workspace.sizes[end], Math.abs(limit)));
  if (forgiven < 0) return Infinity;
  const others = workspace.sums[end] - (isSummed ? ownTerm : 0);
  // What is forgiven in the row comes back divided by the entry in the column.
  return (direction * (limit - others)) / entry - forgiven / Math.max(1, Math.abs(entry));
}
