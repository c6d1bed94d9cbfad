// Rules often tie, and their lines would hide each other. Points that coincide are moved apart by a line's width.
import type { Point } from "../worker/protocol.js";

/** In pixels: the width of a line, and a hair between two. */
const LANE = 3.5;
/** A wider bundle would misplace its outer lines, so many lanes get narrower. */
const WIDEST_BUNDLE = 18;

/** Takes the series' points in pixels. Those of one column that are within a lane of each other get a lane each. */
export function spread(lines: readonly (readonly Point[])[]): Point[][] {
  const moved = lines.map((points: readonly Point[]): number[][] =>
    points.map((point: Point): number[] => [...point]),
  );
  const columns = new Map<number, number[][]>();
  for (const point of moved.flat()) columns.set(point[0], [...(columns.get(point[0]) ?? []), point]);
  for (const column of columns.values()) {
    // The sort is stable, so tied lines keep their order and run side by side.
    column.sort((a: Point, b: Point): number => a[1] - b[1]);
    let first = 0;
    for (let next = 1; next <= column.length; next++) {
      if (next < column.length && column[next][1] - column[first][1] < LANE) continue;
      const tied = column.slice(first, next);
      const width = Math.min(LANE, WIDEST_BUNDLE / tied.length);
      const top = (tied[0][1] + tied[tied.length - 1][1] - width * (tied.length - 1)) / 2;
      for (const [lane, point] of tied.entries()) point[1] = top + lane * width;
      first = next;
    }
  }
  return moved;
}
