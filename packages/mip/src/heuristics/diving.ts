import { valueOn } from "../sides.js";
import type { State } from "../state.js";
import { roundFreely } from "./rounding.js";

/** The cost of rounding a side up by `distance`. A dive takes the cheapest. */
export type DiveRule = (side: number, distance: number) => number;

/** Rules by nearness, locks, pseudocosts, cost per row covered, and nearness to the best point. */
export function diveRules(state: State, locks: Int32Array): DiveRule[] {
  const { problem, history, origin } = state.stage;
  const { start } = problem.matrix;
  const gain = (side: number, distance: number): number => 1e-6 + distance * history.gains.mean(side);
  return [
    (side: number, distance: number): number =>
      gain(side, distance) / gain(side ^ 1, 1 - distance) + distance,
    (side: number, distance: number): number => {
      const j = side >> 1;
      if ((side & 1) !== (problem.cost[j] < 0 ? 1 : 0)) return Infinity;
      return (distance * (Math.abs(problem.cost[j]) + 1e-6)) / (start[j + 1] - start[j] + 1);
    },
    (side: number, distance: number): number => {
      const best = state.context.incumbents.points[0]?.values[origin[side >> 1]];
      if (best === undefined) return side & 1 ? 1 + distance : distance;
      return best > state.lp.values[side >> 1] === ((side & 1) === 0) ? distance : Infinity;
    },
    (side: number, distance: number): number => locks[side] + distance,
    (_: number, distance: number): number => distance,
  ];
}

/** Rounds one column at a time and solves again, turning back one step at a dead end. The caller undoes it. */
export function dive(state: State, rule: DiveRule, locks: Int32Array, iterations: number): void {
  const { domain, lp, control } = state;
  let end = control.iterations + iterations;
  const descend = (side: number, value: number): boolean =>
    domain.raise(side, value) && state.solve(Math.max(1, end - control.iterations)) === "optimal";
  for (let fractional = state.fractional(); fractional.length > 0; fractional = state.fractional()) {
    roundFreely(state, fractional, locks);
    if (control.iterations >= --end) return;
    let [best, bestCost] = [2 * fractional[0], Infinity];
    for (let k = 0; k < 2 * fractional.length; k++) {
      const side = 2 * fractional[k >> 1] + (k & 1);
      const value = valueOn(side, lp.values);
      const cost = rule(side, Math.ceil(value) - value);
      if (cost < bestCost) [best, bestCost] = [side, cost];
    }
    const [mark, target] = [domain.trail.length, Math.ceil(valueOn(best, lp.values))];
    if (descend(best, target)) continue;
    domain.backtrack(mark);
    if (!descend(best ^ 1, 1 - target)) return;
  }
  state.offer(lp.values);
}
