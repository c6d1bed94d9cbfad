import { studentQuantile } from "./distributions.js";
import { mean, sum } from "./statistics.js";

/** A 95% confidence interval. */
export type Interval = readonly [low: number, high: number];

/** A sample, described. One value alone has no deviation and no interval. */
export interface Spread {
  readonly count: number;
  readonly mean: number;
  /** The sample standard deviation. */
  readonly deviation: number | null;
  /** For the mean, by Student's t. */
  readonly interval: Interval | null;
  readonly least: number;
  readonly median: number;
  readonly most: number;
}

const CONFIDENCE = 0.95;

/** The values must not be empty. */
export function spreadOf(values: readonly number[]): Spread {
  const count = values.length;
  const sorted = Float64Array.from(values).sort();
  const centre = mean(values);
  const order = {
    least: sorted[0],
    median: (sorted[(count - 1) >> 1] + sorted[count >> 1]) / 2,
    most: sorted[count - 1],
  };
  if (count === 1) return { count, mean: centre, deviation: null, interval: null, ...order };
  const deviation = Math.sqrt(
    sum(values.map((value: number): number => (value - centre) ** 2)) / (count - 1),
  );
  const margin = (studentQuantile(CONFIDENCE, count - 1) * deviation) / Math.sqrt(count);
  return { count, mean: centre, deviation, interval: [centre - margin, centre + margin], ...order };
}

/** The geometric mean of positive values, with the interval that the mean of their logarithms has. */
export function geometricMeanOf(values: readonly number[]): { mean: number; interval: Interval | null } {
  const { mean: centre, interval } = spreadOf(values.map(Math.log));
  return { mean: Math.exp(centre), interval: interval && [Math.exp(interval[0]), Math.exp(interval[1])] };
}
