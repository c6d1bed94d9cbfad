import { InputError, unknownName } from "@pivotkit/model";
import { atLeastOne, type Contest, contestsOf, type Entry, isSolvedEntry, meanOf } from "./contests.js";
import { type Run, ruleNames } from "./run.js";
import { signedRankTest } from "./signed-ranks.js";
import { geometricMeanOf, type Interval, spreadOf } from "./spread.js";

/** A figure with its 95% confidence interval, which takes at least two problems. */
export interface Estimate {
  readonly mean: number;
  readonly interval: Interval | null;
}

/** A rule against a baseline, problem by problem. Several seeds on one problem count as their mean. */
export interface PairedComparison {
  readonly rule: string;
  readonly baseline: string;
  /** The problems that both solved. Of those, the rule took `fewer`, `equal` or `more` pivots. */
  readonly pairs: number;
  readonly fewer: number;
  readonly equal: number;
  readonly more: number;
  /** The problems that both were run on and only one solved. They are in no other figure. */
  readonly onlyRule: number;
  readonly onlyBaseline: number;
  /** The geometric mean of the rule's pivots over the baseline's. Null without pairs, as the next two are. */
  readonly ratio: Estimate | null;
  /** The mean of the rule's pivots less the baseline's. */
  readonly difference: Estimate | null;
  /** Two-sided, by Wilcoxon's signed-rank test on the logarithms of the ratios. */
  readonly pValue: number | null;
}

/** The pivots of the rule and of the baseline. Undefined where it did not solve the problem. */
type Outcome = readonly [own: number | undefined, base: number | undefined];
type Pair = readonly [own: number, base: number];

/** Dividing the larger by the smaller gives a ratio and its inverse exactly the same size, as ranks need. */
function logRatio([own, base]: Pair): number {
  const [larger, smaller] = [Math.max(own, base), Math.min(own, base)].map(atLeastOne);
  return Math.sign(own - base) * Math.log(larger / smaller);
}

function estimates(pairs: readonly Pair[]): Pick<PairedComparison, "ratio" | "difference" | "pValue"> {
  if (pairs.length === 0) return { ratio: null, difference: null, pValue: null };
  const { mean, interval } = spreadOf(pairs.map(([own, base]: Pair): number => own - base));
  return {
    ratio: geometricMeanOf(pairs.map(([own, base]: Pair): number => atLeastOne(own) / atLeastOne(base))),
    difference: { mean, interval },
    pValue: signedRankTest(pairs.map(logRatio)),
  };
}

export function pairOf(contests: readonly Contest[], rule: string, baseline: string): PairedComparison {
  const pivotsOf = (entry: Entry): number | undefined => (isSolvedEntry(entry) ? meanOf(entry) : undefined);
  const outcomes = contests.flatMap((contest: Contest): Outcome[] => {
    const own = contest.find((entry: Entry): boolean => entry.rule === rule);
    const base = contest.find((entry: Entry): boolean => entry.rule === baseline);
    return own && base ? [[pivotsOf(own), pivotsOf(base)]] : [];
  });
  const pairs = outcomes.filter((outcome: Outcome): outcome is Pair => !outcome.includes(undefined));
  const withSign = (sign: number): number =>
    pairs.filter(([own, base]: Pair): boolean => Math.sign(own - base) === sign).length;
  const solvedBy = (side: 0 | 1): number =>
    outcomes.filter((outcome: Outcome): boolean => outcome[side] !== undefined).length;
  return {
    rule,
    baseline,
    pairs: pairs.length,
    fewer: withSign(-1),
    equal: withSign(0),
    more: withSign(1),
    onlyRule: solvedBy(0) - pairs.length,
    onlyBaseline: solvedBy(1) - pairs.length,
    ...estimates(pairs),
  };
}

export function checkRuleName(name: string, names: readonly string[]): void {
  if (!names.includes(name)) throw unknownName(`The study has no rule "${name}".`, String(name), names);
}

/** Compares two of a study's rules on the problems that both solved. */
export function comparePair(runs: readonly Run[], rule: string, baseline: string): PairedComparison {
  for (const name of [rule, baseline]) checkRuleName(name, ruleNames(runs));
  if (rule === baseline) throw new InputError(`A pair takes two rules, and both are "${rule}".`);
  return pairOf(contestsOf(runs), rule, baseline);
}
