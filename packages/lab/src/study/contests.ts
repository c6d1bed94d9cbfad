// What a study has observed, which is less than its runs. A *problem* is one set of numbers: a model, or what a
// family makes of one size and one seed. Seeds that give the same problem add no problem, and a rule that does the
// same on it with every seed has been observed once. Counting either again would shrink every interval for nothing.
import { type Family, families } from "../generators/generate.js";
import { groupBy, isSolved, type Run, type SolvedRun } from "./run.js";
import { mean } from "./statistics.js";

/** One rule's runs on one problem. */
export interface Entry {
  readonly rule: string;
  readonly runs: readonly Run[];
  /** The first run alone if every seed gave the same, and otherwise all, since then equal counts are chance. */
  readonly distinct: readonly Run[];
}

/** An entry in which every run reached a verdict. */
export type SolvedEntry = Entry & { readonly runs: readonly SolvedRun[] };

/** The rules' entries on one problem, which are the ones that can be compared with each other. */
export type Contest = readonly Entry[];

export function isSolvedEntry(entry: Entry): entry is SolvedEntry {
  return entry.runs.every(isSolved);
}

/** A figure of the runs, by default their pivots, as its mean over the seeds. */
export function meanOf(
  { runs }: { readonly runs: readonly SolvedRun[] },
  figure: (run: SolvedRun) => number = (run: SolvedRun): number => run.iterations,
): number {
  return mean(runs.map(figure));
}

function mayDependOnSeed({ family }: Run): boolean {
  return family !== undefined && (!Object.hasOwn(families, family) || families[family as Family].seeded);
}

/** The runs of one model's name, by problem. Runs that an older release saved have no digest to tell that by. */
function problemsOf(runs: readonly Run[]): Run[][] {
  if (!mayDependOnSeed(runs[0])) return [[...runs]];
  const digests = new Map<number, string>();
  for (const { seed, digest } of runs) if (digest !== undefined) digests.set(seed, digest);
  return [...groupBy(runs, ({ seed }: Run): string | number => digests.get(seed) ?? seed).values()];
}

/** How far a run got before the clock stopped it is no difference between seeds. */
function outcomeOf({ status, iterations, counts, objective }: Run): string {
  return status === "time-limit" ? status : JSON.stringify([status, iterations, counts, objective]);
}

function entryOf([rule, runs]: [string, Run[]]): Entry {
  const isDeterministic = new Set(runs.map(outcomeOf)).size === 1;
  return { rule, runs, distinct: isDeterministic ? runs.slice(0, 1) : runs };
}

export function contestsOf(runs: readonly Run[]): Contest[] {
  return [...groupBy(runs, (run: Run): string => run.model).values()]
    .flatMap(problemsOf)
    .map((own: Run[]): Contest => [...groupBy(own, (run: Run): string => run.rule)].map(entryOf));
}

/** The runs that count: all but those that only repeat another with a new seed. */
export function distinctRuns(runs: readonly Run[]): Run[] {
  const counted = new Set(
    contestsOf(runs)
      .flat()
      .flatMap(({ distinct }: Entry): readonly Run[] => distinct),
  );
  return runs.filter((run: Run): boolean => counted.has(run));
}

/** A ratio or a logarithm takes a solve without pivots as one of a single pivot. */
export function atLeastOne(pivots: number): number {
  return Math.max(1, pivots);
}
