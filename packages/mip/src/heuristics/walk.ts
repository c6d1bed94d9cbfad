import { activityOf, costRow, normOf, problemOf } from "../rows.js";
import type { State } from "../state.js";
import type { Row } from "../types.js";

/** In each step, a row loses this share of the weight that it has gained. */
const DECAY = 0.02;
/** A simplex iteration takes about as long as visiting the matrix once, or this many entries. */
const ENTRIES_PER_ITERATION = 2e4;

/**
 * A row that asks for a better point. The equations' duals are taken out of the objective, since a single step
 * that breaks an equation would otherwise seem to gain or lose a whole cost.
 */
function goalRow({ session, stage, lp, prices, cutoff }: State): Row {
  const cost = stage.cost.slice();
  const { reducedCosts } = prices();
  lp.rows.forEach(({ index, value, lower, upper }: Row, i: number): void => {
    if (lower < upper) return;
    for (let k = 0; k < index.length; k++) cost[index[k]] -= reducedCosts[cost.length + i] * value[k];
  });
  const row = costRow(session.numbers, cost);
  return {
    ...row,
    upper: activityOf(row, lp.values) + (cutoff() - lp.objective) * (0.5 + 0.5 * session.random()),
  };
}

/**
 * Local search for a feasible point, from the rounded relaxation. Each step takes a broken row, and moves by one
 * the integer column that helps it at the least weighted violation overall. Rows that stay broken gain weight.
 */
export function walk(state: State, iterations: number): void {
  const { session, stage, lp } = state;
  const { random } = session;
  const { integer, lower, upper } = stage;
  const rows = [...stage.rows, goalRow(state)];
  const { matrix, rowLower, rowUpper } = problemOf(session.numbers, { ...stage, rows });
  const { start, index, value } = matrix;
  const point = lp.values.map((x: number, j: number): number => (integer[j] ? Math.floor(x + random()) : x));
  const activity = Float64Array.from(rows, (row: Row): number => activityOf(row, point));
  const unit = Float64Array.from(rows, (row: Row): number => Math.sqrt(row.index.length) / normOf(row) || 1);
  const weight = unit.slice();
  const budget = iterations * Math.min(index.length, ENTRIES_PER_ITERATION);

  const violation = (i: number, change: number): number => {
    const above = activity[i] + change - rowUpper[i];
    const below = rowLower[i] - activity[i] - change;
    return above > 0 ? above : below > 0 ? below : 0;
  };

  for (let work = 0, last = -1; work < budget; work += 20 + rows.length / 2) {
    const broken: number[] = [];
    for (let i = 0; i < rows.length; i++) {
      if (violation(i, 0) > 1e-7) broken.push(i);
      weight[i] += DECAY * (unit[i] - weight[i]);
    }
    if (broken.length === 0) {
      session.offer(stage.restoreValues(point));
      return;
    }
    session.poll();
    const chosen = broken[Math.floor(random() * broken.length)];
    const row = rows[chosen];
    let best = -1;
    let bestMove = 0;
    let leastHarm = 0;
    for (let term = 0; term < row.index.length; term++) {
      const j = row.index[term];
      const move = activity[chosen] < row.lower === row.value[term] > 0 ? 1 : -1;
      if (!integer[j] || j === last || point[j] + move < lower[j] || point[j] + move > upper[j]) continue;
      // The noise breaks ties.
      let harm = 1e-9 * random();
      for (let k = start[j]; k < start[j + 1]; k++) {
        harm += weight[index[k]] * (violation(index[k], move * value[k]) - violation(index[k], 0));
      }
      work += start[j + 1] - start[j];
      if (harm < leastHarm) [best, bestMove, leastHarm] = [j, move, harm];
    }
    work += row.index.length;
    last = best;
    if (best < 0) weight[chosen] += unit[chosen];
    else {
      point[best] += bestMove;
      for (let k = start[best]; k < start[best + 1]; k++) activity[index[k]] += bestMove * value[k];
    }
  }
}
