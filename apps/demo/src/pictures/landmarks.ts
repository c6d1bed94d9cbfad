// Points that a picture must hold where the vertices say too little: around a conflict, or in a region with
// fewer than two vertices. A loose constraint gives none, so that it cannot set the scale.
import type { Point, Slab } from "../worker/protocol.js";
import { add, distance, dot, type HalfSpace, times } from "./clip.js";
import { isInConflict, pathOf, type Scene } from "./scene.js";

/** A difference below this share of its terms is rounding. */
const ROUNDING = 1e-12;
/** A plane that does not touch the region is left out if it is this many times as far away as the nearest. */
const FARTHEST = 12;
/** Where a plane crosses an axis is left out if that is this many times as far away as the planes are. */
const FARTHEST_INTERCEPT = 1.5;

function planesOf(slabs: readonly Slab[]): HalfSpace[] {
  return slabs
    .filter(({ normal }: Slab): boolean => normal.some((entry: number): boolean => entry !== 0))
    .flatMap((slab: Slab): HalfSpace[] => [
      { slab, side: "lower", normal: times(slab.normal, -1), limit: -slab.lower },
      { slab, side: "upper", normal: slab.normal, limit: slab.upper },
    ])
    .filter(({ limit }: HalfSpace): boolean => Number.isFinite(limit));
}

/** a + factor × b, with an exact 0 wherever the two cancel. */
function cancel(a: Point, b: Point, factor: number): Point {
  return add(a, b, factor).map((sum: number, k: number): number =>
    Math.abs(sum) <= ROUNDING * Math.abs(a[k]) ? 0 : sum,
  );
}

/** The point on all the planes that is nearest to `start`, by Gram and Schmidt. None if they are dependent. */
function nearestOn(planes: readonly HalfSpace[], start: Point): Point[] {
  const directions: Point[] = [];
  let point = start;
  for (const { normal, limit } of planes) {
    const direction = directions.reduce(
      (rest: Point, used: Point): Point => cancel(rest, used, -dot(rest, used) / dot(used, used)),
      normal,
    );
    if (Math.hypot(...direction) <= ROUNDING * Math.hypot(...normal)) return [];
    point = cancel(point, direction, (limit - dot(normal, point)) / dot(direction, direction));
    directions.push(direction);
  }
  return point.every(Number.isFinite) ? [point] : [];
}

/** Each plane's nearest point to `start`, and where it crosses the axes through `start`. */
function feetOf(planes: readonly HalfSpace[], start: Point): Point[] {
  const feet = planes.flatMap((plane: HalfSpace): Point[] => nearestOn([plane], start));
  const reach = FARTHEST_INTERCEPT * Math.max(0, ...feet.map((foot: Point): number => distance(foot, start)));
  const intercepts = planes.flatMap(({ normal, limit }: HalfSpace): Point[] =>
    normal.map(
      (entry: number, k: number): Point => start.with(k, start[k] + (limit - dot(normal, start)) / entry),
    ),
  );
  return [...feet, ...intercepts.filter((point: Point): boolean => distance(point, start) <= reach)];
}

/** The planes of a conflict enclose a gap. Leaving out each in turn gives the gap's corners. */
function cornersOfGap(planes: readonly HalfSpace[], start: Point): Point[] {
  const hasCorners = planes.length > 2 && planes.length <= start.length + 1;
  const corners = hasCorners
    ? planes.flatMap((_: HalfSpace, k: number): Point[] => nearestOn(planes.toSpliced(k, 1), start))
    : [];
  return corners.length > 1 ? corners : feetOf(planes, start);
}

function nearbyPlanes(planes: readonly HalfSpace[], start: Point): HalfSpace[] {
  const feet = planes.map((plane: HalfSpace): Point => nearestOn([plane], start)[0] ?? start);
  const distances = feet.map((foot: Point): number => distance(foot, start));
  const nearest = Math.min(...distances.filter((length: number): boolean => length > 0));
  const touches = (foot: Point): boolean =>
    planes.every(
      ({ normal, limit }: HalfSpace): boolean => dot(normal, foot) - limit <= ROUNDING * Math.abs(limit),
    );
  return planes.filter(
    (_: HalfSpace, k: number): boolean => distances[k] <= FARTHEST * nearest || touches(feet[k]),
  );
}

function startOf(scene: Scene): Point {
  return pathOf(scene)[0] ?? scene.geometry.ascent.map((): number => 0);
}

/** Points on the planes of the conflict, where they clash. */
export function conflictLandmarks(scene: Scene): Point[] {
  const clashing = planesOf(scene.geometry.slabs).filter(
    ({ slab, side }: HalfSpace): boolean => !!slab && !!side && isInConflict(slab, side, scene.conflict),
  );
  return scene.geometry.shape === "empty" ? cornersOfGap(clashing, startOf(scene)) : [];
}

export function landmarksOf(scene: Scene): Point[] {
  const { slabs, vertices } = scene.geometry;
  if (vertices.length > 1) return [];
  const [ofConflict, start] = [conflictLandmarks(scene), startOf(scene)];
  return ofConflict.length > 0 ? ofConflict : feetOf(nearbyPlanes(planesOf(slabs), start), start);
}
