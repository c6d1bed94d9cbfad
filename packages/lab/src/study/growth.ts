import { distinctRuns } from "./contests.js";
import { groupBy, isSolved, type Run, type SolvedRun } from "./run.js";
import { type Interval, spreadOf } from "./spread.js";
import { mean, sum } from "./statistics.js";

/** How one rule's mean pivot count grows with the size of one family. */
export interface Growth {
  readonly family: string;
  readonly rule: string;
  /** By rising size. A size with an unsolved run is left out, since the mean of the rest would be too low. */
  readonly points: readonly { readonly size: number; readonly pivots: number }[];
  /** For each point, the 95% confidence interval of its mean. Null where it rests on one run. */
  readonly intervals?: readonly (Interval | null)[];
  /** Least squares on the logarithm of the pivots. Null with fewer than three sizes that took any pivot. */
  readonly fit: {
    /** Pivots grow like size^exponent. */
    readonly exponent: number;
    /** Pivots grow like base^size. */
    readonly base: number;
    /** Which of the two lies closer to the points. */
    readonly better: "power" | "exponential";
  } | null;
}

type Point = Growth["points"][number];

/** Below this, a gain of the exponential fit is rounding error, as on a constant count. */
const NEGLIGIBLE_RESIDUAL = 1e-12;

function fitLine(xs: readonly number[], ys: readonly number[]): { slope: number; residual: number } {
  const [meanX, meanY] = [mean(xs), mean(ys)];
  const dx = xs.map((x: number): number => x - meanX);
  const dy = ys.map((y: number): number => y - meanY);
  const slope =
    sum(dx.map((x: number, k: number): number => x * dy[k])) / sum(dx.map((x: number): number => x * x));
  return { slope, residual: sum(dx.map((x: number, k: number): number => (dy[k] - slope * x) ** 2)) };
}

function fitGrowth(points: readonly Point[]): Growth["fit"] {
  const usable = points.filter(({ pivots }: Point): boolean => pivots > 0);
  if (usable.length < 3) return null;
  const sizes = usable.map(({ size }: Point): number => size);
  const logs = usable.map(({ pivots }: Point): number => Math.log(pivots));
  const power = fitLine(sizes.map(Math.log), logs);
  const exponential = fitLine(sizes, logs);
  const better = exponential.residual + NEGLIGIBLE_RESIDUAL < power.residual ? "exponential" : "power";
  return { exponent: power.slope, base: Math.exp(exponential.slope), better };
}

function curveOf(family: string, rule: string, runs: readonly Run[]): Growth {
  const points: Point[] = [];
  const intervals: (Interval | null)[] = [];
  const bySize = groupBy(runs, (run: Run): number => run.size ?? 0);
  for (const [size, group] of [...bySize].sort(
    ([a]: [number, Run[]], [b]: [number, Run[]]): number => a - b,
  )) {
    if (!group.every(isSolved)) continue;
    const spread = spreadOf(group.map((run: SolvedRun): number => run.iterations));
    points.push({ size, pivots: spread.mean });
    intervals.push(spread.interval);
  }
  return { family, rule, points, intervals, fit: fitGrowth(points) };
}

export function growthOf(runs: readonly Run[]): Growth[] {
  const curves: Growth[] = [];
  for (const [family, members] of groupBy(distinctRuns(runs), (run: Run): string | undefined => run.family)) {
    if (family === undefined) continue;
    for (const [rule, own] of groupBy(members, (run: Run): string => run.rule))
      curves.push(curveOf(family, rule, own));
  }
  return curves;
}
