import { columnLength } from "../domain.js";
import { highest } from "../numbers.js";
import { bothSides, signOf, valueOn } from "../sides.js";
import type { State } from "../state.js";

/** Rounds the relaxation's point to the nearest, up and down. Each is a try at a first point. */
export function roundPoint({ session, stage, lp }: State): void {
  for (const threshold of [0.5, 1e-6, 1 - 1e-6]) {
    session.offer(
      stage.restoreValues(
        lp.values.map((x: number, j: number): number => (stage.integer[j] ? Math.ceil(x - threshold) : x)),
      ),
    );
  }
}

/** How attractive it is to round a side up, by `distance`. */
export type DiveRule = (state: State, side: number, distance: number) => number;

/** Pays the least cost for each row that the column is in, which suits covering and partitioning. */
export function byCostPerRow({ stage, domain }: State, side: number, distance: number): number {
  const cost = signOf(side) * (stage.cost[side >> 1] + 1e-6);
  return cost > 0 ? (-distance * cost) / columnLength(domain, side >> 1) : -Infinity;
}

/** Takes the shortest step towards the best point, or upwards if there is none. */
export function towardsBest({ session, stage, lp }: State, side: number, distance: number): number {
  const best = session.points[0]?.values[stage.origin[side >> 1]] ?? Infinity;
  return signOf(side) * (best - lp.values[side >> 1]) > 0 ? -distance : -Infinity;
}

/** Rounds one column at a time and solves again, turning back one step at a dead end. The caller undoes it. */
export function dive(state: State, rule: DiveRule, iterations: number): void {
  const { session, stage, lp, trail, fractional } = state;
  const { work } = session;
  let end = work.iterations + iterations;
  const target = (side: number): number => Math.ceil(valueOn(side, lp.values));
  const descend = (side: number): boolean => {
    state.raise(side, target(side));
    // Each step counts, since it may need no pivot.
    return --end > work.iterations && lp.solve(end - work.iterations) === "optimal";
  };
  for (let open = fractional(); open.length > 0; open = fractional()) {
    const best = highest(bothSides(open), (side: number) =>
      rule(state, side, target(side) - valueOn(side, lp.values)),
    );
    const mark = trail.length;
    if (descend(best)) continue;
    state.backtrack(mark);
    if (!descend(best ^ 1)) return;
  }
  session.offer(stage.restoreValues(lp.values));
}
