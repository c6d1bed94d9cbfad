// A column that lacks a bound needs a reduced cost of the right sign, and where that should be 0, rounding gives it the
// wrong one half of the time. The cure is to move the multipliers a little towards *interior* ones, whose reduced costs
// on such columns are well away from 0 (Steffy and Wolter, "Valid linear programming bounds for exact mixed-integer
// programming", 2013). Those are the duals of the relaxation with the costs of such columns lowered.
import { largestSize } from "@pivotkit/core";
import { doubleArithmetic } from "@pivotkit/model";
import { isOpen } from "../domain/inequality.js";
import { usableLower, usableUpper } from "../relaxation/huge-bounds.js";
import { problemOf } from "../rows.js";
import type { Session } from "../search/session.js";
import type { Row } from "../types.js";

/** Costs are lowered by each of these shares of the largest in turn, until the relaxation stays bounded. */
const DEPTH_SHARES = [1e-2, 1e-4, 1e-6];
/** After those, the columns of this many rays are given up. */
const MOST_RAYS = 20;

export interface Interior {
  readonly rows: readonly Row[];
  readonly multipliers: Float64Array;
  /** About how far their reduced costs are from 0. */
  readonly depth: number;
  /** About the bound that they prove. */
  readonly bound: number;
}

/** Interior duals for these costs within the bounds by side. For costs of 0, they can be added to Farkas multipliers. */
export function findInterior(
  { open, control }: Session,
  rows: readonly Row[],
  cost: Float64Array,
  bound: Float64Array,
): Interior | undefined {
  const lower = cost.map((_: number, j: number): number => usableLower(bound[2 * j]));
  const upper = cost.map((_: number, j: number): number => usableUpper(-bound[2 * j + 1]));
  const heading = cost.map(
    (_: number, j: number): number => +isOpen(bound[2 * j + 1]) - +isOpen(bound[2 * j]),
  );
  const largest = largestSize(cost);
  const depths = largest > 0 ? DEPTH_SHARES.map((share: number): number => share * largest) : [1];
  const solver = open(problemOf(doubleArithmetic, { rows, cost, lower, upper }));
  for (let attempt = 0; attempt < depths.length + MOST_RAYS; attempt++) {
    const depth = depths[Math.min(attempt, depths.length - 1)];
    for (let j = 0; j < cost.length; j++) solver.setCost(j, cost[j] - depth * heading[j]);
    const status = control.run(solver);
    const { duals, ray } = solver.solution();
    if (status === "optimal" && duals) return { rows, multipliers: duals, depth, bound: solver.objective() };
    if (status !== "unbounded" || !ray) return undefined;
    if (attempt >= depths.length - 1) for (let j = 0; j < cost.length; j++) if (ray[j] !== 0) heading[j] = 0;
  }
  return undefined;
}
