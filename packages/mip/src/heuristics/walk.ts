import { doubleArithmetic } from "@pivotkit/model";
import type { Heuristic, HeuristicView } from "../plugins/types.js";
import { activityOf, costRow, normOf, problemOf } from "../rows.js";
import { FEASIBILITY } from "../tolerances.js";
import type { Row } from "../types.js";

/** In each step, a row loses this share of the weight that it has gained. */
const DECAY = 0.02;
/** Random noise of this size breaks ties between moves. */
const TIE_NOISE = 1e-9;
/** It seldom improves on a point, so it then takes this share of its budget. */
const SHARE_WITH_POINT = 0.15;
/** It moves only integer columns, so it seeks better points only where they are this share of all. */
const LEAST_INTEGER_SHARE = 0.7;

/**
 * A row that asks for a better point. The equations' duals are taken out of the objective, since a single step
 * that breaks an equation would otherwise seem to gain or lose a whole cost.
 */
function goalRow(view: HeuristicView): Row {
  const cost = view.problem.cost.slice();
  view.rows.forEach(({ index, value, lower, upper }: Row, i: number): void => {
    if (lower < upper) return;
    for (let k = 0; k < index.length; k++) cost[index[k]] -= view.dual(i) * value[k];
  });
  const row = costRow(doubleArithmetic, cost);
  return {
    ...row,
    upper: activityOf(row, view.values) + (view.cutoff - view.objective) * (0.5 + 0.5 * view.random()),
  };
}

/**
 * Local search for a feasible point, from the rounded relaxation. Each step takes a broken row, and moves by one
 * the integer column that helps it at the least weighted violation overall. Rows that stay broken gain weight.
 */
function walkFromRounding(view: HeuristicView): void {
  const { integer, lower, upper } = view.problem;
  const rows = [...view.rows, goalRow(view)];
  const { matrix, rowLower, rowUpper } = problemOf(doubleArithmetic, { ...view.problem, rows });
  const { start, index, value } = matrix;
  const point = view.values.map((x: number, j: number): number =>
    integer[j] ? Math.floor(x + view.random()) : x,
  );
  const activity = Float64Array.from(rows, (row: Row): number => activityOf(row, point));
  const unit = Float64Array.from(rows, (row: Row): number => Math.sqrt(row.index.length) / normOf(row) || 1);
  const weight = unit.slice();

  const violation = (i: number, change: number): number => {
    const above = activity[i] + change - rowUpper[i];
    const below = rowLower[i] - activity[i] - change;
    return above > 0 ? above : below > 0 ? below : 0;
  };

  const spared = view.points().length > 0 ? (1 - SHARE_WITH_POINT) * view.workLeft : 0;
  for (let last = -1; view.workLeft > spared; ) {
    let work = 20 + rows.length / 2;
    const broken: number[] = [];
    for (let i = 0; i < rows.length; i++) {
      if (violation(i, 0) > FEASIBILITY) broken.push(i);
      weight[i] += DECAY * (unit[i] - weight[i]);
    }
    if (broken.length === 0) {
      view.offer(point);
      return;
    }
    const chosen = broken[Math.floor(view.random() * broken.length)];
    const row = rows[chosen];
    let best = -1;
    let bestMove = 0;
    let leastHarm = 0;
    for (let term = 0; term < row.index.length; term++) {
      const j = row.index[term];
      const move = activity[chosen] < row.lower === row.value[term] > 0 ? 1 : -1;
      if (!integer[j] || j === last || point[j] + move < lower[j] || point[j] + move > upper[j]) continue;
      let harm = TIE_NOISE * view.random();
      for (let k = start[j]; k < start[j + 1]; k++) {
        harm += weight[index[k]] * (violation(index[k], move * value[k]) - violation(index[k], 0));
      }
      work += start[j + 1] - start[j];
      if (harm < leastHarm) [best, bestMove, leastHarm] = [j, move, harm];
    }
    view.spend(work + row.index.length);
    last = best;
    if (best < 0) weight[chosen] += unit[chosen];
    else {
      point[best] += bestMove;
      for (let k = start[best]; k < start[best + 1]; k++) activity[index[k]] += bestMove * value[k];
    }
  }
}

export const walk: Heuristic = {
  name: "walk",
  timings: ["root", "node"],
  effort: 1.5,
  start(view: HeuristicView) {
    const { integer } = view.problem;
    const movesMost =
      integer.reduce((count: number, whole: number): number => count + whole, 0) >
      LEAST_INTEGER_SHARE * integer.length;
    return {
      applies: (): boolean => view.points().length === 0 || (movesMost && view.timing === "node"),
      search: (): void => walkFromRounding(view),
    };
  },
};
