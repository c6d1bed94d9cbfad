import { AT_LOWER, AT_UPPER } from "@pivotkit/core";
import { doubles, integers } from "@pivotkit/model";
import { NONE } from "../linked-matrix.js";
import { difference } from "../tolerances.js";
import type { Workspace } from "../workspace.js";
import { fixColumn } from "./fixed-column.js";
import { tightenRow } from "./tight-row.js";

/** Bounds on the rows' duals, by row from zero, with the singleton column that gave each or `NONE`. */
interface DualBounds {
  readonly low: Float64Array;
  readonly high: Float64Array;
  readonly lowSource: Int32Array;
  readonly highSource: Int32Array;
}

/**
 * A singleton column that lacks a bound has a reduced cost of known sign, which bounds its row's dual. Rows
 * whose dual cannot be zero become equations, and columns whose reduced cost cannot change sign are fixed.
 */
export function reduceByDualBounds(workspace: Workspace): void {
  const bounds = findDualBounds(workspace);
  if (bounds === undefined) return;
  const { columns, variables, removed, lower, upper } = workspace;
  for (let column = 0; column < columns && !workspace.stopped; column++) {
    workspace.spend(workspace.matrix.length[column] + 1);
    if (!removed[column]) fixIfDominated(workspace, bounds, column);
  }
  for (let row = columns; row < variables && !workspace.stopped; row++) {
    const atLower = bounds.low[row - columns] > 0;
    if (removed[row] || workspace.isFixed(row) || !(atLower || bounds.high[row - columns] < 0)) continue;
    if (!Number.isFinite(atLower ? lower[row] : upper[row])) workspace.abandon();
    else {
      tightenRow(workspace, row, atLower);
      workspace.touchBounds(row);
    }
  }
}

function findDualBounds(workspace: Workspace): DualBounds | undefined {
  const { columns, variables, matrix, lower, upper, cost } = workspace;
  let bounds: DualBounds | undefined;
  for (let column = 0; column < columns; column++) {
    if (matrix.length[column] !== 1 || workspace.isInteger(column)) continue;
    if (lower[column] > -Infinity && upper[column] < Infinity) continue;
    bounds ??= signBounds(workspace);
    const entry = matrix.value[matrix.first[column]];
    const i = matrix.row[matrix.first[column]] - columns;
    const limit = cost[column] / entry;
    if ((entry > 0 ? upper[column] === Infinity : lower[column] === -Infinity) && limit < bounds.high[i]) {
      bounds.high[i] = limit;
      bounds.highSource[i] = column;
    }
    if ((entry > 0 ? lower[column] === -Infinity : upper[column] === Infinity) && limit > bounds.low[i]) {
      bounds.low[i] = limit;
      bounds.lowSource[i] = column;
    }
    if (difference(bounds.low[i], bounds.high[i]) > 0) workspace.abandon();
  }
  workspace.spend(variables);
  return bounds;
}

function signBounds({ columns, variables, lower, upper }: Workspace): DualBounds {
  const rows = variables - columns;
  const low = doubles(rows);
  const high = doubles(rows);
  for (let i = 0; i < rows; i++) {
    if (upper[columns + i] < Infinity) low[i] = -Infinity;
    if (lower[columns + i] > -Infinity) high[i] = Infinity;
  }
  return {
    low,
    high,
    lowSource: integers(rows).fill(NONE),
    highSource: integers(rows).fill(NONE),
  };
}

function fixIfDominated(workspace: Workspace, bounds: DualBounds, column: number): void {
  const { first, row, value, nextInColumn } = workspace.matrix;
  const { low, high, lowSource, highSource } = bounds;
  let least = 0;
  let greatest = 0;
  for (let k = first[column]; k !== NONE; k = nextInColumn[k]) {
    const i = row[k] - workspace.columns;
    // A column that gave a bound must stay, or the bound would no longer hold for the others.
    if (lowSource[i] === column || highSource[i] === column) return;
    least += value[k] * (value[k] > 0 ? low[i] : high[i]);
    greatest += value[k] * (value[k] > 0 ? high[i] : low[i]);
    if (least === -Infinity && greatest === Infinity) return;
  }
  const cost = workspace.cost[column];
  if (cost >= greatest && workspace.lower[column] > -Infinity) fixColumn(workspace, column, AT_LOWER);
  else if (cost <= least && workspace.upper[column] < Infinity) fixColumn(workspace, column, AT_UPPER);
}
