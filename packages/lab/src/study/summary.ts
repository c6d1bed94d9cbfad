import { type Growth, growthOf } from "./growth.js";
import { contests, groupBy, isSolved, type Run, ruleNames, type SolvedRun } from "./run.js";
import { least, mean, sum } from "./statistics.js";

/** One rule over a whole study. */
export interface RuleSummary {
  readonly rule: string;
  readonly runs: number;
  /** Runs that reached a verdict. */
  readonly solved: number;
  /** Runs in which no rule took fewer pivots on the same model and seed. */
  readonly wins: number;
  /** Totals over the `common` runs, so that a rule gains nothing by failing on the hard ones. */
  readonly pivots: number;
  readonly phase1: number;
  readonly degenerate: number;
  readonly antiCycling: number;
  readonly stability: number;
  readonly seconds: number;
  /** The geometric mean of the pivots in the `common` runs, where none counts as 1. Null if there are none. */
  readonly geometricMean: number | null;
}

/** A study's runs, condensed. */
export interface Summary {
  readonly rules: readonly RuleSummary[];
  /** The number of pairs of a model and a seed that every rule solved, leaving out rules that solved nothing. */
  readonly common: number;
  readonly growth: readonly Growth[];
}

/** Each rule's totals, and the growth of its pivot count on each family. */
export function summarize(runs: readonly Run[]): Summary {
  const contenders = ruleNames(runs.filter(isSolved)).length;
  const finishes = contests(runs).map((contest: Run[]): SolvedRun[] => contest.filter(isSolved));
  const common = finishes.filter(({ length }: SolvedRun[]): boolean => length > 0 && length === contenders);
  const ruleOf = (run: Run): string => run.rule;
  const winners = groupBy(finishes.flatMap(withFewestPivots), ruleOf);
  const compared = groupBy(common.flat(), ruleOf);
  const rules = [...groupBy(runs, ruleOf)].map(
    ([rule, own]: [string, Run[]]): RuleSummary => ({
      rule,
      runs: own.length,
      solved: own.filter(isSolved).length,
      wins: winners.get(rule)?.length ?? 0,
      ...totals(compared.get(rule) ?? []),
    }),
  );
  return { rules, common: common.length, growth: growthOf(runs) };
}

function withFewestPivots(runs: readonly SolvedRun[]): SolvedRun[] {
  const fewest = least(runs.map((run: SolvedRun): number => run.iterations));
  return runs.filter((run: SolvedRun): boolean => run.iterations === fewest);
}

function totals(runs: readonly SolvedRun[]): Omit<RuleSummary, "rule" | "runs" | "solved" | "wins"> {
  const count = (kind: keyof SolvedRun["counts"]): number =>
    sum(runs.map((run: SolvedRun): number => run.counts[kind]));
  const pivots = runs.map((run: SolvedRun): number => run.iterations);
  const logs = pivots.map((each: number): number => Math.log(Math.max(1, each)));
  return {
    pivots: sum(pivots),
    phase1: count("phase1"),
    degenerate: count("degenerate"),
    antiCycling: count("antiCycling"),
    stability: count("stability"),
    seconds: sum(runs.map((run: SolvedRun): number => run.seconds)),
    geometricMean: runs.length === 0 ? null : Math.exp(mean(logs)),
  };
}
