import type { ViewKind } from "@pivotkit/textbook";
import type { Options } from "pivotkit";
import { type Assignments, type InputFlags, isModulePath, type Tolerances } from "../../flags.js";

/** The flags that are the library's options of the same name, as they are. */
type PlainFlags = Pick<
  Options,
  | "exact"
  | "seed"
  | "antiCycling"
  | "presolve"
  | "scaling"
  | "steps"
  | "ranging"
  | "conflict"
  | "relax"
  | "gap"
  | "absoluteGap"
  | "cutoff"
  | "statistics"
  | "timeLimit"
  | "iterationLimit"
  | "nodeLimit"
  | "solutions"
  | "cuts"
  | "heuristics"
>;

export interface SolveFlags extends InputFlags, PlainFlags {
  readonly rule?: string;
  readonly method?: string;
  readonly ratioTest?: string;
  readonly phase1?: string;
  readonly backend?: string;
  readonly tolerance?: Tolerances;
  readonly shadow?: Assignments;
  readonly start?: Assignments;
  readonly basis?: string;
  readonly hint?: string;
  readonly certificate?: string;
  readonly log?: boolean;
  readonly branching?: string;
  readonly nodeSelection?: string;
  readonly relaxation?: boolean;
  readonly json?: boolean;
  readonly all?: boolean;
  readonly view?: ViewKind;
  readonly markup?: "text" | "markdown" | "latex";
}

export const PLUGIN_FLAGS = [
  "rule",
  "method",
  "ratioTest",
  "phase1",
  "backend",
  "branching",
  "nodeSelection",
] as const;

/** The paths of the user's modules that this solve runs. */
export function modulesOf(flags: SolveFlags): string[] {
  return PLUGIN_FLAGS.map((kind: (typeof PLUGIN_FLAGS)[number]): string => flags[kind] ?? "").filter(
    isModulePath,
  );
}
