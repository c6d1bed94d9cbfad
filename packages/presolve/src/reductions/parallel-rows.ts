import { hasRoom, insert, unlink } from "../linked-matrix.js";
import { difference, PARALLEL_TOLERANCE } from "../tolerances.js";
import { REMOVED, spend, touchCrossing, type Workspace } from "../workspace.js";
import { reduceRow } from "./rows.js";

/** Finds rows that are multiples of one another, by a hash that neither scaling nor its round-off changes. */
export function reduceParallelRows(workspace: Workspace): void {
  const { columns, lines, next, crossing, value, length, state } = workspace;
  const byHash = new Map<number, number>();
  for (let row = columns; row < lines && spend(workspace, length[row] + 1); row++) {
    if (state[row] === REMOVED) continue;
    let weighted = 0;
    for (let k = next[row]; k !== row; k = next[k]) weighted += value[k] * Math.sqrt(crossing[k] + 2);
    const hash = Math.fround(weighted / value[next[row]]);
    const twin = byHash.get(hash);
    if (twin === undefined || !fold(workspace, row, twin)) byHash.set(hash, row);
  }
}

/** A multiple of `twin` is a singleton row whose entry lies under the twin's logical, and goes as any other does. */
function fold(workspace: Workspace, row: number, twin: number): boolean {
  const { next, crossing, value, length } = workspace;
  const factor = value[next[row]] / value[next[twin]];
  if (length[row] !== length[twin] || !hasRoom(workspace, 1)) return false;
  for (let k = next[row], other = next[twin]; k !== row; k = next[k], other = next[other]) {
    if (
      crossing[k] !== crossing[other] ||
      difference(value[k], factor * value[other], PARALLEL_TOLERANCE) !== 0
    )
      return false;
  }
  touchCrossing(workspace, row);
  for (let k = next[row]; k !== row; k = next[k]) {
    unlink(workspace, k);
    unlink(workspace, k ^ 1);
  }
  insert(workspace, row, twin, factor);
  reduceRow(workspace, row);
  return true;
}
