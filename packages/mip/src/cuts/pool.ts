import type { Domain } from "../domain.js";
import { ranked, scaleOf } from "../numbers.js";
import { strengthen } from "../presolve/strengthen.js";
import { activityOf, mapTerms, normOf } from "../rows.js";
import { rangeOf, sideOf } from "../sides.js";
import type { Row } from "../types.js";

/** A term this much smaller than the largest is replaced by its bound, which keeps the relaxation stable. */
const SMALLEST_SHARE = 1e-6;
/** A term this much smaller is rounding error. */
const NOISE = 1e-13;
/** Every cut is weakened by this share of its size, to cover rounding errors. */
const SAFETY = 2e-11;
/** The least distance by which a cut must cut off the point. */
const LEAST_DEPTH = 1e-4;
/** Of two cuts whose normals have a higher cosine than this, a round takes only the better. */
const MOST_PARALLEL = 0.6;
/** A cut leaves the pool when it has not been violated in this many rounds. */
const POOL_AGE = 30;

export interface Cut extends Row {
  readonly norm: number;
  /** In how many rounds it has not been violated. */
  age: number;
}

/** The cuts that are known, of which each round gives the best to the relaxation. */
export interface Pool {
  readonly domain: Domain;
  /** The point to cut off. */
  readonly values: Float64Array;
  readonly cuts: Set<Cut>;
  /** A cut with more entries than this is dense, and slows every later pivot. */
  readonly longest: number;
  /** How many more dense cuts the pool accepts. */
  denseLeft: number;
}

/** The distance by which the cut cuts off the point, less what may be rounding error. */
function depthOf({ values }: Pool, cut: Cut): number {
  return (activityOf(cut, values) - cut.upper - 1e-9 * Math.abs(cut.upper)) / cut.norm;
}

/** Makes the row safe for the relaxation and keeps it. False if it cannot, or the point is not cut off. */
export function offerCut(pool: Pool, given: Row): boolean {
  const { domain, cuts } = pool;
  const { bound } = domain;
  const scale = scaleOf(given.value);
  let limit = given.upper / scale;
  const large = mapTerms(given, (coefficient: number, j: number): number => {
    const weight = Math.abs(coefficient) / scale;
    const side = sideOf(j, coefficient);
    if (weight > SMALLEST_SHARE && rangeOf(side, bound) > 0) return coefficient / scale;
    if (weight > NOISE || bound[side] > -Infinity) limit -= weight * bound[side];
    return 0;
  });
  large.upper = limit + SAFETY * (1 + Math.abs(limit));
  domain.work += 5 * given.index.length;
  if (large.index.length > pool.longest && pool.denseLeft-- <= 0) return false;
  const row = strengthen(large, domain);
  const { index, value, lower, upper } = row;
  const cut = { index, value, lower, upper, norm: normOf(row), age: 0 };
  if (!cut.norm || !(depthOf(pool, cut) > LEAST_DEPTH)) return false;
  cuts.add(cut);
  return true;
}

/** Up to `most` violated cuts that are deep and short, and point in different directions. */
export function selectCuts(pool: Pool, most: number): Cut[] {
  const { domain, values, cuts } = pool;
  const violated: Cut[] = [];
  for (const cut of cuts) {
    domain.work += cut.index.length;
    if (depthOf(pool, cut) > LEAST_DEPTH) violated.push(cut);
    else if (++cut.age > POOL_AGE) cuts.delete(cut);
  }
  const chosen: Cut[] = [];
  const normal = new Float64Array(values.length);
  for (const cut of ranked(
    violated,
    (candidate: Cut): number => depthOf(pool, candidate) / candidate.index.length ** 0.25,
  )) {
    const { index, value, norm } = cut;
    if (chosen.length >= most) break;
    for (let k = 0; k < index.length; k++) normal[index[k]] = value[k] / norm;
    if (chosen.every((other: Cut) => activityOf(other, normal) <= MOST_PARALLEL * other.norm))
      chosen.push(cut);
    for (let k = 0; k < index.length; k++) normal[index[k]] = 0;
  }
  return chosen;
}
