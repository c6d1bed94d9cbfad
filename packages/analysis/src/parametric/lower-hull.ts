// The lower edge of a projection, by the method of Eisner and Severance (1976). Between two known corners, solve at
// the weight that makes them equally low: that finds a corner beneath them, or proves that they are neighbours. It
// takes about two solves for each corner, and degenerate pivots are the solver's own business.
import { Stopped } from "@pivotkit/core";
import { type Arithmetic, magnitude } from "@pivotkit/model";
import type { Image, Projection } from "./projection.js";

/** One end of the range of weights that have a lowest point. */
export interface End<N> {
  readonly weight: N;
  /** Where the range ends before the given limit: the ray that is level at this weight, and falls beyond it. */
  readonly ray?: Image<N>;
}

export interface Hull<N> {
  /** By rising weight, and so by falling measure. Each is the only lowest corner for some weight in the range. */
  readonly corners: readonly Image<N>[];
  readonly low: End<N>;
  readonly high: End<N>;
}

/** A solve's answer at a weight, and the ray that led there. */
interface Probe<N> extends End<N> {
  readonly found: Image<N>;
}

/** Where rounding keeps a level ray falling, the weight moves on by these shares of itself in turn. */
const NUDGES = [1e-13, 1e-11, 1e-9];

export function clamp<N>({ compare }: Arithmetic<N>, value: N, low: N, high: N): N {
  return compare(value, low) < 0 ? low : compare(value, high) > 0 ? high : value;
}

/**
 * Leaves an unbounded weight for `limit`, each time as far as the latest ray stays falling (Newton's method).
 * It ends at the first weight with a lowest point, or still with a ray if there is none up to the limit.
 */
function leaveRays<N>(projection: Projection<N>, start: Probe<N>, limit: N): Probe<N> {
  const { arithmetic } = projection;
  const { add, compare, divide, fromNumber, negate, sign } = arithmetic;
  const heading = Math.sign(compare(limit, start.weight));
  const nudges = NUDGES.values();
  let probe = start;
  while (probe.found.isRay && compare(probe.weight, limit) !== 0) {
    const { found: ray, weight: current } = probe;
    if (sign(ray.measure.value) !== heading) break;
    let weight = negate(divide(ray.cost.value, ray.measure.value));
    if (heading * compare(weight, current) <= 0) {
      const nudge = nudges.next().value;
      if (nudge === undefined) throw new Stopped("numerical-failure");
      weight = add(current, fromNumber(heading * nudge * (magnitude(arithmetic, current) || 1)));
    }
    if (projection.isNear(weight, limit)) weight = limit;
    if (heading * compare(weight, limit) > 0) break;
    probe = { weight, ray, found: projection.lowestFrom(ray, weight) };
  }
  return probe;
}

/** The end of the range on the side of `limit`, given a weight within it. */
function findEnd<N>(projection: Projection<N>, middle: Probe<N>, limit: N): Probe<N> {
  if (projection.arithmetic.compare(limit, middle.weight) === 0)
    return { weight: limit, found: middle.found };
  const start = { weight: limit, found: projection.lowestFrom(middle.found, limit) };
  const end = leaveRays(projection, start, middle.weight);
  // The tolerances can let the middle pass as bounded while it is just beyond the end.
  return end.found.isRay ? { ...middle, ray: end.found } : end;
}

function cornerBetween<N>(
  projection: Projection<N>,
  first: Image<N>,
  second: Image<N>,
  low: N,
  high: N,
): Image<N> | undefined {
  if (projection.order(first.measure, second.measure) <= 0) return undefined;
  const weight = clamp(projection.arithmetic, projection.balance(first, second), low, high);
  const found = projection.lowestFrom(first, weight);
  if (found.isRay) {
    if (projection.isNear(weight, low) || projection.isNear(weight, high)) return undefined;
    throw new Stopped("numerical-failure");
  }
  return projection.isBeneath(found, first, second, weight) ? found : undefined;
}

/** A solver may answer with a point in the middle of an edge, or at an infinite weight with one above a corner. */
function trueCorners<N>(projection: Projection<N>, points: readonly Image<N>[], low: N, high: N): Image<N>[] {
  const corners: Image<N>[] = [];
  for (const point of points) {
    const last = corners.at(-1);
    if (last !== undefined && projection.order(last.measure, point.measure) <= 0) {
      if (projection.order(point.cost, last.cost) >= 0) continue;
      corners.pop();
    }
    while (corners.length >= 2) {
      const [before, between] = corners.slice(-2);
      if (projection.isBeneath(between, before, point, projection.balance(before, point))) break;
      corners.pop();
    }
    corners.push(point);
  }
  const isSpare = (outer: Image<N>, inner: Image<N> | undefined, weight: N): boolean =>
    inner !== undefined &&
    projection.arithmetic.isFinite(weight) &&
    !projection.isLower(outer, inner, weight);
  while (isSpare(corners[0], corners[1], low)) corners.shift();
  while (isSpare(corners[corners.length - 1], corners.at(-2), high)) corners.pop();
  return corners;
}

/** The lowest points for the weights from `from` to `to`. It is "unbounded" if no such weight has one. */
export function lowerHull<N>(
  projection: Projection<N>,
  from: N,
  to: N,
): Hull<N> | "infeasible" | "unbounded" {
  const { arithmetic } = projection;
  const weight = clamp(arithmetic, arithmetic.zero, from, to);
  const found = projection.lowest(weight);
  if (found === undefined) return "infeasible";
  const middle = leaveRays(
    projection,
    { weight, found },
    arithmetic.sign(found.measure.value) > 0 ? to : from,
  );
  if (middle.found.isRay) return "unbounded";

  const low = findEnd(projection, middle, from);
  const high = findEnd(projection, middle, to);
  const points = [low.found];
  const pending = [high.found, middle.found];
  while (pending.length > 0) {
    const [last, next] = [points[points.length - 1], pending[pending.length - 1]];
    const between = cornerBetween(projection, last, next, low.weight, high.weight);
    if (between === undefined) points.push(pending.pop() as Image<N>);
    else pending.push(between);
  }
  return { corners: trueCorners(projection, points, low.weight, high.weight), low, high };
}
