// What `pivotkit/async` is in a browser.
import { type Platform, solveAsyncOn } from "./async/client.js";
import type { PoolOptions, SolveAsync } from "./async/types.js";

export type { AsyncOptions, AsyncProgress, PoolOptions, SolveAsync, SolverWorker } from "./async/types.js";

/** Bundlers find the worker's file by this exact form. */
function startFromFile(): Worker {
  return new Worker(new URL("./async-worker.js", import.meta.url), { type: "module" });
}

/** For where the file is lost: output that has no `import.meta.url`, and Vite 7's dev server, which moves this module. */
async function startFromText(): Promise<Worker> {
  const { workerText } = await import("./async/worker-text.js");
  const url = URL.createObjectURL(new Blob([workerText], { type: "text/javascript" }));
  const worker = new Worker(url);
  for (const type of ["message", "error"])
    worker.addEventListener(type, (): void => URL.revokeObjectURL(url), { once: true });
  return worker;
}

const browser: Platform = {
  cores: (): number | undefined => globalThis.navigator?.hardwareConcurrency,
  starters: [startFromFile, startFromText],
  cure: 'Supply one: createSolveAsync({ worker: () => new Worker(url) }), where the script at url calls serveSolves(self) from "pivotkit/worker".',
};

/** A `solveAsync` with a pool of its own, of the size and with the workers that you choose. */
export function createSolveAsync(options: PoolOptions = {}): SolveAsync {
  return solveAsyncOn(browser, options);
}

/** `solve` in a worker, with an `AbortSignal` and progress. Bad input rejects the promise with an `InputError`. */
export const solveAsync: SolveAsync = /* @__PURE__ */ createSolveAsync();
