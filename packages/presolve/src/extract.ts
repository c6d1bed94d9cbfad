import type { Problem, SparseMatrix } from "@pivotkit/model";
import { addDown, addUp } from "@pivotkit/numerics";
import type { Workspace } from "./workspace.js";

/** The lines that make up the reduced problem. */
export interface Kept {
  readonly columns: Int32Array;
  readonly rows: Int32Array;
}

function linesLeft({ isRemoved }: Workspace, first: number, end: number): Int32Array {
  const left = new Int32Array(end - first);
  let count = 0;
  for (let line = first; line < end; line++) if (!isRemoved[line]) left[count++] = line;
  return left.slice(0, count);
}

export function keptLines(workspace: Workspace): Kept {
  const { columns, lines } = workspace;
  return { columns: linesLeft(workspace, 0, columns), rows: linesLeft(workspace, columns, lines) };
}

function extractMatrix(workspace: Workspace, { columns, rows }: Kept): SparseMatrix {
  const { next, crossing, value, length } = workspace.matrix;
  const renumbered = new Int32Array(workspace.lines);
  let size = 0;
  for (let i = 0; i < rows.length; i++) {
    renumbered[rows[i]] = i;
    size += length[rows[i]];
  }
  const start = new Int32Array(columns.length + 1);
  const index = new Int32Array(size);
  const entries = new Float64Array(size);
  for (let j = 0, end = 0; j < columns.length; j++) {
    const column = columns[j];
    for (let k = next[column]; k !== column; k = next[k]) {
      index[end] = renumbered[crossing[k]];
      entries[end++] = value[k];
    }
    start[j + 1] = end;
  }
  return { rows: rows.length, columns: columns.length, start, index, value: entries };
}

/** The bounds of an integer problem are relaxed by their drift, so that no point of the original is lost. */
function extractBounds(workspace: Workspace, lines: Int32Array, direction: number): Float64Array {
  const bounds = new Float64Array(lines.length);
  for (let k = 0; k < lines.length; k++) {
    const bound = workspace.bound(lines[k], direction);
    const drift = workspace.isIntegerProblem ? workspace.boundDrift(lines[k], direction) : 0;
    if (drift === 0) bounds[k] = bound;
    else bounds[k] = direction > 0 ? addUp(bound, drift) : addDown(bound, -drift);
  }
  return bounds;
}

/** What is left of the problem. */
export function extract(workspace: Workspace, kept: Kept): Problem {
  const cost = new Float64Array(kept.columns.length);
  for (let j = 0; j < cost.length; j++) cost[j] = workspace.cost[kept.columns[j]];
  return {
    matrix: extractMatrix(workspace, kept),
    cost,
    lower: extractBounds(workspace, kept.columns, -1),
    upper: extractBounds(workspace, kept.columns, 1),
    rowLower: extractBounds(workspace, kept.rows, -1),
    rowUpper: extractBounds(workspace, kept.rows, 1),
  };
}
