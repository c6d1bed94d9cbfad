// Which part of the plane or of space a picture shows.
import { LIMITS } from "../limits.js";
import type { Geometry, Point, Slab } from "../worker/protocol.js";
import { add, type Extent } from "./clip.js";
import { landmarksOf } from "./landmarks.js";
import { pointsIn, type Scene } from "./scene.js";

/**
 * Axes get one scale, so that angles are true, unless that would stretch one by more than this. A region should
 * fill the picture, while the lines of a conflict go on and fill it anyway.
 */
const LARGEST_STRETCH = { region: 2.2, conflict: 8 } as const;
/** A range that is narrower than this share of its values is too close to rounding to be drawn. */
export const NARROWEST = 1e-11;
/** The room before and after what must be shown, as shares of its size. */
const ROOM = { plane: [0.1, 0.24], space: [0.04, 0.04], closed: 0.15, open: 0.7 } as const;

export function rangeOf(points: readonly Point[], axis: number): [least: number, most: number] {
  const values = points.map((point: Point): number => point[axis]).filter(Number.isFinite);
  const least = values.reduce((a: number, b: number): number => Math.min(a, b), values[0] ?? 0);
  return [least, values.reduce((a: number, b: number): number => Math.max(a, b), least)];
}

function sizeOf([least, most]: readonly number[]): number {
  return most - least > NARROWEST * Math.abs(most) ? most - least : 0;
}

function roomOn({ axes, shape, slabs }: Geometry, axis: number): readonly number[] {
  if (shape === "bounded" || shape === "empty") return axes.length === 2 ? ROOM.plane : ROOM.space;
  const bounds = slabs.find(({ text, normal }: Slab): boolean => text === undefined && normal[axis] === 1);
  return [bounds?.lower, bounds?.upper].map((bound?: number): number =>
    Number.isFinite(bound) ? ROOM.closed : ROOM.open,
  );
}

/** Holds the vertices, the paths and the conflict, and leaves room where the region goes on. */
export function findExtent(scene: Scene): Extent {
  const { geometry, conflict } = scene;
  const points = [...geometry.vertices, ...pointsIn(scene), ...landmarksOf(scene)];
  const ranges = geometry.axes.map((name: string, axis: number): number[] => {
    const [least, most] = rangeOf(points, axis);
    // That a region holds no whole point shows only beside the whole points that it misses.
    if (conflict?.integers.includes(name)) return [Math.floor(least), Math.ceil(most)];
    const nearOrigin = Math.min(Math.abs(least), Math.abs(most)) <= 2 * (most - least);
    return nearOrigin ? [Math.min(least, 0), Math.max(most, 0)] : [least, most];
  });
  const widest = Math.max(...ranges.map(sizeOf));
  const padded = ranges.map(([least, most]: number[], axis: number): number[] => {
    const size = sizeOf([least, most]) || sizeOf([least, least + widest]) || Math.abs(most) || 4;
    const [before, after] = roomOn(geometry, axis);
    return [least - before * size, (1 + before + after) * size];
  });
  return {
    low: padded.map(([low]: number[]): number => low),
    span: padded.map(([, span]: number[]): number => span),
  };
}

/** Widens one axis, so that both have the same scale in a picture of this shape. */
export function evenOut(extent: Extent, aspect: number, { shape }: Geometry): Extent {
  const stretch = (aspect * extent.span[1]) / extent.span[0];
  if (Math.max(stretch, 1 / stretch) > LARGEST_STRETCH[shape === "empty" ? "conflict" : "region"])
    return extent;
  const span = [extent.span[0] * Math.max(1, stretch), extent.span[1] * Math.max(1, 1 / stretch)];
  // Regions tend to lie above and to the right of the origin, so that is where most of the new room goes.
  const before = shape === "empty" ? 0.35 : 0.2;
  return {
    span,
    low: extent.low.map((low: number, k: number): number => low - before * (span[k] - extent.span[k])),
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

/** Where a ray is about to leave the extent. */
export function rayEnd({ low, span }: Extent, from: Point, direction: Point): Point {
  const exits = direction.map((rate: number, k: number): number =>
    rate === 0 ? Infinity : (low[k] + (rate > 0 ? span[k] : 0) - from[k]) / rate,
  );
  return add(from, direction, 0.94 * Math.min(...exits));
}
