import { AT_LOWER, AT_UPPER } from "@pivotkit/core";
import { doubles, integers } from "@pivotkit/model";
import { NONE } from "../linked-matrix.js";
import { difference, PARALLEL_TOLERANCE } from "../tolerances.js";
import type { Workspace } from "../workspace.js";
import { fixColumn } from "./fixed-column.js";
import { mergeColumn, restingStatus, valueAt } from "./merged-column.js";
import { foldRow } from "./repeated-row.js";

/** Odd multipliers that spread consecutive numbers over all 32 bits. */
const SPREAD = 0x9e3779b1 | 0;
const SCRAMBLE = 0x85ebca6b | 0;

/** Finds rows, and columns, that are multiples of one another, by a hash that no scaling changes. */
export function reduceParallel(workspace: Workspace): void {
  const { columns, variables, matrix, removed } = workspace;
  const bits = 33 - Math.clz32(variables - workspace.removedRows - workspace.removedColumns);
  const scattered = doubles(variables);
  const hashes = integers(variables);
  const table = integers(1 << bits).fill(NONE);
  for (let line = variables - 1; line >= 0 && !workspace.stopped; line--) {
    if (matrix.length[line] === 0) continue;
    hashes[line] = hashLine(workspace, line);
    let slot = hashes[line] >>> (32 - bits);
    while (table[slot] !== NONE && hashes[table[slot]] !== hashes[line])
      slot = (slot + 1) & (table.length - 1);
    const twin = table[slot];
    const factor = twin === NONE ? 0 : ratio(workspace, line, twin, scattered);
    if (factor !== 0 && line >= columns) foldRow(workspace, line, twin, factor);
    else if (factor !== 0) reduceParallelColumns(workspace, line, twin, factor);
    if (!removed[line]) table[slot] = line;
  }
}

function hashLine(workspace: Workspace, line: number): number {
  const { matrix } = workspace;
  const { value } = matrix;
  const next = line < workspace.columns ? matrix.nextInColumn : matrix.nextInRow;
  const crossing = line < workspace.columns ? matrix.row : matrix.column;
  let pattern = 0;
  let weighted = 0;
  let size = 0;
  for (let k = matrix.first[line]; k !== NONE; k = next[k]) {
    const spread = Math.imul(crossing[k] + 1, SPREAD);
    const weight = Math.imul(spread ^ (spread >>> 15), SCRAMBLE);
    pattern = (pattern + weight) | 0;
    weighted += weight * value[k];
    size += Math.abs(value[k]);
  }
  workspace.spend(matrix.length[line] + 2);
  // The odd divisor keeps whole quotients, which are common, away from where round-off would change the hash.
  return Math.imul(pattern ^ (Math.abs(weighted / size) / Math.PI), SPREAD);
}

/** The factor by which `line` is a multiple of `twin`, or zero if it is none. `scattered` is left as zeros. */
function ratio(workspace: Workspace, line: number, twin: number, scattered: Float64Array): number {
  const { matrix, columns } = workspace;
  const { first, length, value } = matrix;
  if (length[line] !== length[twin] || line < columns !== twin < columns) return 0;
  const next = line < columns ? matrix.nextInColumn : matrix.nextInRow;
  const crossing = line < columns ? matrix.row : matrix.column;
  for (let k = first[twin]; k !== NONE; k = next[k]) scattered[crossing[k]] = value[k];
  let factor = value[first[line]] / scattered[crossing[first[line]]];
  for (let k = first[line]; k !== NONE && factor !== 0; k = next[k]) {
    const error = Math.abs(value[k] - factor * scattered[crossing[k]]);
    if (!(error <= PARALLEL_TOLERANCE * Math.abs(value[k]))) factor = 0;
  }
  for (let k = first[twin]; k !== NONE; k = next[k]) scattered[crossing[k]] = 0;
  workspace.spend(3 * length[line]);
  return factor;
}

/** Columns whose costs are in the same ratio become one. Otherwise the cheaper may make the dearer needless. */
function reduceParallelColumns(workspace: Workspace, column: number, twin: number, factor: number): void {
  if (workspace.isFixed(column) || workspace.isFixed(twin)) return;
  const excess = difference(workspace.cost[column], factor * workspace.cost[twin]);
  if (excess === 0) {
    if (!canMerge(workspace, column, twin, factor)) return;
    mergeColumn(workspace, column, twin, factor);
    workspace.touchColumn(twin);
  } else if (canReplace(workspace, twin, column, factor * Math.sign(excess))) {
    fixColumn(workspace, column, excess > 0 ? AT_LOWER : AT_UPPER);
  } else if (canReplace(workspace, column, twin, -Math.sign(excess * factor) / factor)) {
    fixColumn(workspace, twin, excess * factor < 0 ? AT_LOWER : AT_UPPER);
  }
}

/** Whether `column` can move by `step` for each unit that `other` moves, however far that is. */
function canReplace(workspace: Workspace, column: number, other: number, step: number): boolean {
  if (workspace.isInteger(column) && !(workspace.isInteger(other) && Number.isInteger(step))) return false;
  return step > 0 ? workspace.upper[column] === Infinity : workspace.lower[column] === -Infinity;
}

function canMerge(workspace: Workspace, column: number, twin: number, factor: number): boolean {
  const { lower, upper } = workspace;
  if (workspace.isInteger(column) || workspace.isInteger(twin)) return false;
  const low = lower[twin] + factor * (factor > 0 ? lower[column] : upper[column]);
  const high = upper[twin] + factor * (factor > 0 ? upper[column] : lower[column]);
  if (low > -Infinity || high < Infinity) return true;
  // A free sum may end nonbasic at zero, which must then be a point with both parts nonbasic.
  return restingValue(workspace, twin) + factor * restingValue(workspace, column) === 0;
}

function restingValue({ lower, upper }: Workspace, column: number): number {
  return valueAt(restingStatus(lower[column], upper[column]), lower[column], upper[column]);
}
