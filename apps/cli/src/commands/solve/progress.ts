import type { IterationReport } from "pivotkit";
import { decimal, grouped, percent } from "../../report/wording.js";
import {
  BOUND,
  CANCELLED,
  GAP,
  ITERATIONS,
  NODES,
  OBJECTIVE,
  PHASE,
  type Shared,
  WANTS_OBJECTIVE,
} from "./channel.js";

const DIGITS = 7;

interface SearchReport {
  readonly nodes: number;
  readonly iterations: number;
  readonly objective?: number;
  readonly bound: number;
  readonly gap: number;
}

interface Listeners {
  onIteration(report: IterationReport): boolean;
  onProgress(report: SearchReport): boolean;
}

/** The solver's callbacks, in the worker. They publish its progress, and cancel it when asked to. */
export function listeners({ signals, progress }: Shared): Listeners {
  const goOn = (): boolean => Atomics.load(signals, CANCELLED) === 0;
  return {
    onIteration(report: IterationReport): boolean {
      progress[ITERATIONS] = report.iteration;
      progress[PHASE] = report.phase;
      if (Atomics.exchange(signals, WANTS_OBJECTIVE, 0) === 1)
        progress[OBJECTIVE] = report.objective ?? Number.NaN;
      return goOn();
    },
    onProgress({ nodes, iterations, objective, bound, gap }: SearchReport): boolean {
      progress[ITERATIONS] = iterations;
      progress[OBJECTIVE] = objective ?? Number.NaN;
      progress[BOUND] = bound;
      progress[GAP] = gap;
      progress[NODES] = nodes;
      return goOn();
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
