import type { IterationCounts } from "@pivotkit/core";
import type { Result } from "pivotkit";

/** The options of a solve by name, defaults included. A plug-in goes by its name, and no limit is "none". */
export type Settings = Readonly<Record<string, string | number | boolean>>;

/** One solve of one model by one rule with one seed. It is plain JSON. */
export interface Run {
  readonly model: string;
  /** For a generated model: its family and size. */
  readonly family?: string;
  readonly size?: number;
  readonly rule: string;
  readonly seed: number;
  /** The solve's status, or "error" if it threw. */
  readonly status: Result["status"] | "error";
  /** Null, as `counts` is, when the solve never returned. */
  readonly iterations: number | null;
  readonly counts: IterationCounts | null;
  /** A fraction such as "13/2" in exact mode. Null where no feasible point is known. */
  readonly objective: number | string | null;
  /** Elapsed time, without that of reading or generating the model. */
  readonly seconds: number;
  /** Why the solve never returned. */
  readonly error?: string;
  /** The version of pivotkit that made the run. It and the next two are missing from the runs of older ones. */
  readonly version?: string;
  /** A digest of the model's numbers. */
  readonly digest?: string;
  readonly settings?: Settings;
  /** A digest of the file from which the command line loaded the rule. */
  readonly ruleDigest?: string;
}

/** A run that reached a verdict. */
export type SolvedRun = Run & { readonly iterations: number; readonly counts: IterationCounts };

export function isSolved(run: Run): run is SolvedRun {
  return run.status === "optimal" || run.status === "infeasible" || run.status === "unbounded";
}

/** The pivots that the core made in a rule's place. */
export function byCore(counts: IterationCounts): number {
  return counts.substituted ?? 0;
}

/** Groups come in the order of their first members. */
export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group === undefined) groups.set(keyOf(item), [item]);
    else group.push(item);
  }
  return groups;
}

export function ruleNames(runs: readonly Run[]): string[] {
  return [...new Set(runs.map((run: Run): string => run.rule))];
}
