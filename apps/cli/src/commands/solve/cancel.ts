import { type Model, type Options, type Result, solve } from "pivotkit";
import type { Value } from "../../report/numbers.js";
import { CANCELLED, type Shared } from "./channel.js";

/** Thirty years: a time limit that only a cancellation reaches. */
const NEVER_SECONDS = 1e9;

/**
 * Runs a solve that Ctrl-C can stop anywhere. Presolve, ranging, the conflict search and long rational work call
 * no callback, but they all watch the clock. So on Ctrl-C this thread's clock jumps past the time limit, and they
 * hand back what they have.
 */
export function solveCancellably(model: Model, options: Options<Value>, { signals }: Shared): Result<Value> {
  const isCancelled = (): boolean => Atomics.load(signals, CANCELLED) !== 0;
  const now = performance.now.bind(performance);
  performance.now = (): number => now() + (isCancelled() ? 1000 * NEVER_SECONDS : 0);
  const result = solve(model, {
    ...options,
    timeLimit: Math.min(options.timeLimit ?? Infinity, NEVER_SECONDS),
  });
  return result.status === "time-limit" && isCancelled() ? { ...result, status: "cancelled" } : result;
}
