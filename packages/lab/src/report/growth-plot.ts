import type { Growth } from "../study/growth.js";
import { least, most } from "../study/statistics.js";
import { linearAxis, logAxis } from "./axis.js";
import { drawChart, type Line, type Point } from "./chart.js";
import { describeFit } from "./tables.js";

/** Sizes that span less than this factor gain nothing from a logarithmic axis. */
const WIDE_SPAN = 5;

function lineOf(curve: Growth): Line {
  const points = curve.points.flatMap(({ size, pivots }: Growth["points"][number]): Point[] =>
    pivots > 0 ? [[size, pivots]] : [],
  );
  return { name: curve.rule, note: points.length === 0 ? "no points" : describeFit(curve), points };
}

/**
 * Mean pivots against size, as SVG, for the `growth` of one family in a summary. The size axis is linear where
 * some rule grows exponentially and otherwise logarithmic, so that the steepest curve comes out straight.
 */
export function plotGrowth(curves: readonly Growth[], title: string = "Pivots by size"): string {
  const lines = curves.map(lineOf);
  const measured = lines.flatMap(({ points }: Line): readonly Point[] => points);
  const points: Point[] = measured.length > 0 ? measured : [[1, 1]];
  const sizes = points.map(([size]: Point): number => size);
  const pivots = points.map(([, count]: Point): number => count);
  const [low, high] = [least(sizes), most(sizes)];
  const exponential = curves.some(({ fit }: Growth): boolean => fit?.better === "exponential");
  const x = (exponential || high < WIDE_SPAN * low ? linearAxis : logAxis)("size n", low, high);
  const y = logAxis("pivots", least(pivots) / 1.25, most(pivots) * 1.25);
  return drawChart({ title, x, y, lines, marked: true });
}
