import { solveAsyncOn } from "./async-client.js";
import type { Job, Listener, Reply, Thread } from "./async-protocol.js";
import type { SolveAsync } from "./async-types.js";

export type { AsyncOptions, AsyncProgress } from "./async-types.js";

function spawn({ onReply, onCrash }: Listener): Thread {
  // Bundlers find the worker by this exact form.
  const worker = new Worker(new URL("./async-worker.js", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }: MessageEvent<Reply>): void => onReply(data);
  worker.onerror = ({ message }: ErrorEvent): void =>
    onCrash(new Error(`The solver's worker failed: ${message ?? "its script could not be loaded"}.`));
  return {
    run: (job: Job): void => worker.postMessage(job),
    rest(): void {},
    stop: (): void => worker.terminate(),
  };
}

/** `solve` in a worker, with an `AbortSignal` and progress. Bad input rejects the promise with an `InputError`. */
export const solveAsync: SolveAsync = /* @__PURE__ */ solveAsyncOn({
  cores: (): number => navigator.hardwareConcurrency,
  spawn,
});
