import { AT_LOWER } from "@pivotkit/core";
import { type Activities, GREATEST, LEAST } from "./activities.js";
import { reduceUnlocked } from "./reductions/dominated-column.js";
import { reduceDoubleton } from "./reductions/doubleton-equation.js";
import { reduceByDualBounds } from "./reductions/dual-bounds.js";
import { fixColumn } from "./reductions/fixed-column.js";
import { forceRow, isSharp } from "./reductions/forcing-row.js";
import { reduceParallel } from "./reductions/parallel-lines.js";
import { dropRow } from "./reductions/redundant-row.js";
import { foldRow } from "./reductions/repeated-row.js";
import { reduceSlack } from "./reductions/slack-column.js";
import { substitute } from "./reductions/substitution.js";
import { allowance, WHOLE_TOLERANCE } from "./tolerances.js";
import type { Workspace } from "./workspace.js";

/** Each substitution can open the way for others, but few are found after this many rounds. */
const ROUNDS = 2;

/** Applies the reductions, cheapest first, until they run out or the workspace stops. */
export function reduce(workspace: Workspace, activities: Activities): void {
  queueAll(workspace);
  settle(workspace, activities);
  for (const sweep of [reduceByDualBounds, aggregate, sweepSlacks, reduceParallel]) {
    if (workspace.stopped) return;
    sweep(workspace, activities);
    settle(workspace, activities);
  }
}

function queueAll(workspace: Workspace): void {
  const { columns, variables, lower, upper } = workspace;
  for (let variable = 0; variable < variables && !workspace.stopped; variable++) {
    workspace.spend(1);
    if (workspace.isInteger(variable)) {
      lower[variable] = Math.ceil(lower[variable] - WHOLE_TOLERANCE) + 0;
      upper[variable] = Math.floor(upper[variable] + WHOLE_TOLERANCE);
    }
    const low = lower[variable];
    if (!(low <= upper[variable]) || low === Infinity || upper[variable] === -Infinity) workspace.abandon();
    if (variable < columns) workspace.touchColumn(variable);
    else workspace.touchRow(variable);
  }
}

/** Looks at whatever has changed, in rounds, so that a long row is summed once for many changes. */
function settle(workspace: Workspace, activities: Activities): void {
  const { changedRows, changedColumns, removed } = workspace;
  clearTrivial(workspace);
  while (changedRows.size + changedColumns.size > 0 && !workspace.stopped) {
    for (let left = changedRows.size; left > 0 && !workspace.stopped; left--) {
      const row = changedRows.take();
      if (!removed[row]) examineRow(workspace, activities, row);
      clearTrivial(workspace);
    }
    for (let left = changedColumns.size; left > 0 && !workspace.stopped; left--) {
      const column = changedColumns.take();
      if (!removed[column]) examineColumn(workspace, activities, column);
      clearTrivial(workspace);
    }
  }
}

function clearTrivial(workspace: Workspace): void {
  const { trivial, matrix, removed, lower, upper } = workspace;
  while (trivial.size > 0 && !workspace.stopped) {
    const line = trivial.take();
    if (removed[line]) continue;
    workspace.spend(4);
    if (line < workspace.columns) {
      if (workspace.isFixed(line)) fixColumn(workspace, line, AT_LOWER);
      else workspace.touchColumn(line);
    } else if (matrix.length[line] > 1) workspace.touchRow(line);
    else if (matrix.length[line] === 1) {
      foldRow(workspace, line, matrix.column[matrix.first[line]], matrix.value[matrix.first[line]]);
    } else if (Math.max(lower[line], -upper[line]) <= Math.max(0, allowance(workspace.magnitude[line]))) {
      dropRow(workspace, line);
    } else workspace.abandon();
  }
}

function examineRow(workspace: Workspace, activities: Activities, row: number): void {
  activities.measure(row);
  const lower = workspace.lower[row];
  const upper = workspace.upper[row];
  const least = activities.extreme(row, LEAST);
  const greatest = activities.extreme(row, GREATEST);
  const below = activities.allowance(row, LEAST);
  const above = activities.allowance(row, GREATEST);
  if (least - upper > Math.abs(below) || lower - greatest > Math.abs(above)) workspace.abandon();
  else if (least >= lower - below && greatest <= upper + above) dropRow(workspace, row);
  else if (upper - least <= below && isSharp(workspace, row, upper - least)) forceRow(workspace, row, -1);
  else if (greatest - lower <= above && isSharp(workspace, row, greatest - lower))
    forceRow(workspace, row, 1);
  else if (lower === upper && workspace.matrix.length[row] === 2) reduceDoubleton(workspace, row);
}

function examineColumn(workspace: Workspace, activities: Activities, column: number): void {
  const { matrix, lower, upper, cost } = workspace;
  reduceUnlocked(workspace, column);
  if (matrix.length[column] === 1) substitute(workspace, activities, column);
  if ((lower[column] === -Infinity && cost[column] >= 0) || (upper[column] === Infinity && cost[column] < 0))
    activities.promising[column] = 1;
  if (activities.promising[column]) workspace.candidates.add(column);
}

function aggregate(workspace: Workspace, activities: Activities): void {
  const { candidates, removed } = workspace;
  for (let round = 0; round < ROUNDS && candidates.size > 0; round++) {
    for (let left = candidates.size; left > 0 && !workspace.stopped; left--) {
      const column = candidates.take();
      if (!removed[column]) substitute(workspace, activities, column);
      clearTrivial(workspace);
    }
    settle(workspace, activities);
  }
}

/** Slacks go last, since an equation that has lost its slack can no longer define another column. */
function sweepSlacks(workspace: Workspace): void {
  for (let column = 0; column < workspace.columns && !workspace.stopped; column++) {
    if (workspace.matrix.length[column] !== 1) continue;
    reduceSlack(workspace, column);
    clearTrivial(workspace);
  }
}
