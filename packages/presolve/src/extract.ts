import { doubles, integers, type Problem } from "@pivotkit/model";
import type { WayBack } from "./postsolve.js";

function pick(source: Float64Array, kept: readonly number[]): Float64Array {
  const picked = doubles(kept.length);
  for (let k = 0; k < kept.length; k++) picked[k] = source[kept[k]];
  return picked;
}

/** What is left of the problem. */
export function extract({ workspace, keptColumns, keptRows }: WayBack): Problem {
  const { next, crossing, value, length, cost, lower, upper } = workspace;
  const rows = keptRows.length;
  const columns = keptColumns.length;
  const renumbered = integers(workspace.lines);
  let size = 0;
  for (let i = 0; i < rows; i++) {
    renumbered[keptRows[i]] = i;
    size += length[keptRows[i]];
  }
  const start = integers(columns + 1);
  const index = integers(size);
  const entries = doubles(size);
  for (let j = 0, end = 0; j < columns; j++) {
    const column = keptColumns[j];
    for (let k = next[column]; k !== column; k = next[k]) {
      index[end] = renumbered[crossing[k]];
      entries[end++] = value[k];
    }
    start[j + 1] = end;
  }
  return {
    matrix: { rows, columns, start, index, value: entries },
    cost: pick(cost, keptColumns),
    lower: pick(lower, keptColumns),
    upper: pick(upper, keptColumns),
    rowLower: pick(lower, keptRows),
    rowUpper: pick(upper, keptRows),
  };
}
