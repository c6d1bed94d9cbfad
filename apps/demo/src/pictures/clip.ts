// A region is drawn by cutting a large polygon down with each constraint. That needs no vertices, so it works
// just as well for regions that are unbounded, flat or empty. All of this is in the unit box of the picture.
import type { Point, Side, Slab } from "../worker/protocol.js";

/** The part of the plane or of space that a picture shows, which is its unit box. */
export interface Extent {
  readonly low: Point;
  readonly span: Point;
}

/** The points with normal·x ≤ limit. In the unit box the normal has length 1. */
export interface HalfSpace {
  readonly normal: Point;
  readonly limit: number;
  /** Missing for a wall of the box. */
  readonly slab?: Slab;
  readonly side?: Side["side"];
}

/** Far below a pixel, and enough to keep a region that is only a face, an edge or a point. */
export const SLACK = 1e-7;

export function dot(a: Point, b: Point): number {
  return a.reduce((sum: number, value: number, k: number): number => sum + value * b[k], 0);
}

/** a + factor × b. */
export function add(a: Point, b: Point, factor: number = 1): Point {
  return a.map((value: number, k: number): number => value + factor * b[k]);
}

export function times(a: Point, factor: number): Point {
  return a.map((value: number): number => value * factor);
}

export function unit(a: Point): Point {
  return times(a, 1 / (Math.hypot(...a) || 1));
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(...add(a, b, -1));
}

export function between(a: Point, b: Point, share: number): Point {
  return add(a, add(b, a, -1), share);
}

export function centre(points: readonly Point[]): Point {
  return times(
    points.reduce((sum: Point, point: Point): Point => add(sum, point)),
    1 / points.length,
  );
}

export function excess({ normal, limit }: HalfSpace, point: Point): number {
  return dot(normal, point) - limit;
}

export function isConstraint({ slab }: HalfSpace): boolean {
  return slab?.text !== undefined;
}

export function holds(sides: readonly HalfSpace[], point: Point): boolean {
  return sides.every((side: HalfSpace): boolean => excess(side, point) <= SLACK);
}

export function toBox({ low, span }: Extent, point: Point): Point {
  return point.map((value: number, k: number): number => (value - low[k]) / span[k]);
}

/** A linear function's gradient in the unit box. */
export function gradientInBox({ span }: Extent, gradient: Point): Point {
  return gradient.map((value: number, k: number): number => value * span[k]);
}

export function halfSpacesOf(slabs: readonly Slab[], extent: Extent): HalfSpace[] {
  return slabs.flatMap((slab: Slab): HalfSpace[] => {
    const normal = gradientInBox(extent, slab.normal);
    const length = Math.hypot(...normal);
    const atLow = dot(slab.normal, extent.low);
    const sides: HalfSpace[] = [
      { slab, side: "upper", normal: unit(normal), limit: (slab.upper - atLow) / length },
      { slab, side: "lower", normal: times(unit(normal), -1), limit: (atLow - slab.lower) / length },
    ];
    return sides.filter(({ limit }: HalfSpace): boolean => Number.isFinite(limit));
  });
}

export function wallsOf(dimensions: number): HalfSpace[] {
  const origin = new Array<number>(dimensions).fill(0);
  return origin.flatMap((_: number, k: number): HalfSpace[] => [
    { normal: origin.with(k, 1), limit: 1 },
    { normal: origin.with(k, -1), limit: 0 },
  ]);
}

/** Sutherland and Hodgman's clipping of a convex polygon. */
export function clip(polygon: readonly Point[], sides: readonly HalfSpace[]): Point[] {
  const cut = (corners: readonly Point[], side: HalfSpace): Point[] =>
    corners.flatMap((from: Point, k: number): Point[] => {
      const to = corners[(k + 1) % corners.length];
      const [here, there] = [excess(side, from) - SLACK / 2, excess(side, to) - SLACK / 2];
      const crossing = here <= 0 !== there <= 0 ? [between(from, to, here / (here - there))] : [];
      return here <= 0 ? [from, ...crossing] : crossing;
    });
  return sides.reduce(cut, [...polygon]);
}

/** The part of a segment that the half-spaces allow, in its own direction. Empty if there is none. */
export function clipSegment(from: Point, to: Point, sides: readonly HalfSpace[]): Point[] {
  const along = add(to, from, -1);
  const kept = clip([from, to], sides).sort((a: Point, b: Point): number => dot(add(a, b, -1), along));
  return kept.length === 0 ? [] : [kept[0], kept[kept.length - 1]];
}

function cross(a: Point, b: Point): Point {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The part of a half-space's boundary that the others allow: a segment's two ends, or a polygon in space. */
export function boundary({ normal, limit }: HalfSpace, sides: readonly HalfSpace[]): Point[] {
  const reach = 4;
  const foot = times(normal, limit);
  if (normal.length === 2) {
    const along = [-normal[1], normal[0]];
    return clipSegment(add(foot, along, -reach), add(foot, along, reach), sides);
  }
  const u = unit(cross(normal, Math.abs(normal[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
  const v = cross(normal, u);
  return clip([add(foot, u, reach), add(foot, v, reach), add(foot, u, -reach), add(foot, v, -reach)], sides);
}
