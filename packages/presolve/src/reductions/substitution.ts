import type { Activities } from "../activities.js";
import { NONE } from "../linked-matrix.js";
import { PIVOT_THRESHOLD } from "../tolerances.js";
import type { Workspace } from "../workspace.js";
import { eliminate, keepsIntegrality } from "./elimination.js";
import { dropRow } from "./redundant-row.js";
import { tightenRow } from "./tight-row.js";

/** The number of entries by which one substitution may grow the matrix. */
const MOST_GROWTH = 10;

/** Fill is not counted, and the pivot refused, where more entries than this would be updated. */
const MOST_UPDATES = 200;

/**
 * Removes a free or implied free column along with a row that defines it, if the matrix grows but
 * little. That row is an equation, or else the only row that stops the column from moving the
 * way its cost prefers, and so may be taken to bind.
 */
export function substitute(workspace: Workspace, activities: Activities, column: number): void {
  const { matrix, lower, upper, cost } = workspace;
  const { row, value, length } = matrix;
  let blockingFall = NONE;
  let blockingRise = NONE;
  let fallLocks = 0;
  let riseLocks = 0;
  let pivot = NONE;
  for (let k = matrix.first[column]; k !== NONE; k = matrix.nextInColumn[k]) {
    const low = lower[row[k]];
    const high = upper[row[k]];
    if (low === high && (pivot === NONE || length[row[k]] < length[row[pivot]])) pivot = k;
    if (value[k] > 0 ? low > -Infinity : high < Infinity) {
      fallLocks++;
      blockingFall = k;
    }
    if (value[k] > 0 ? high < Infinity : low > -Infinity) {
      riseLocks++;
      blockingRise = k;
    }
  }
  workspace.spend(length[column]);
  const falls = fallLocks === 1 && cost[column] >= 0;
  if (pivot === NONE && falls) pivot = blockingFall;
  else if (pivot === NONE && riseLocks === 1 && cost[column] <= 0) pivot = blockingRise;
  if (pivot === NONE) return;

  const pivotRow = row[pivot];
  if ((length[pivotRow] - 1) * (length[column] - 1) > MOST_UPDATES) return;
  const isEquation = workspace.isFixed(pivotRow);
  if (!activities.implies(column, isEquation || falls, isEquation || !falls)) return;
  const isFree = isEquation || activities.implies(column, !falls, falls);
  if (!isFree && length[column] > 1 && length[pivotRow] > 2) return;
  if (!isSafePivot(workspace, pivot) || !fillFits(workspace, pivot)) return;
  if (!isEquation) {
    // The implied bound goes, or the column could rest on it and leave the row a dual of the wrong sign.
    if (falls) lower[column] = -Infinity;
    else upper[column] = Infinity;
    tightenRow(workspace, pivotRow, falls === value[pivot] > 0);
  }
  eliminate(workspace, pivot);
  if (isFree) dropRow(workspace, pivotRow);
}

export function isSafePivot(workspace: Workspace, pivot: number): boolean {
  const { first, row, value, length, nextInRow } = workspace.matrix;
  const largestAllowed = Math.abs(value[pivot]) / PIVOT_THRESHOLD;
  workspace.spend(length[row[pivot]]);
  for (let k = first[row[pivot]]; k !== NONE; k = nextInRow[k]) {
    if (Math.abs(value[k]) > largestAllowed) return false;
  }
  return keepsIntegrality(workspace, pivot);
}

function fillFits(workspace: Workspace, pivot: number): boolean {
  const { matrix } = workspace;
  const { first, row, column, length } = matrix;
  const rowLength = length[row[pivot]];
  const columnLength = length[column[pivot]];
  // The pivot's row and column go, but the row only after the fill has come.
  let spare = Math.min(MOST_GROWTH + rowLength + columnLength - 1, matrix.room);
  if ((rowLength - 1) * (columnLength - 1) <= spare) return true;
  for (let down = first[column[pivot]]; down !== NONE; down = matrix.nextInColumn[down]) {
    if (down === pivot) continue;
    for (let across = first[row[pivot]]; across !== NONE; across = matrix.nextInRow[across]) {
      if (across === pivot) continue;
      workspace.spend(Math.min(length[row[down]], length[column[across]]));
      if (matrix.find(row[down], column[across]) === NONE && --spare < 0) return false;
    }
  }
  return true;
}
