import { reduceColumn } from "./reductions/columns.js";
import { reduceParallelRows } from "./reductions/parallel-rows.js";
import { reduceRow } from "./reductions/rows.js";
import { reduceSlack } from "./reductions/slacks.js";
import { reduceDoubleton, substitute } from "./reductions/substitution.js";
import { WHOLE_TOLERANCE } from "./tolerances.js";
import { REMOVED, SETTLED, spend, touch, type Workspace } from "./workspace.js";

/** Each substitution can open the way for others, but few are left once a sweep removes less than this share of the lines. */
const FRUITFUL_SHARE = 0.02;

/** Applies the reductions, cheapest first, until they or the work allowed run out. */
export function reduce(workspace: Workspace): void {
  const { columns, lines, lower, upper, integer } = workspace;
  for (let k = 0; k < lines; k++) {
    // Rows go first, since columns ask about their ranges.
    const line = (columns + k) % lines;
    if (integer[line]) {
      lower[line] = Math.ceil(lower[line] - WHOLE_TOLERANCE) + 0;
      upper[line] = Math.floor(upper[line] + WHOLE_TOLERANCE);
    }
    // Two infinite bounds of one sign leave NaN.
    if (!(upper[line] - lower[line] >= 0)) workspace.abandoned = true;
    touch(workspace, line);
  }
  settle(workspace);
  while (sweep(workspace, substitute) > FRUITFUL_SHARE * lines);
  // Slacks go last, since an equation that has lost its slack can no longer define another column.
  sweep(workspace, reduceSlack);
  reduceParallelRows(workspace);
  settle(workspace);
}

/** Examines whatever has changed, first come first served, so that a long row is summed once for many changes. */
function settle(workspace: Workspace): void {
  const { columns, length, state, trivial, changed } = workspace;
  let taken = 0;
  while (trivial.length > 0 || taken < changed.length) {
    const line = trivial.pop() ?? changed[taken++];
    if (state[line] === REMOVED) continue;
    if (!spend(workspace, length[line] + 4)) break;
    state[line] = SETTLED;
    if (line < columns) reduceColumn(workspace, line);
    else reduceRow(workspace, line);
    if (state[line] === REMOVED) continue;
    if (line >= columns) reduceDoubleton(workspace, line);
    else if (length[line] === 1) substitute(workspace, line);
  }
  changed.length = 0;
}

/** Tries a reduction on every column. Gives the number of steps that followed. */
export function sweep(
  workspace: Workspace,
  reduction: (workspace: Workspace, column: number) => void,
): number {
  const { columns, length, state, steps } = workspace;
  const before = steps.length;
  for (let column = 0; column < columns && spend(workspace, length[column] + 1); column++) {
    if (state[column] !== REMOVED) reduction(workspace, column);
  }
  settle(workspace);
  return steps.length - before;
}
