import { doubles, integers, sequence } from "@pivotkit/model";

import type { Stage } from "./session.js";
import { rangeOf, sideOf } from "./sides.js";

import type { Row } from "./types.js";

/** How far a row may be violated before propagation calls it infeasible. It errs on the lenient side. */
export const PROPAGATION_TOLERANCE = 1e-6;
/** How far a bound of an integer column may miss a whole number and still be rounded to it. */
const BOUND_TOLERANCE = 1e-9;
/** The rounding error of an activity, as a share of the sum of its terms' sizes. */
const ROUNDING_ERROR = 1e-13;
/** Derived bounds beyond this size do more harm than good. */
export const LARGEST_BOUND = 1e8;
/** A wide range must shrink by this share, or propagation could creep on for ever. */
const LEAST_PROGRESS = 0.05;

/** Σ weights[k]·(sides[k]) ≤ limit, with positive weights. */
export interface Inequality {
  readonly sides: Int32Array;
  readonly weights: Float64Array;
  limit: number;
  /** The finite part of the least activity. It drifts, so it only decides whether to look closer. */
  activity: number;
  /** How many terms have no lower bound. */
  unbounded: number;
  /** The most that one term can vary. With more slack than this, nothing follows. */
  reach: number;
  queued: boolean;
}

/** The columns' bounds in doubles, with propagation through the rows, and a trail by which changes are undone. */
export interface Domain {
  readonly integer: Uint8Array;
  /** The lower bound of each side (see `sides.ts`). */
  readonly bound: Float64Array;
  /** The sides that were raised, in order, and the bounds that they had. */
  readonly trail: number[];
  readonly previous: number[];
  /** By side, the inequalities that have it, and its weights there. */
  readonly watchers: Inequality[][];
  readonly watchedWeights: number[][];
  queue: Inequality[];
  /** The trail's length when the last point was lost, or -1. */
  emptySince: number;
  /** Counts the matrix entries that propagation and separation visit, as a measure of time that repeats. */
  work: number;
}

export function createDomain({ lower, upper, integer, rows }: Stage): Domain {
  const bound = new Float64Array(2 * integer.length).fill(-Infinity);
  const domain: Domain = {
    integer,
    bound,
    trail: [],
    previous: [],
    watchers: sequence(bound.length, (): Inequality[] => []),
    watchedWeights: sequence(bound.length, (): number[] => []),
    queue: [],
    emptySince: -1,
    work: 0,
  };
  for (let side = 0; side < bound.length; side++) {
    const value = side & 1 ? -upper[side >> 1] : lower[side >> 1];
    raise(domain, side, integer[side >> 1] ? Math.ceil(value - BOUND_TOLERANCE) : value);
  }
  for (const row of rows) {
    if (row.upper < Infinity) watch(domain, row, 1, row.upper);
    if (row.lower > -Infinity) watch(domain, row, -1, -row.lower);
  }
  return domain;
}

/** How many inequalities have the column. */
export function columnLength({ watchers }: Domain, column: number): number {
  return watchers[2 * column].length + watchers[2 * column + 1].length;
}

/** Queues the inequality if it may tighten a bound. */
export function wake(domain: Domain, inequality: Inequality): void {
  if (inequality.queued || inequality.unbounded > 1) return;
  if (inequality.unbounded === 0 && inequality.limit - inequality.activity >= inequality.reach) return;
  inequality.queued = true;
  domain.queue.push(inequality);
}

/** Adds sign·row ≤ limit. */
export function watch(domain: Domain, { index, value }: Row, sign: number, limit: number): Inequality {
  const { bound } = domain;
  const sides = integers(index.length);
  const weights = doubles(index.length);
  const inequality = { sides, weights, limit, activity: 0, unbounded: 0, reach: 0, queued: false };
  for (let k = 0; k < index.length; k++) {
    const side = sideOf(index[k], sign * value[k]);
    const weight = Math.abs(value[k]);
    sides[k] = side;
    weights[k] = weight;
    if (bound[side] === -Infinity) inequality.unbounded++;
    else inequality.activity += weight * bound[side];
    inequality.reach = Math.max(inequality.reach, weight * rangeOf(side, bound));
    domain.watchers[side].push(inequality);
    domain.watchedWeights[side].push(weight);
  }
  wake(domain, inequality);
  return inequality;
}

function move(domain: Domain, side: number, value: number): void {
  const old = domain.bound[side];
  const watchers = domain.watchers[side];
  const weights = domain.watchedWeights[side];
  const change = (value === -Infinity ? 0 : value) - (old === -Infinity ? 0 : old);
  const unbounded = (value === -Infinity ? 1 : 0) - (old === -Infinity ? 1 : 0);
  domain.bound[side] = value;
  domain.work += weights.length;
  for (let k = 0; k < weights.length; k++) {
    const inequality = watchers[k];
    inequality.activity += weights[k] * change;
    inequality.unbounded += unbounded;
    if (value > old) wake(domain, inequality);
  }
}

/** Raises a side's bound. If that leaves the column no value, `propagate` says so. */
export function raise(domain: Domain, side: number, value: number): void {
  const { bound, trail, previous } = domain;
  if (value <= bound[side] || domain.emptySince >= 0) return;
  trail.push(side);
  previous.push(bound[side]);
  move(domain, side, value);
  if (rangeOf(side, bound) < 0) domain.emptySince = trail.length;
}

/** Undoes all but the first `length` changes. */
export function backtrack(domain: Domain, length: number): void {
  const { trail, previous } = domain;
  if (length < domain.emptySince) domain.emptySince = -1;
  while (trail.length > length) move(domain, trail.pop() as number, previous.pop() as number);
}

/** Applies what the slack leaves for one term, if that is safe and worth while. */
function cap(domain: Domain, side: number, slack: number, weight: number, error: number): void {
  const { bound, integer } = domain;
  const low = bound[side];
  const high = -bound[side ^ 1];
  let most = (low === -Infinity ? 0 : low) + slack / weight;
  if (integer[side >> 1]) most = Math.floor(most + (PROPAGATION_TOLERANCE + error) / weight);
  else if (error > PROPAGATION_TOLERANCE * weight) return;
  else most = Math.max(slack, most - low) < 1e-11 ? low : Math.max(most, low + 1e-4);
  const scale = low === -Infinity ? Math.max(1, Math.abs(most)) : high - low;
  const isWorthWhile = high - most >= LEAST_PROGRESS * scale || (integer[side >> 1] && scale < 1000);
  if (isWorthWhile && Math.abs(most) <= LARGEST_BOUND) raise(domain, side ^ 1, -Math.max(most, low));
}

function tightenBy(domain: Domain, inequality: Inequality): void {
  const { bound } = domain;
  const { sides, weights, limit, unbounded } = inequality;
  if (domain.emptySince >= 0 || unbounded > 1 || limit === Infinity) return;
  let activity = 0;
  let size = Math.abs(limit);
  for (let k = 0; k < sides.length; k++) {
    const term = weights[k] * bound[sides[k]];
    if (term === -Infinity) continue;
    activity += term;
    size += Math.abs(term);
  }
  domain.work += sides.length;
  inequality.activity = activity;
  const slack = limit - activity;
  const error = ROUNDING_ERROR * size;
  if (unbounded === 0 && slack < -PROPAGATION_TOLERANCE - error) domain.emptySince = domain.trail.length;
  for (let k = 0; k < sides.length; k++) {
    const side = sides[k];
    const isLimited = unbounded ? bound[side] === -Infinity : weights[k] * rangeOf(side, bound) > slack;
    if (isLimited) cap(domain, side, slack, weights[k], error);
  }
}

/** Tightens bounds until nothing more follows. False if no point is left, until the cause is undone. */
export function propagate(domain: Domain): boolean {
  for (const inequality of domain.queue) {
    tightenBy(domain, inequality);
    inequality.queued = false;
  }
  domain.queue = [];
  return domain.emptySince < 0;
}

/**
 * The bounds by side that follow from raising this side of a binary, which is any integer column with two
 * values left. If that leaves no point, the column is fixed the other way.
 */
export function probe(domain: Domain, side: number): Map<number, number> {
  const { bound, trail, integer } = domain;
  const implied = new Map<number, number>();
  if (!propagate(domain) || !integer[side >> 1] || rangeOf(side, bound) !== 1) return implied;
  const mark = trail.length;
  raise(domain, side, bound[side] + 1);
  const feasible = propagate(domain);
  if (feasible) for (const raised of trail.slice(mark + 1)) implied.set(raised, bound[raised]);
  domain.work += 10 * implied.size;
  backtrack(domain, mark);
  if (!feasible) raise(domain, side ^ 1, bound[side ^ 1] + 1);
  return implied;
}
