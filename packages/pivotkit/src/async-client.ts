import { PluginError } from "@pivotkit/core";
import { type Fraction, reviveFraction } from "@pivotkit/exact";
import { ParseError } from "@pivotkit/formats";
import { createModel, InputError, ModelError } from "@pivotkit/model";
import { Pool } from "./async-pool.js";
import type { Failure, Job, Platform, Reply } from "./async-protocol.js";
import type { AsyncOptions, SolveAsync } from "./async-types.js";
import type { ModelInput } from "./input.js";

/** Structured cloning leaves a fraction as its bare parts. This restores each one, in place. */
function withFractions<T>(value: T): T {
  if (typeof value !== "object" || value === null) return value;
  const fields = value as Record<string, unknown>;
  if (typeof fields.d === "bigint") return reviveFraction(value as unknown as Fraction) as T;
  for (const key of Object.keys(fields)) fields[key] = withFractions(fields[key]);
  return value;
}

function reviveError({ message, ...fields }: Failure): Error {
  const classes = { InputError, ModelError, ParseError, PluginError, RangeError, TypeError };
  const { prototype } = classes[fields.name as keyof typeof classes] ?? Error;
  return Object.assign(Object.setPrototypeOf(new Error(message), prototype), fields);
}

function cannotCross(key: string): InputError {
  const advice =
    key === "onIteration"
      ? "Use onProgress, and signal to cancel."
      : "solveAsync takes built-in plug-ins by name. For code of your own, call solve in a worker of your own.";
  return new InputError(`The option ${key} holds code, which cannot cross to a worker. ${advice}`);
}

/** A copy, so that a job that has to wait is not changed by what the caller does meanwhile. */
function copyOption([key, value]: [string, unknown]): [string, unknown] {
  // Cloning drops the methods of a class without complaint.
  const plugIns = ["rule", "phase1", "backend", "branching", "nodeSelection", "observer"];
  if (plugIns.includes(key) && typeof value === "object" && value !== null) throw cannotCross(key);
  try {
    return [key, structuredClone(value)];
  } catch {
    throw cannotCross(key);
  }
}

function toJob(input: ModelInput, given: AsyncOptions<unknown>): Job {
  if (typeof given !== "object" || given === null || Array.isArray(given))
    throw new InputError("The options must be an object.");
  const { signal, onProgress, onSolution, ...options } = given;
  if (signal !== undefined && typeof signal?.addEventListener !== "function")
    throw new InputError("The option signal must be an AbortSignal.");
  for (const [key, callback] of Object.entries({ onProgress, onSolution })) {
    if (callback !== undefined && typeof callback !== "function")
      throw new InputError(`The option ${key} must be a function.`);
  }
  return {
    options: Object.fromEntries(Object.entries(options).map(copyOption)),
    model: typeof input === "string" ? input : createModel(input),
    wantsProgress: onProgress !== undefined,
    wantsSolutions: onSolution !== undefined,
  };
}

async function solveIn(pool: Pool, input: ModelInput, options: AsyncOptions<unknown>): Promise<unknown> {
  const job = toJob(input, options);
  const { signal, exact, onProgress, onSolution } = options;
  if (signal?.aborted) throw signal.reason;
  const revive = <T>(value: T): T => (exact ? withFractions(value) : value);
  let abort = (): void => {};
  try {
    return await new Promise(
      (resolve: (result: unknown) => void, reject: (reason: unknown) => void): void => {
        const fail = (reason: unknown): void => {
          drop();
          reject(reason);
        };
        const onReply = (reply: Reply): void => {
          try {
            if (reply.kind === "progress") onProgress?.(reply.progress);
            else if (reply.kind === "solution") onSolution?.(revive(reply.point));
            else if (reply.kind === "result") resolve(revive(reply.result));
            else reject(reviveError(reply.failure));
          } catch (error) {
            fail(error);
          }
        };
        const drop = pool.submit(job, { onReply, onCrash: reject });
        abort = (): void => fail(signal?.reason);
        signal?.addEventListener("abort", abort);
      },
    );
  } finally {
    signal?.removeEventListener("abort", abort);
  }
}

export function solveAsyncOn(platform: Platform): SolveAsync {
  const pool = new Pool(platform);
  return ((input: ModelInput, options: AsyncOptions<unknown> = {}): Promise<unknown> =>
    solveIn(pool, input, options)) as SolveAsync;
}
