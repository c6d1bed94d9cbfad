// What `pivotkit/async` is in Node. Its types and their comments are those of `async.ts`.
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { type Platform, solveAsyncOn } from "./async/client.js";
import type { PoolOptions, SolveAsync } from "./async/types.js";

function startFromFile(): Worker {
  // The process's own flags are not passed on, since a worker refuses some of them, such as --input-type.
  return new Worker(new URL("./async-node-worker.js", import.meta.url), { execArgv: [] });
}

const node: Platform = {
  cores: availableParallelism,
  starters: [startFromFile],
  cure: "When you bundle for Node, leave pivotkit external, or supply a worker with createSolveAsync({ worker }).",
};

export function createSolveAsync(options: PoolOptions = {}): SolveAsync {
  return solveAsyncOn(node, options);
}

export const solveAsync: SolveAsync = /* @__PURE__ */ createSolveAsync();
