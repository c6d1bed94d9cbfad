import type { IterationReport } from "@pivotkit/lp";
import type { Progress } from "@pivotkit/mip";
import type { Job, Reply } from "./async-protocol.js";
import type { IntegerPoint } from "./integer-options.js";
import type { Options } from "./options.js";
import { solve } from "./solve.js";

const PROGRESS_INTERVAL_MS = 50;

function progressCallbacks(post: (reply: Reply) => void): Options<unknown> {
  let due = 0;
  return {
    onIteration(report: IterationReport): void {
      const now = performance.now();
      if (now < due) return;
      due = now + PROGRESS_INTERVAL_MS;
      const { iteration: iterations, phase, objective } = report;
      post({ kind: "progress", progress: { iterations, phase, objective } });
    },
    onProgress: (progress: Progress): void => post({ kind: "progress", progress }),
  };
}

/** Does one job, in the worker. */
export function serve(job: Job, post: (reply: Reply) => void): void {
  const onSolution = (point: IntegerPoint<unknown>): void => post({ kind: "solution", point });
  const options = {
    ...job.options,
    ...(job.wantsProgress && progressCallbacks(post)),
    ...(job.wantsSolutions && { onSolution }),
  };
  try {
    post({ kind: "result", result: solve(job.model, options as Options) });
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    const { name, message, stack } = error;
    post({ kind: "failure", failure: { ...error, name, message, stack } });
  }
}
