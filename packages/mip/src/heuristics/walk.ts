import { activityOf, matrixOf, normOf, rowFrom } from "../rows.js";
import type { State } from "../state.js";
import type { Row } from "../types.js";

/** Weights lose half of what they have gained after this many steps. */
const HALF_LIFE = 32;

/**
 * The objective as a row whose upper bound is its value at the relaxation's point. The equations' duals are taken
 * out of it, since a single step that breaks an equation would otherwise seem to gain or lose a whole cost.
 */
export function objectiveRow({ lp, stage }: State): Row {
  const cost = stage.problem.cost.slice();
  lp.rows.forEach(({ index, value, lower, upper }: Row, i: number): void => {
    if (lower !== upper) return;
    for (let k = 0; k < index.length; k++) cost[index[k]] -= lp.reducedCosts[lp.columns + i] * value[k];
  });
  const priced = [...cost.keys()].filter((j: number): boolean => Math.abs(cost[j]) > 1e-7);
  const row = rowFrom(
    priced,
    priced.map((j: number): number => cost[j]),
    -Infinity,
    0,
  );
  return { ...row, upper: activityOf(row, lp.values) };
}

/** A point, with the rows that it breaks and a weight for each row. */
class Walker {
  readonly broken: number[] = [];
  readonly activity: Float64Array;
  readonly weight: Float64Array;
  /** Each row's place in `broken`, or -1. */
  private readonly place: Int32Array;

  constructor(
    private readonly problem: ReturnType<typeof matrixOf>,
    rows: readonly Row[],
    readonly point: Float64Array,
    unit: Float64Array,
  ) {
    this.activity = Float64Array.from(rows, (row: Row): number => activityOf(row, point));
    this.weight = unit.slice();
    this.place = new Int32Array(rows.length).fill(-1);
    for (let i = 0; i < rows.length; i++) this.file(i);
  }

  /** The rise of the weighted violation if the column moves. */
  harm(column: number, move: number): number {
    const { start, index, value } = this.problem.matrix;
    let sum = 0;
    for (let k = start[column]; k < start[column + 1]; k++) {
      const i = index[k];
      sum += this.weight[i] * (this.violation(i, move * value[k]) - this.violation(i, 0));
    }
    return sum;
  }

  step(column: number, move: number): void {
    const { start, index, value } = this.problem.matrix;
    this.point[column] += move;
    for (let k = start[column]; k < start[column + 1]; k++) {
      this.activity[index[k]] += move * value[k];
      this.file(index[k]);
    }
  }

  private violation(row: number, change: number): number {
    const activity = this.activity[row] + change;
    const above = activity - this.problem.rowUpper[row];
    const below = this.problem.rowLower[row] - activity;
    return above > 0 ? above : below > 0 ? below : 0;
  }

  private file(row: number): void {
    const { broken, place } = this;
    if (this.violation(row, 0) > 1e-7 === place[row] >= 0) return;
    if (place[row] < 0) place[row] = broken.push(row) - 1;
    else {
      const last = broken.pop() as number;
      if (last !== row) broken[place[row]] = last;
      place[last] = place[row];
      place[row] = -1;
    }
  }
}

/**
 * Local search for a feasible point, from the rounded relaxation. Each step takes a broken row, and moves by one
 * the integer column that helps it at the least weighted violation overall. Rows that stay broken gain weight.
 * `goal` is one more row to meet, and `work` counts matrix entries.
 */
export function walk(state: State, goal: Row, work: number): void {
  const { domain, control, lp, globalBound } = state;
  const rows = [...lp.rows.slice(0, state.stage.problem.matrix.rows), goal];
  const problem = matrixOf(rows, lp.columns);
  const { start } = problem.matrix;
  const allowed = (j: number, target: number): number =>
    Math.max(globalBound[2 * j], Math.min(-globalBound[2 * j + 1], target));
  const point = lp.values.map((x: number, j: number) =>
    domain.integer[j] ? allowed(j, Math.floor(x + control.random())) : x,
  );
  const unit = Float64Array.from(rows, (row: Row): number => Math.sqrt(row.index.length) / normOf(row) || 1);
  const walker = new Walker(problem, rows, point, unit);
  const { broken, weight, activity } = walker;
  for (let step = 1, left = work, last = -1; broken.length > 0; step++) {
    const i = broken[Math.floor(control.random() * broken.length)];
    const { index, value, lower } = rows[i];
    let [best, bestMove, leastHarm] = [-1, 0, Infinity];
    left -= 20 + index.length;
    if (left < 0) return;
    // Starting anywhere breaks ties at random.
    for (let seen = 0, k = Math.floor(control.random() * index.length); seen < index.length; seen++) {
      k = k + 1 < index.length ? k + 1 : 0;
      const j = index[k];
      const move = activity[i] < lower === value[k] > 0 ? 1 : -1;
      if (!domain.integer[j] || j === last || allowed(j, point[j] + move) === point[j]) continue;
      const harm = walker.harm(j, move);
      left -= start[j + 1] - start[j];
      if (harm < leastHarm) [best, bestMove, leastHarm] = [j, move, harm];
    }
    if (leastHarm >= 0) weight[i] += unit[i];
    last = leastHarm < 0 ? best : -1;
    if (last >= 0) walker.step(best, bestMove);
    if (step % HALF_LIFE > 0) continue;
    control.poll();
    left -= rows.length;
    for (let other = 0; other < rows.length; other++) weight[other] = (weight[other] + unit[other]) / 2;
  }
  state.offer(point);
}
