import { Worker } from "node:worker_threads";
import type { Model } from "pivotkit";
import type { TableauSolver } from "./tableau-calls.js";
import type { Contestant, Timed } from "./types.js";

/** These two have no time limit for a continuous model, so each runs in a thread that can be ended. */
export function tableauContestant(name: TableauSolver, longestSeconds: number): Contestant {
  let worker: Worker | undefined;
  return {
    name,
    measure(model: Model, seconds: number): Promise<Timed> {
      worker ??= new Worker(new URL("tableau-worker.js", import.meta.url), { workerData: name });
      const thread = worker;
      const milliseconds = 1000 * Math.min(seconds, longestSeconds);
      return new Promise((resolve: (timed: Timed) => void): void => {
        const finish = (timed: Timed): void => {
          clearTimeout(timer);
          thread.removeAllListeners("message").removeAllListeners("error").unref();
          resolve(timed);
        };
        const abandon = (status: Timed["status"]): void => {
          worker = undefined;
          thread.terminate().then((): void => finish({ status, milliseconds }));
        };
        const timer = setTimeout(abandon, milliseconds, "stopped");
        thread.once("message", finish).once("error", (): void => abandon("other"));
        thread.postMessage(model);
      });
    },
  };
}
