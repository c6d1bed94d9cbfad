import {
  atLeastOne,
  type Contest,
  contestsOf,
  distinctRuns,
  isSolvedEntry,
  meanOf,
  type SolvedEntry,
} from "./contests.js";
import { type Growth, growthOf } from "./growth.js";
import { checkRuleName, type PairedComparison, pairOf } from "./pairs.js";
import { type Provenance, provenanceOf } from "./provenance.js";
import { byCore, groupBy, isSolved, type Run, ruleNames, type SolvedRun } from "./run.js";
import { geometricMeanOf, type Interval, type Spread, spreadOf } from "./spread.js";
import { least, sum } from "./statistics.js";

/** One rule over a whole study. */
export interface RuleSummary {
  readonly rule: string;
  /** A run that every seed repeats counts once. */
  readonly runs: number;
  /** Runs that reached a verdict. */
  readonly solved: number;
  /** Problems on which no rule took fewer pivots. */
  readonly wins: number;
  /**
   * Totals over the `common` problems, so that a rule gains nothing by failing on the hard ones. Several seeds on
   * one problem count as their mean.
   */
  readonly pivots: number;
  readonly phase1: number;
  readonly degenerate: number;
  readonly antiCycling: number;
  readonly stability: number;
  /** The pivots that the core made in the rule's place, for whatever reason. */
  readonly byCore?: number;
  readonly seconds: number;
  /** The geometric mean of the pivots on the `common` problems, where none counts as 1. Null if there are none. */
  readonly geometricMean: number | null;
  /** Its 95% confidence interval. Null with fewer than two problems. */
  readonly interval?: Interval | null;
}

/** The pivots of one rule's solved runs on one model, or on one size of a family, over the seeds. */
export interface ModelSpread extends Spread {
  readonly model: string;
  readonly rule: string;
}

/** A study's runs, condensed. */
export interface Summary {
  readonly rules: readonly RuleSummary[];
  /** The number of problems that every rule solved with every seed, leaving out rules that solved nothing. */
  readonly common: number;
  readonly growth: readonly Growth[];
}

/** What `summarize` gives. */
export interface StudySummary extends Summary {
  readonly rules: readonly Required<RuleSummary>[];
  readonly spread: readonly ModelSpread[];
  /** Each other rule against the baseline. */
  readonly pairs: readonly PairedComparison[];
  readonly provenance: Provenance;
}

/** The options of `summarize`, and of the reports that are built on it. */
export interface SummaryOptions {
  /** The rule that the others are paired with. The default is the first. */
  readonly baseline?: string;
}

type Totals = Omit<Required<RuleSummary>, "rule" | "runs" | "solved" | "wins">;

function totals(entries: readonly SolvedEntry[]): Totals {
  const total = (figure?: (run: SolvedRun) => number): number =>
    sum(entries.map((entry: SolvedEntry): number => meanOf(entry, figure)));
  const pivots = entries.map((entry: SolvedEntry): number => atLeastOne(meanOf(entry)));
  const geometric = entries.length === 0 ? undefined : geometricMeanOf(pivots);
  return {
    pivots: total(),
    phase1: total(({ counts }: SolvedRun): number => counts.phase1),
    degenerate: total(({ counts }: SolvedRun): number => counts.degenerate),
    antiCycling: total(({ counts }: SolvedRun): number => counts.antiCycling),
    stability: total(({ counts }: SolvedRun): number => counts.stability),
    byCore: total(({ counts }: SolvedRun): number => byCore(counts)),
    seconds: total(({ seconds }: SolvedRun): number => seconds),
    geometricMean: geometric?.mean ?? null,
    interval: geometric?.interval ?? null,
  };
}

function withFewestPivots(entries: readonly SolvedEntry[]): SolvedEntry[] {
  const fewest = least(entries.map((entry: SolvedEntry): number => meanOf(entry)));
  return entries.filter((entry: SolvedEntry): boolean => meanOf(entry) === fewest);
}

function spreadsOf(solved: readonly SolvedRun[]): ModelSpread[] {
  const groups = groupBy(solved, ({ model, rule }: SolvedRun): string => JSON.stringify([model, rule]));
  return [...groups.values()].map((own: SolvedRun[]): ModelSpread => {
    const [{ model, rule }] = own;
    return { model, rule, ...spreadOf(own.map((run: SolvedRun): number => run.iterations)) };
  });
}

/** Each rule's totals, spread and growth, its comparison with a baseline, and where the figures came from. */
export function summarize(runs: readonly Run[], options: SummaryOptions = {}): StudySummary {
  const names = ruleNames(runs);
  if (options.baseline !== undefined) checkRuleName(options.baseline, names);
  const { baseline = names[0] } = options;
  const contests = contestsOf(runs);
  const counted = distinctRuns(runs);
  const finishes = contests.map((contest: Contest): SolvedEntry[] => contest.filter(isSolvedEntry));
  const ruleOf = ({ rule }: { readonly rule: string }): string => rule;
  const contenders = new Set(finishes.flat().map(ruleOf)).size;
  const common = finishes.filter(({ length }: SolvedEntry[]): boolean => length > 0 && length === contenders);
  const winners = groupBy(finishes.flatMap(withFewestPivots), ruleOf);
  const compared = groupBy(common.flat(), ruleOf);
  const rules = [...groupBy(counted, ruleOf)].map(
    ([rule, own]: [string, Run[]]): Required<RuleSummary> => ({
      rule,
      runs: own.length,
      solved: own.filter(isSolved).length,
      wins: winners.get(rule)?.length ?? 0,
      ...totals(compared.get(rule) ?? []),
    }),
  );
  return {
    rules,
    common: common.length,
    growth: growthOf(runs),
    spread: spreadsOf(counted.filter(isSolved)),
    pairs: names
      .filter((rule: string): boolean => rule !== baseline)
      .map((rule: string): PairedComparison => pairOf(contests, rule, baseline)),
    provenance: provenanceOf(runs),
  };
}
