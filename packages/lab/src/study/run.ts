import type { IterationCounts } from "@pivotkit/core";
import type { Result } from "pivotkit";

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
}

/** A run that reached a verdict. */
export type SolvedRun = Run & { readonly iterations: number; readonly counts: IterationCounts };

export function isSolved(run: Run): run is SolvedRun {
  return run.status === "optimal" || run.status === "infeasible" || run.status === "unbounded";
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

/** The runs of each model and seed, which are the ones that can be compared with each other. */
export function contests(runs: readonly Run[]): Run[][] {
  return [...groupBy(runs, (run: Run): string => `${run.seed} ${run.model}`).values()];
}

export function ruleNames(runs: readonly Run[]): string[] {
  return [...new Set(runs.map((run: Run): string => run.rule))];
}
