import {
  atLeastOne,
  type Contest,
  contestsOf,
  type Entry,
  isSolvedEntry,
  meanOf,
} from "../study/contests.js";
import { type Growth, growthOf } from "../study/growth.js";
import { groupBy, type Run, ruleNames, type SolvedRun } from "../study/run.js";
import { plotGrowth } from "./growth-plot.js";
import { type ProfileSeries, plotProfile } from "./profile-plot.js";
import { type ReportOptions, remarksOn } from "./report.js";

/** One of a study's plots. */
export interface Plot {
  /** "growth-" and the family's name, "profile-pivots" or "profile-time". */
  readonly name: string;
  readonly svg: string;
}

/** Times shorter than this say more about the clock and the compiler than about the rule. */
const SHORTEST_SECONDS = 0.001;

/**
 * The rules as series for `plotProfile`, over the problems that all of them were run on. Several seeds on one problem
 * count as their mean, and that as at least one pivot and one millisecond.
 */
export function profileSeries(
  runs: readonly Run[],
  measure: "iterations" | "seconds" = "iterations",
): ProfileSeries[] {
  const rules = ruleNames(runs);
  const complete = contestsOf(runs).filter(({ length }: Contest): boolean => length === rules.length);
  function costOf(entry: Entry | undefined): number | null {
    if (entry === undefined || !isSolvedEntry(entry)) return null;
    const cost = meanOf(entry, (run: SolvedRun): number => run[measure]);
    return measure === "seconds" ? Math.max(SHORTEST_SECONDS, cost) : atLeastOne(cost);
  }
  return rules.map(
    (name: string): ProfileSeries => ({
      name,
      costs: complete.map((contest: Contest): number | null =>
        costOf(contest.find(({ rule }: Entry): boolean => rule === name)),
      ),
    }),
  );
}

export function growthPlots(runs: readonly Run[], notes?: readonly string[]): Plot[] {
  return [...groupBy(growthOf(runs), ({ family }: Growth): string => family)]
    .filter(([, curves]: [string, Growth[]]): boolean =>
      curves.some(({ points }: Growth): boolean => points.length > 1),
    )
    .map(
      ([family, curves]: [string, Growth[]]): Plot => ({
        name: `growth-${family}`,
        svg: plotGrowth(curves, `Mean pivots on ${family}`, notes),
      }),
    );
}

export function profilePlots(runs: readonly Run[], notes?: readonly string[]): Plot[] {
  const pivots = profileSeries(runs);
  if (pivots.length === 0 || pivots[0].costs.length === 0) return [];
  const times = profileSeries(runs, "seconds");
  return [
    {
      name: "profile-pivots",
      svg: plotProfile(pivots, { title: "Performance profile by pivots", measure: "pivots", notes }),
    },
    {
      name: "profile-time",
      svg: plotProfile(times, { title: "Performance profile by time", measure: "time", notes }),
    },
  ];
}

/** A study's growth curves and performance profiles, each as an SVG file that records where its figures came from. */
export function toPlots(runs: readonly Run[], options: Pick<ReportOptions, "notes"> = {}): Plot[] {
  const remarks = remarksOn(runs, options);
  return [...growthPlots(runs, remarks), ...profilePlots(runs, remarks)];
}
