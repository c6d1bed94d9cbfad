import type { State } from "../state.js";

/** By side, how many rows could break if the side rose. */
export function countLocks({ lp }: State): Int32Array {
  const locks = new Int32Array(2 * lp.columns);
  for (const { index, value, lower, upper } of lp.rows) {
    for (let k = 0; k < index.length; k++) {
      const side = 2 * index[k] + (value[k] < 0 ? 1 : 0);
      if (upper < Infinity) locks[side]++;
      if (lower > -Infinity) locks[side ^ 1]++;
    }
  }
  return locks;
}

/** Offers the relaxation's point if each fractional column can be rounded in a direction that no row minds. */
export function roundFreely(state: State, fractional: readonly number[], locks: Int32Array): void {
  const { values } = state.lp;
  const rounded = (j: number): number => (locks[2 * j] === 0 ? Math.ceil(values[j]) : Math.floor(values[j]));
  let { objective } = state.lp;
  for (const j of fractional) {
    if (locks[2 * j] > 0 && locks[2 * j + 1] > 0) return;
    objective += state.stage.problem.cost[j] * (rounded(j) - values[j]);
  }
  if (objective > state.cutoff) return;
  const point = values.slice();
  for (const j of fractional) point[j] = rounded(j);
  state.offer(point);
}

/** Fixes a column at the allowed value nearest to a whole number. If that leaves no point, it is undone. */
export function tryFixing({ domain }: State, column: number, target: number): boolean {
  const mark = domain.trail.length;
  const value = Math.max(domain.lower(column), Math.min(domain.upper(column), target));
  domain.raise(2 * column, value);
  if (domain.assume(2 * column + 1, -value)) return true;
  domain.backtrack(mark);
  return false;
}

/**
 * Rounds the point one column at a time, propagating after each, and solves for the continuous columns.
 * A fraction above `threshold` rounds up. The caller undoes the changes.
 */
export function roundAndPropagate(state: State, point: Float64Array, threshold: number): void {
  const { domain, integrality } = state;
  const rounded = (j: number): number => Math.ceil(point[j] - Math.max(threshold, integrality));
  // Columns that the point raises most go first, since they decide the most.
  const lead = (j: number): number => Math.min(1, point[j] - domain.lower(j));
  for (const j of state.integerColumns.toSorted((a: number, b: number): number => lead(b) - lead(a))) {
    if (domain.range(j) === 0) continue;
    state.control.poll();
    const target = rounded(j);
    if (!tryFixing(state, j, target) && !tryFixing(state, j, target + (target > point[j] ? -1 : 1))) return;
  }
  if (state.solve(1000) === "optimal") state.offer(state.lp.values);
}
