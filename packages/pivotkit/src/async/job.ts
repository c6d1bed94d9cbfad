// From the arguments of `solveAsync` to a job that can be posted.
import { createModel, InputError, isObject } from "@pivotkit/model";
import type { ModelInput } from "../input.js";
import type { Job } from "./protocol.js";
import type { AsyncOptions } from "./types.js";

/** An object given for one of these is code, even if its methods are hidden in its class. */
const PLUG_INS = [
  "rule",
  "method",
  "ratioTest",
  "phase1",
  "backend",
  "branching",
  "nodeSelection",
  "separators",
  "primalHeuristics",
  "propagators",
  "observer",
  "certificate",
];
/** No model or option comes near this depth, and data that contains itself passes it. */
const MOST_LEVELS = 32;

function cannotCross(subject: string, advice: string): InputError {
  return new InputError(`${subject} holds code, which cannot cross to a worker. ${advice}`);
}

const BY_NAME =
  "solveAsync takes built-in plug-ins by name. For code of your own, call solve in a worker of your own.";

/**
 * A copy in ordinary objects. `structuredClone` will not do: it refuses the proxies in which Vue and others keep
 * their state, and Jest's jsdom lacks it. The copy also keeps a waiting job from what the caller does meanwhile.
 */
function plainCopy(value: unknown, subject: string, level: number = 0): unknown {
  if (typeof value === "function") throw cannotCross(subject, BY_NAME);
  if (typeof value === "symbol")
    throw new InputError(`${subject} holds a symbol, which cannot cross to a worker.`);
  if (typeof value !== "object" || value === null) return value;
  if (level === MOST_LEVELS) throw new InputError(`${subject} is nested too deep, or contains itself.`);
  const copy = (member: unknown): unknown => plainCopy(member, subject, level + 1);
  const copyEntry = <Key>([key, member]: [Key, unknown]): [Key, unknown] => [key, copy(member)];
  switch (Object.prototype.toString.call(value)) {
    case "[object Array]":
      return Array.from(value as unknown[], copy);
    case "[object Map]":
      return new Map(Array.from(value as Map<unknown, unknown>, copyEntry));
    case "[object Object]":
      return Object.fromEntries(Object.entries(value).map(copyEntry));
    default:
      // These are a model's typed arrays, which nobody wraps or may change.
      return value;
  }
}

function copyOption([key, value]: [string, unknown]): [string, unknown] {
  const subject = `The option ${key}`;
  if (key === "onIteration" && value !== undefined)
    throw cannotCross(subject, "Use onProgress, and signal or stop to cancel.");
  if (PLUG_INS.includes(key) && typeof value === "object" && value !== null)
    throw cannotCross(subject, BY_NAME);
  return [key, plainCopy(value, subject)];
}

/** A browser shares memory with a worker only on a page that is cross-origin isolated. */
function createStopFlag(): Int32Array | undefined {
  if (typeof SharedArrayBuffer === "undefined" || globalThis.crossOriginIsolated === false) return undefined;
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}

/** Checks the options that stay in this thread. The worker checks the rest. */
export function toJob(input: ModelInput, given: AsyncOptions<unknown>): Job {
  if (!isObject(given as unknown)) throw new InputError("The options must be an object.");
  const { signal, stop, onProgress, onSolution, log, ...options } = given;
  for (const [key, value] of Object.entries({ signal, stop })) {
    if (value !== undefined && value !== null && typeof value.addEventListener !== "function")
      throw new InputError(`The option ${key} must be an AbortSignal.`);
  }
  for (const [key, callback] of Object.entries({ onProgress, onSolution, log })) {
    if (callback !== undefined && typeof callback !== "function")
      throw new InputError(`The option ${key} must be a function.`);
  }
  return {
    options: Object.fromEntries(Object.entries(options).map(copyOption)),
    model: typeof input === "string" ? input : (plainCopy(createModel(input), "The model") as Job["model"]),
    wantsProgress: onProgress !== undefined,
    wantsSolutions: onSolution !== undefined,
    wantsLog: log !== undefined,
    wantsStanding: Boolean(stop),
    stopFlag: stop ? createStopFlag() : undefined,
  };
}
