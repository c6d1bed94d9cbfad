import { aFunction, checkFields, must } from "@pivotkit/model";
import type { ModelInput } from "../input.js";
import { toJob } from "./job.js";
import { Pool } from "./pool.js";
import { SolveRequest } from "./request.js";
import { SignalWatcher } from "./signals.js";
import type { WorkerSource } from "./thread.js";
import type { AsyncOptions, PoolOptions, SolveAsync } from "./types.js";

/** What differs between a browser and Node. */
export interface Platform extends WorkerSource {
  cores(): number | undefined;
}

/** By default there are at least two workers: with one, a long solve would hold up every short one. */
const FEWEST_WORKERS = 2;
const OWN_WORKER_CURE =
  'The option worker must return a new Worker, whose script calls serveSolves from "pivotkit/worker".';

export function solveAsyncOn(platform: Platform, poolOptions: PoolOptions): SolveAsync {
  const aSize = must(
    "a whole number of at least 1",
    (value: number) => Number.isInteger(value) && value >= 1,
  );
  checkFields(poolOptions, { size: aSize, worker: aFunction });
  const { size, worker } = poolOptions;
  const source = worker ? { starters: [worker], cure: OWN_WORKER_CURE } : platform;
  const pool = new Pool(source, (): number => size ?? Math.max(FEWEST_WORKERS, platform.cores() ?? 0));
  const signals = new SignalWatcher();

  async function solveAsync(input: ModelInput, options: AsyncOptions<unknown> = {}): Promise<unknown> {
    const request = new SolveRequest(toJob(input, options), { ...options }, pool);
    request.begin(signals);
    return request.promise;
  }
  return solveAsync as SolveAsync;
}
