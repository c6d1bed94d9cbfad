// The worker's side: it solves each job that it is sent, and reports on the way.
import { fractionArithmetic } from "@pivotkit/exact";
import type { IterationReport } from "@pivotkit/lp";
import type { Progress } from "@pivotkit/mip";
import type { Model } from "@pivotkit/model";
import { toModel } from "../input.js";
import type { IntegerPoint } from "../integer-options.js";
import type { Options } from "../options.js";
import { solve } from "../solve.js";
import { type Job, READY, type Reply, type Standing } from "./protocol.js";

/** The worker's end of its channel: `self` in a browser, and `parentPort` in Node. */
export interface WorkerPort {
  postMessage(message: unknown): void;
  addEventListener(type: "message", listener: (event: object) => void): void;
}

type Post = (reply: Reply) => void;

const PROGRESS_INTERVAL_MILLISECONDS = 50;

/**
 * A search reports its bound in doubles, and an exact result's bound must be true with no tolerance. It has been
 * rounded to a double, added to the rounded constant, and is now read as a decimal: half a unit in the last place each.
 */
function outwardFraction(bound: number, { sense, offset }: Model): unknown {
  if (!Number.isFinite(bound)) return bound;
  const error = 4 * Number.EPSILON * (Math.abs(bound) + Math.abs(offset)) + Number.MIN_VALUE;
  return fractionArithmetic.fromNumber(sense === "max" ? bound + error : bound - error);
}

/** The callbacks through which the caller hears of a solve, and stops it. */
function callbacksFor(job: Job, post: Post): Options<unknown> {
  const { wantsProgress, wantsSolutions, wantsStanding, stopFlag } = job;
  let model: Model | undefined;
  let due = 0;

  const goesOn = (): boolean => stopFlag === undefined || Atomics.load(stopFlag, 0) === 0;

  function standingOf({ iterations, nodes, bound, gap }: Progress): Standing {
    if (!job.options.exact) return { iterations, nodes, bound, gap };
    model ??= toModel(job.model);
    return { iterations, nodes, bound: outwardFraction(bound, model), gap };
  }

  function onIteration(report: IterationReport): boolean {
    const now = performance.now();
    if (now >= due) {
      due = now + PROGRESS_INTERVAL_MILLISECONDS;
      const { iteration: iterations, phase } = report;
      if (wantsStanding) post({ kind: "standing", changes: { iterations } });
      if (wantsProgress)
        post({ kind: "progress", progress: { iterations, phase, objective: report.objective } });
    }
    return goesOn();
  }

  function onProgress(progress: Progress): boolean {
    if (wantsStanding) post({ kind: "standing", changes: standingOf(progress) });
    if (wantsProgress) post({ kind: "progress", progress });
    return goesOn();
  }

  function onSolution(point: IntegerPoint<unknown>, progress: Progress): boolean {
    if (wantsStanding) post({ kind: "standing", changes: { ...point, ...standingOf(progress) } });
    if (wantsSolutions) post({ kind: "solution", point, progress });
    return goesOn();
  }

  return {
    ...((wantsProgress || wantsStanding) && { onIteration, onProgress }),
    ...((wantsSolutions || wantsStanding) && { onSolution }),
    ...(job.wantsLog && { log: (line: string): void => post({ kind: "log", line }) }),
  };
}

function serve(job: Job, post: Post): void {
  try {
    const options = { ...job.options, ...callbacksFor(job, post) };
    post({ kind: "result", result: solve(job.model, options as Options) });
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    const { name, message, stack } = error;
    post({ kind: "failure", failure: { ...error, name, message, stack } });
  }
}

/** Makes this worker do the solves of a `createSolveAsync`. Pass `self` in a browser, and `parentPort` in Node. */
export function serveSolves(port: WorkerPort | null): void {
  if (typeof port?.postMessage !== "function")
    throw new TypeError("serveSolves must run in a worker, and be given its self or its parentPort.");
  const post = (reply: Reply): void => port.postMessage(reply);
  port.addEventListener("message", (event: object): void => serve((event as { data: Job }).data, post));
  port.postMessage(READY);
}
