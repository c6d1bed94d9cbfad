import type { IterationReport, Options, Progress } from "pivotkit";
import { decimal, grouped, percent } from "../../report/wording.js";
import { BOUND, GAP, ITERATIONS, NODES, OBJECTIVE, PHASE, type Shared, WANTS_OBJECTIVE } from "./channel.js";

const DIGITS = 7;

/** The solver's callbacks, in the worker. An LP calls the first, and an integer model the second. */
export function publishProgress({ signals, progress }: Shared): Pick<Options, "onIteration" | "onProgress"> {
  return {
    onIteration(report: IterationReport): void {
      progress[ITERATIONS] = report.iteration;
      progress[PHASE] = report.phase;
      if (Atomics.exchange(signals, WANTS_OBJECTIVE, 0) === 1)
        progress[OBJECTIVE] = report.objective ?? Number.NaN;
    },
    onProgress({ nodes, iterations, objective, bound, gap }: Progress): void {
      progress[ITERATIONS] = iterations;
      progress[OBJECTIVE] = objective ?? Number.NaN;
      progress[BOUND] = bound;
      progress[GAP] = gap;
      progress[NODES] = nodes;
    },
  };
}

/** The progress in words, on the main thread. What matters most comes first, since a narrow terminal cuts the rest. */
export function describeProgress({ signals, progress }: Shared): string {
  const figure = (label: string, place: number): string | false =>
    Number.isFinite(progress[place]) && `${label} ${decimal(progress[place], DIGITS)}`;
  const isSearch = !Number.isNaN(progress[NODES]);
  if (!isSearch) Atomics.store(signals, WANTS_OBJECTIVE, 1);
  const parts = isSearch
    ? [
        Number.isFinite(progress[GAP]) && `gap ${percent(progress[GAP])}`,
        figure("best", OBJECTIVE) || "no point yet",
        figure("bound", BOUND),
        `nodes ${grouped(progress[NODES])}`,
      ]
    : [
        `iteration ${grouped(progress[ITERATIONS])}`,
        progress[PHASE] === 1 ? "Phase I" : figure("objective", OBJECTIVE),
      ];
  return parts.filter(Boolean).join("  ");
}
