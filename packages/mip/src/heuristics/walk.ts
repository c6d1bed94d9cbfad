import { activityOf, largestSize } from "../rows.js";
import type { State } from "../state.js";

/** Weights lose half of what they have gained after this many steps. */
const HALF_LIFE = 128;
/** The share of steps on which a move is made although it does harm. */
const NOISE = 0.05;

/**
 * Local search for a feasible point, from the rounded relaxation. Each step takes a broken row, and moves by one
 * the integer column that helps it at the least weighted violation overall. Rows that stay broken gain weight.
 * Columns with a reduced cost above `dearest` stay where they are. `work` counts matrix entries.
 */
export function walk(state: State, dearest: number, work: number): void {
  const { domain, control, lp } = state;
  const { matrix, rowLower, rowUpper } = state.stage.problem;
  const { start, index, value } = matrix;
  const { reducedCosts } = state.prices();
  const movable = domain.integer.map((whole: number, j: number) =>
    Math.abs(reducedCosts[j]) <= dearest ? whole : 0,
  );
  const allowed = (j: number, target: number): number =>
    Math.max(domain.lower(j), Math.min(domain.upper(j), target));
  const point = lp.values.map((x: number, j: number) =>
    movable[j] ? allowed(j, Math.floor(x + control.random())) : x,
  );
  const activity = rowLower.map((_: number, i: number): number => activityOf(lp.rows[i], point));
  const unit = rowLower.map((_: number, i: number): number => 1 / (largestSize(lp.rows[i].value) || 1));
  const weight = unit.slice();
  const violation = (i: number, change: number): number =>
    Math.max(0, rowLower[i] - activity[i] - change, activity[i] + change - rowUpper[i]);
  const harm = (j: number, move: number): number => {
    let sum = 0;
    for (let k = start[j]; k < start[j + 1]; k++) {
      sum += weight[index[k]] * (violation(index[k], move * value[k]) - violation(index[k], 0));
    }
    return sum;
  };
  const broken = new Int32Array(matrix.rows);
  for (let step = 1, left = work, last = -1; left > 0; step++) {
    let count = 0;
    for (let i = 0; i < matrix.rows; i++) if (violation(i, 0) > 1e-7) broken[count++] = i;
    if (count === 0) return void state.offer(point);
    const i = broken[Math.floor(control.random() * count)];
    const row = lp.rows[i];
    let [best, bestMove, leastHarm] = [-1, 0, Infinity];
    left -= 20 + matrix.rows / 2 + row.index.length;
    for (let k = 0; k < row.index.length; k++) {
      const j = row.index[k];
      const move = activity[i] < rowLower[i] === row.value[k] > 0 ? 1 : -1;
      if (!movable[j] || j === last || allowed(j, point[j] + move) === point[j]) continue;
      // The random part breaks ties.
      const found = harm(j, move) + 1e-3 * control.random();
      left -= start[j + 1] - start[j];
      if (found < leastHarm) [best, bestMove, leastHarm] = [j, move, found];
    }
    if (leastHarm >= 0) weight[i] += unit[i];
    last = leastHarm < 0 || control.random() < NOISE ? best : -1;
    if (last >= 0) {
      point[best] += bestMove;
      for (let k = start[best]; k < start[best + 1]; k++) activity[index[k]] += bestMove * value[k];
    }
    if (step % HALF_LIFE > 0) continue;
    control.poll();
    for (let other = 0; other < matrix.rows; other++) weight[other] = (weight[other] + unit[other]) / 2;
  }
}
