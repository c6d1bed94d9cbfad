import { InputError } from "@pivotkit/model";
import { least, most } from "../study/statistics.js";
import { logAxis, shareAxis } from "./axis.js";
import { drawChart, type Line, type Point } from "./chart.js";

/** One contender in a performance profile. */
export interface ProfileSeries {
  readonly name: string;
  /** A positive cost for each problem, in the same order for every contender. Null where it failed. */
  readonly costs: readonly (number | null)[];
}

/** The words on a performance profile. */
export interface ProfileLabels {
  /** Default "Performance profile". */
  readonly title?: string;
  /** What the costs are, such as "time". Default "cost". */
  readonly measure?: string;
  /** Lines that the file holds as its description, such as where the costs came from. */
  readonly notes?: readonly string[];
}

function checkSeries(series: readonly ProfileSeries[]): void {
  for (const { name, costs } of series) {
    if (costs.length !== series[0].costs.length)
      throw new InputError(
        `"${name}" has ${costs.length} costs, and "${series[0].name}" has ${series[0].costs.length}.`,
      );
    const bad = costs.findIndex(
      (cost: number | null): boolean => cost !== null && !(cost > 0 && cost < Infinity),
    );
    if (bad >= 0)
      throw new InputError(
        `Cost ${bad + 1} of "${name}" must be a positive number or null, not ${costs[bad]}.`,
      );
  }
}

/** Each contender's costs over the best for the same problem, in rising order and without its failures. */
export function ratiosToBest(series: readonly ProfileSeries[]): number[][] {
  const best = (series[0]?.costs ?? []).map((_: unknown, problem: number): number =>
    least(series.map(({ costs }: ProfileSeries): number => costs[problem] ?? Infinity)),
  );
  return series.map(({ costs }: ProfileSeries): number[] =>
    costs
      .flatMap((cost: number | null, problem: number): number[] =>
        cost === null ? [] : [cost / best[problem]],
      )
      .sort((a: number, b: number): number => a - b),
  );
}

function staircase(ratios: readonly number[], problems: number, end: number): Point[] {
  const wins = ratios.filter((ratio: number): boolean => ratio === 1).length;
  const points: Point[] = [[1, wins / problems]];
  for (let k = wins; k < ratios.length; k++)
    points.push([ratios[k], k / problems], [ratios[k], (k + 1) / problems]);
  points.push([end, ratios.length / problems]);
  return points;
}

/**
 * A performance profile (Dolan and Moré, 2002) as SVG: for each factor, the share of the problems on which a
 * contender is within that factor of the best. Higher is better, and a failure is never within any factor.
 */
export function plotProfile(series: readonly ProfileSeries[], labels: ProfileLabels = {}): string {
  checkSeries(series);
  const { title = "Performance profile", measure = "cost", notes } = labels;
  const ratios = ratiosToBest(series);
  // The margin keeps the last step off the edge.
  const end = Math.min(Number.MAX_VALUE, Math.max(2, most([1, ...ratios.flat()]) ** 1.05));
  const lines = series.map(
    ({ name, costs }: ProfileSeries, k: number): Line => ({
      name,
      note: `${ratios[k].length}/${costs.length}`,
      points: staircase(ratios[k], Math.max(1, costs.length), end),
    }),
  );
  const x = logAxis(`${measure} as a multiple of the best`, 1, end);
  return drawChart({ title, x, y: shareAxis("share of problems"), lines, marked: false, notes });
}
