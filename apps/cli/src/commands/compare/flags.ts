import { InvalidArgumentError } from "commander";
import type { InputFlags } from "../../flags.js";
import type { ShapeFlags } from "../generate.js";
import type { SolveFlags } from "../solve/flags.js";

/** The flags that every run gets, as `solve` would. */
export const SOLVE_FLAGS = [
  "exact",
  "method",
  "ratioTest",
  "phase1",
  "backend",
  "antiCycling",
  "presolve",
  "scaling",
  "tolerance",
  "relax",
  "gap",
  "timeLimit",
  "iterationLimit",
  "nodeLimit",
] as const;

export type RunFlags = Pick<SolveFlags, (typeof SOLVE_FLAGS)[number]>;

/** Part `number` of `count`, from 1. */
export interface Shard {
  readonly number: number;
  readonly count: number;
}

export interface CompareFlags extends InputFlags, ShapeFlags, RunFlags {
  readonly rules?: readonly string[];
  readonly family?: string;
  readonly sizes?: readonly number[];
  readonly seeds?: number;
  readonly seed?: number;
  readonly jobs?: number;
  readonly shard?: Shard;
  readonly save?: string;
  readonly merge?: boolean;
  readonly json?: boolean;
  readonly csv?: string;
  readonly html?: string;
  readonly latex?: string;
  readonly svg?: string;
  readonly baseline?: string;
  readonly quiet?: boolean;
}

/** Every run has a limit, or one rule that hangs would hold up the study for ever. */
export const DEFAULT_SECONDS = 30;

export function parseRules(text: string, earlier: readonly string[] = []): string[] {
  const rules = text.split(",").map((rule: string): string => rule.trim());
  if (rules.includes("")) throw new InvalidArgumentError("It must be names or paths, separated by commas.");
  return [...earlier, ...rules];
}

function parseRange(text: string): number[] {
  const match = /^(\d{1,5})(?:\.\.(\d{1,5})(?::(\d{1,5}))?)?$/.exec(text.trim());
  const [first, last, step] = [match?.[1], match?.[2] ?? match?.[1], match?.[3] ?? 1].map(Number);
  if (!(first >= 1 && last >= first && step >= 1))
    throw new InvalidArgumentError(
      "It must be sizes or rising ranges from 1 to 99999, such as 2..12 or 5,10..100:10.",
    );
  return Array.from(
    { length: Math.floor((last - first) / step) + 1 },
    (_: unknown, k: number): number => first + k * step,
  );
}

export function parseSizes(text: string): number[] {
  return [...new Set(text.split(",").flatMap(parseRange))];
}

export function parseShard(text: string): Shard {
  const [number, count] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? []).slice(1).map(Number);
  if (number >= 1 && number <= count) return { number, count };
  throw new InvalidArgumentError("It must be i/n, with i from 1 to n.");
}
