import type { Model } from "pivotkit";

/** A point of a search that was the best so far. */
export interface Found {
  readonly milliseconds: number;
  readonly objective: number;
}

/** What one solve gave. Any ending but a verdict or a stop at the limit is "other". */
export interface Outcome {
  readonly status: "optimal" | "infeasible" | "unbounded" | "stopped" | "other";
  readonly objective?: number;
  readonly pivots?: number;
  readonly points?: readonly Found[];
}

export interface Timed extends Outcome {
  readonly milliseconds: number;
}

export interface Contestant {
  readonly name: string;
  /** Times the solve alone: the model is put into the solver's own form first. */
  measure(model: Model, seconds: number): Timed | Promise<Timed>;
}

const MOST_RUNS = 7;
const ENOUGH_MILLISECONDS = 1000;

/** The fastest of several runs. `reset` is not timed. */
export function bestOf(run: () => Outcome, reset?: () => void): Timed {
  let best: Timed | undefined;
  for (
    let runs = 0, spent = 0;
    best === undefined || (runs < MOST_RUNS && spent < ENOUGH_MILLISECONDS);
    runs++
  ) {
    reset?.();
    const began = performance.now();
    const outcome = run();
    const milliseconds = performance.now() - began;
    spent += milliseconds;
    if (best === undefined || milliseconds < best.milliseconds) best = { ...outcome, milliseconds };
  }
  return best;
}
