// Which part of the plane or of space a picture shows.
import { LIMITS } from "../limits.js";
import type { Geometry, Point, Slab } from "../worker/protocol.js";
import { add, dot, type HalfSpace, times } from "./clip.js";

export interface Extent {
  readonly low: Point;
  readonly span: Point;
}

/** Axes get one scale, so that angles are true, unless that would stretch one by more than this. */
const LARGEST_STRETCH = 2.2;

/** With no vertex to go by: each constraint's nearest point to the origin, and where it crosses the axes. */
function landmarks({ slabs }: Geometry): Point[] {
  const planes = slabs.flatMap(({ normal, lower, upper }: Slab): HalfSpace[] =>
    [lower, upper].map((limit: number): HalfSpace => ({ normal, limit })),
  );
  const feet = planes.map(
    ({ normal, limit }: HalfSpace): Point => times(normal, limit / dot(normal, normal)),
  );
  const intercepts = planes.flatMap(({ normal, limit }: HalfSpace): number[][] =>
    normal.map((entry: number, k: number): number[] => times(normal, 0).with(k, limit / entry)),
  );
  const finite = (point: Point): boolean => point.every(Number.isFinite);
  const reach = 1.5 * Math.max(0, ...feet.filter(finite).map((foot: Point): number => Math.hypot(...foot)));
  return [...feet, ...intercepts].filter(
    (point: Point): boolean => finite(point) && Math.hypot(...point) <= reach,
  );
}

/** Holds the vertices and the given points, and leaves room where the region goes on. */
export function findExtent(geometry: Geometry, visited: readonly Point[]): Extent {
  const { axes, shape, vertices } = geometry;
  const points = [...vertices, ...visited, ...(vertices.length <= 1 ? landmarks(geometry) : [])].filter(
    (point: Point): boolean => point.every(Number.isFinite),
  );
  const ranges = axes.map((_: string, k: number): number[] => {
    const least = points.reduce(
      (low: number, point: Point): number => Math.min(low, point[k]),
      points[0]?.[k] ?? 0,
    );
    const most = points.reduce((high: number, point: Point): number => Math.max(high, point[k]), least);
    const nearOrigin = Math.min(Math.abs(least), Math.abs(most)) <= 2 * (most - least);
    return nearOrigin ? [Math.min(least, 0), Math.max(most, 0)] : [least, most];
  });
  const widest = Math.max(...ranges.map(([least, most]: number[]): number => most - least));
  const [near, far] =
    shape === "unbounded" || shape === "line" ? [0.15, 0.7] : axes.length === 2 ? [0.1, 0.24] : [0.04, 0.04];
  const padded = ranges.map(([least, most]: number[], k: number): number[] => {
    const size = most - least || widest || Math.abs(most) || 4;
    const { lower, upper } = geometry.slabs[geometry.slabs.length - axes.length + k];
    const opens = shape === "unbounded" || shape === "line";
    const before = opens && lower === -Infinity ? far : near;
    const after = opens && upper !== Infinity ? near : far;
    return [least - before * size, (1 + before + after) * size];
  });
  return {
    low: padded.map(([low]: number[]): number => low),
    span: padded.map(([, span]: number[]): number => span),
  };
}

/** Widens one axis, so that both have the same scale in a picture of this shape. */
export function evenOut(extent: Extent, aspect: number): Extent {
  const stretch = (aspect * extent.span[1]) / extent.span[0];
  if (Math.max(stretch, 1 / stretch) > LARGEST_STRETCH) return extent;
  const span = [extent.span[0] * Math.max(1, stretch), extent.span[1] * Math.max(1, 1 / stretch)];
  return {
    span,
    low: extent.low.map((low: number, k: number): number => low - 0.2 * (span[k] - extent.span[k])),
  };
}

/** For each axis the whole numbers in view, or nothing if its variable is continuous. Undefined if too many. */
export function wholeValues({ integer }: Geometry, { low, span }: Extent): number[][] | undefined {
  const counts = integer.map((whole: boolean, k: number): number =>
    whole ? Math.floor(low[k] + span[k]) - Math.ceil(low[k]) + 1 : 0,
  );
  if (
    counts.reduce((product: number, count: number): number => product * Math.max(1, count), 1) >
    LIMITS.latticePoints
  )
    return undefined;
  return counts.map((length: number, k: number): number[] =>
    Array.from({ length }, (_: unknown, step: number): number => Math.ceil(low[k]) + step),
  );
}

export function latticeOf(values: readonly (readonly number[])[]): Point[] {
  return values.reduce<Point[]>(
    (points: Point[], axis: readonly number[]): number[][] =>
      points.flatMap((point: Point): number[][] => axis.map((value: number): number[] => [...point, value])),
    [[]],
  );
}

/** Where a ray is about to leave the picture. */
export function rayEnd({ low, span }: Extent, from: Point, direction: Point): Point {
  const exits = direction.map((rate: number, k: number): number =>
    rate === 0 ? Infinity : (low[k] + (rate > 0 ? span[k] : 0) - from[k]) / rate,
  );
  return add(from, direction, 0.94 * Math.min(...exits));
}
