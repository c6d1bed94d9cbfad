import type { State } from "../state.js";
import type { Rounder } from "./rounder.js";

/** A sum has at most this many rows. */
const LONGEST_PATH = 6;
/** Matrix entries that one round may visit. */
const ROUND_WORK = 1e7;
const TIGHT = 1e-6;
/** A row joins a sum only with a multiplier between this and its inverse. */
const LARGEST_MULTIPLIER = 1e4;

/** The row that removes the sum's continuous column farthest from its bounds, and its multiplier. */
function nextRow(state: State, rounder: Rounder, path: readonly number[]): [number, number] | undefined {
  const { sum, distance } = rounder;
  const { rows, columns } = state.lp;
  const { start, index, value } = state.stage.problem.matrix;
  const room = (variable: number): number => Math.min(distance[2 * variable], distance[2 * variable + 1]);
  let best: [number, number] | undefined;
  let [bestRoom, bestCost] = [TIGHT, Infinity];
  for (let k = 0; k < sum.count; k++) {
    const j = sum.index[k];
    if (j >= columns || state.domain.integer[j] || sum.value[j] === 0 || room(j) < bestRoom) continue;
    for (let entry = start[j]; entry < start[j + 1]; entry++) {
      const i = index[entry];
      const multiplier = -sum.value[j] / value[entry];
      const size = Math.abs(multiplier);
      if (room(columns + i) > TIGHT || path.includes(i)) continue;
      if (size > LARGEST_MULTIPLIER || size < 1 / LARGEST_MULTIPLIER) continue;
      const cost = rows[i].index.length * (0.5 + state.control.random());
      if (room(j) > bestRoom || cost < bestCost)
        [best, bestRoom, bestCost] = [[i, multiplier], room(j), cost];
    }
  }
  return best;
}

/**
 * Rounds each tight row or cut, and sums of rows that follow continuous columns from it (Marchand and Wolsey's
 * aggregation). On a network, such a sum is the flow balance of a set of nodes.
 */
export function separateRows(state: State, rounder: Rounder, mir: boolean, cover: boolean): void {
  const { rows, columns } = state.lp;
  const { distance } = rounder;
  // On a large problem the work runs out, so each round begins somewhere else.
  const [shift, lastWork] = [
    Math.floor(state.control.random() * rows.length),
    rounder.pool.work + ROUND_WORK,
  ];
  for (let k = 0; k < rows.length && rounder.pool.work < lastWork; k++) {
    const first = (k + shift) % rows.length;
    const slack = Math.min(distance[2 * (columns + first)], distance[2 * (columns + first) + 1]);
    if (slack > (rows[first].isCut ? TIGHT : 0.1 * rows[first].norm)) continue;
    state.control.poll();
    rounder.sum.clear();
    const path: number[] = [];
    for (let next: [number, number] | undefined = [first, 1]; next; next = nextRow(state, rounder, path)) {
      path.push(next[0]);
      rounder.addRow(next[0], next[1]);
      rounder.round(1, mir, cover);
      rounder.round(-1, mir, cover);
      if (path.length === LONGEST_PATH || slack > TIGHT) break;
    }
  }
}
