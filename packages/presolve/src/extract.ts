import { doubles, integers, type Problem } from "@pivotkit/model";
import { NONE } from "./linked-matrix.js";
import type { Workspace } from "./workspace.js";

/** What is left of a problem. */
export interface Remainder {
  readonly problem: Problem;
  /** For each of its variables (columns, then rows), the number that it has in the original. */
  readonly origin: Int32Array;
  /** The reverse, for the variables that were kept. */
  readonly renumbered: Int32Array;
}

export function extract(workspace: Workspace): Remainder {
  const { matrix, removed, variables } = workspace;
  const columns = workspace.columns - workspace.removedColumns;
  const rows = variables - workspace.columns - workspace.removedRows;
  const kept = columns + rows;
  const origin = integers(kept);
  const renumbered = integers(variables);
  const lower = doubles(kept);
  const upper = doubles(kept);
  for (let variable = 0, next = 0; variable < variables; variable++) {
    if (removed[variable]) continue;
    lower[next] = workspace.lower[variable];
    upper[next] = workspace.upper[variable];
    origin[next] = variable;
    renumbered[variable] = next++;
  }
  const cost = doubles(columns);
  const start = integers(columns + 1);
  const index = integers(matrix.entries);
  const value = doubles(matrix.entries);
  for (let j = 0, next = 0; j < columns; j++) {
    cost[j] = workspace.cost[origin[j]];
    for (let k = matrix.first[origin[j]]; k !== NONE; k = matrix.nextInColumn[k]) {
      index[next] = renumbered[matrix.row[k]] - columns;
      value[next++] = matrix.value[k];
    }
    start[j + 1] = next;
  }
  const problem = {
    matrix: { rows, columns, start, index, value },
    cost,
    lower: lower.subarray(0, columns),
    upper: upper.subarray(0, columns),
    rowLower: lower.subarray(columns),
    rowUpper: upper.subarray(columns),
  };
  return { problem, origin, renumbered };
}
