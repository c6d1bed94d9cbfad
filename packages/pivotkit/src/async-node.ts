import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { solveAsyncOn } from "./async-client.js";
import type { Job, Listener, Thread } from "./async-protocol.js";
import type { SolveAsync } from "./async-types.js";

function spawn({ onReply, onCrash }: Listener): Thread {
  // The process's own flags are not passed on, since a worker refuses some of them, such as --input-type.
  const worker = new Worker(new URL("./async-node-worker.js", import.meta.url), { execArgv: [] });
  worker.on("message", onReply).on("error", onCrash);
  worker.on("exit", (code: number): void =>
    onCrash(new Error(`The solver's worker ended with code ${code}.`)),
  );
  return {
    run(job: Job): void {
      worker.postMessage(job);
      worker.ref();
    },
    rest: (): void => worker.unref(),
    stop: (): void => void worker.terminate(),
  };
}

/** What `pivotkit/async` is in Node. */
export const solveAsync: SolveAsync = /* @__PURE__ */ solveAsyncOn({ cores: availableParallelism, spawn });
