import { distinctRuns } from "../study/contests.js";
import type { Growth } from "../study/growth.js";
import type { PairedComparison } from "../study/pairs.js";
import { groupBy, isSolved, type Run, ruleNames, type SolvedRun } from "../study/run.js";
import { mean } from "../study/statistics.js";
import {
  type ModelSpread,
  type RuleSummary,
  type StudySummary,
  type SummaryOptions,
  summarize,
} from "../study/summary.js";
import {
  counted,
  exponentialLaw,
  fixed,
  intervalText,
  NONE,
  powerLaw,
  pValueText,
  tally,
} from "./figures.js";

/** A table in plain text cells, to be laid out for a terminal or a page. */
export interface Table {
  readonly title: string;
  /** How to read it. */
  readonly note: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** This many columns from the left hold words. The rest hold figures. */
  readonly textColumns: number;
}

function pivotCell(runs: readonly Run[] | undefined): string {
  if (runs === undefined) return NONE;
  const solved = runs.filter(isSolved);
  if (solved.length === 0) return runs[0].status;
  const pivots = fixed(mean(solved.map((run: SolvedRun): number => run.iterations)), runs.length > 1 ? 1 : 0);
  return solved.length === runs.length ? pivots : `${pivots} (${solved.length} of ${runs.length})`;
}

function pivotTable(runs: readonly Run[]): Table {
  const rules = ruleNames(runs);
  const seeds = new Set(runs.map((run: Run): number => run.seed)).size;
  const rows = [...groupBy(distinctRuns(runs), (run: Run): string => run.model)].map(
    ([model, own]: [string, Run[]]): string[] => {
      const byRule = groupBy(own, (run: Run): string => run.rule);
      return [model, ...rules.map((rule: string): string => pivotCell(byRule.get(rule)))];
    },
  );
  const note =
    seeds > 1
      ? `A decimal is the mean of the solved runs, over ${seeds} seeds. A whole number is one run, which every seed repeated.`
      : "";
  return { title: "Pivots", note, head: ["model", ...rules], rows, textColumns: 1 };
}

function ruleTable({ rules, common }: StudySummary): Table {
  const rows = rules.map((each: Required<RuleSummary>): string[] => {
    const { pivots, phase1, degenerate, antiCycling, stability, byCore, seconds, geometricMean } = each;
    const counts = [pivots, phase1, degenerate, antiCycling, stability].map(tally);
    const figures = [fixed(geometricMean, 1), ...counts, fixed(seconds, 3), tally(byCore)];
    const shown = geometricMean === null ? figures.fill(NONE) : figures;
    return [each.rule, `${each.solved}/${each.runs}`, String(each.wins), ...shown];
  });
  const head = [
    "rule",
    "solved",
    "wins",
    "geo. mean",
    "pivots",
    "phase I",
    "degenerate",
    "anti-cycling",
    "stability",
    "seconds",
    "by core",
  ];
  const others = rules.some(({ geometricMean }: RuleSummary): boolean => geometricMean === null)
    ? ", apart from those that solved none"
    : "";
  const note = [
    "A win is a problem on which no rule took fewer pivots.",
    `Later columns cover the ${counted(common, "problem")} that all rules solved${common > 0 ? others : ""}.`,
    "By core are the pivots that the core made in the rule's place.",
  ].join(" ");
  return { title: "Rules", note, head, rows, textColumns: 1 };
}

function growthTable({ growth }: StudySummary): Table {
  const rows = growth.flatMap(({ family, rule, points, fit }: Growth): string[][] => {
    if (fit === null) return [];
    const sizes = `${points[0].size}..${points[points.length - 1].size}`;
    return [[family, rule, sizes, powerLaw(fit.exponent), exponentialLaw(fit.base), fit.better]];
  });
  const head = ["family", "rule", "sizes", "power", "exponential", "better fit"];
  const note = "Least squares on the logarithm of the mean pivots.";
  return { title: "Growth", note, head, rows, textColumns: 2 };
}

function failureTable(runs: readonly Run[]): Table {
  const failed = distinctRuns(runs).filter((run: Run): boolean => !isSolved(run));
  const groups = groupBy(failed, ({ rule, status, error }: Run): string =>
    JSON.stringify([rule, status, error]),
  );
  const rows = [...groups.values()].map(([first, ...others]: Run[]): string[] => {
    const where = `${first.model}, seed ${first.seed}${others.length > 0 ? `, and ${others.length} more` : ""}`;
    return [first.rule, first.status, where, first.error ?? ""];
  });
  const head = ["rule", "status", "runs", "cause"];
  return { title: "Runs without a verdict", note: "", head, rows, textColumns: 4 };
}

function pairTable({ pairs }: StudySummary): Table {
  const rows = pairs.map((pair: PairedComparison): string[] => [
    pair.rule,
    ...[pair.fewer, pair.equal, pair.more].map(String),
    `${pair.onlyRule}:${pair.onlyBaseline}`,
    fixed(pair.ratio?.mean, 3),
    intervalText(pair.ratio?.interval, 3),
    pValueText(pair.pValue),
  ]);
  const head = ["rule", "fewer", "equal", "more", "alone", "ratio", "95% interval", "p"];
  const note = [
    "The problems on which a rule took fewer, equal or more pivots, and those that it alone or the baseline alone solved.",
    "The ratio of its pivots to the baseline's is a geometric mean.",
    "p is from Wilcoxon's two-sided signed-rank test, with no correction for the number of rules.",
  ].join(" ");
  return { title: `Paired with ${pairs[0]?.baseline}`, note, head, rows, textColumns: 1 };
}

function spreadTable({ spread }: StudySummary): Table {
  const rows = spread
    .filter(({ count }: ModelSpread): boolean => count > 1)
    .map((each: ModelSpread): string[] => [
      each.model,
      each.rule,
      String(each.count),
      fixed(each.mean, 1),
      fixed(each.deviation, 1),
      intervalText(each.interval, 1),
      ...[each.least, each.median, each.most].map(tally),
    ]);
  const head = ["model", "rule", "runs", "mean", "s.d.", "95% interval", "min", "median", "max"];
  const note = "The pivots of the solved runs. The interval is for the mean, by Student's t.";
  return { title: "Spread over the seeds", note, head, rows, textColumns: 2 };
}

/**
 * The tables of a study: pivots by model, totals by rule, fitted growth, failures, each rule paired with a baseline,
 * and the spread over the seeds. Empty ones are left out.
 */
export function toTables(runs: readonly Run[], options: SummaryOptions = {}): Table[] {
  const summary = summarize(runs, options);
  const tables = [
    pivotTable(runs),
    ruleTable(summary),
    growthTable(summary),
    failureTable(runs),
    pairTable(summary),
    spreadTable(summary),
  ];
  return tables.filter(({ rows }: Table): boolean => rows.length > 0);
}
