import type { Growth } from "../study/growth.js";
import { least, most } from "../study/statistics.js";
import { linearAxis, logAxis } from "./axis.js";
import { drawChart, type Line, type Point } from "./chart.js";
import { describeFit } from "./figures.js";

/** Sizes that span less than this factor gain nothing from a logarithmic axis. */
const WIDE_SPAN = 5;
const MARGIN = 1.25;

/** A bar that reaches below `floor`, as to zero, is cut off there. */
function lineOf(curve: Growth, floor: number): Line {
  const points: Point[] = [];
  const bars: [Point, Point][] = [];
  for (const [k, { size, pivots }] of curve.points.entries()) {
    if (pivots <= 0) continue;
    points.push([size, pivots]);
    const interval = curve.intervals?.[k];
    if (!interval) continue;
    bars.push([
      [size, Math.max(floor, interval[0])],
      [size, interval[1]],
    ]);
  }
  return { name: curve.rule, note: points.length === 0 ? "no points" : describeFit(curve), points, bars };
}

/**
 * Mean pivots against size, as SVG, for the `growth` of one family in a summary. The size axis is linear where
 * some rule grows exponentially and otherwise logarithmic, so that the steepest curve comes out straight. Bars show
 * the 95% confidence intervals. The file holds the `notes` as its description.
 */
export function plotGrowth(
  curves: readonly Growth[],
  title: string = "Pivots by size",
  notes: readonly string[] = [],
): string {
  const means = curves.flatMap(({ points }: Growth): number[] =>
    points.flatMap(({ pivots }: Growth["points"][number]): number[] => (pivots > 0 ? [pivots] : [])),
  );
  const lines = curves.map((curve: Growth): Line => lineOf(curve, least(means) / 2));
  const drawn = lines.flatMap(({ points, bars = [] }: Line): Point[] => [...points, ...bars.flat()]);
  const points: Point[] = drawn.length > 0 ? drawn : [[1, 1]];
  const sizes = points.map(([size]: Point): number => size);
  const pivots = points.map(([, count]: Point): number => count);
  const [low, high] = [least(sizes), most(sizes)];
  const exponential = curves.some(({ fit }: Growth): boolean => fit?.better === "exponential");
  const x = (exponential || high < WIDE_SPAN * low ? linearAxis : logAxis)("size n", low, high);
  const y = logAxis("pivots", least(pivots) / MARGIN, most(pivots) * MARGIN);
  return drawChart({ title, x, y, lines, marked: true, notes });
}
