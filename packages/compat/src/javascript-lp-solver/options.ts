import { InputError, isOneEditApart } from "@pivotkit/model";
import type { Options } from "pivotkit";
import { checkAmount, checkObject, checkOptionNames, choose } from "../shared/checks.js";
import { gapFor } from "../shared/numbers.js";
import { boundedConstraints } from "./read-model.js";
import type { Model } from "./types.js";

export type SearchOptions = Omit<Options, "exact">;

const OPTION_NAMES = [
  "tolerance",
  "timeout",
  "useMIRCuts",
  "exitOnCycles",
  "keep_solutions",
  "nodeSelection",
  "branching",
  "presolve",
  "useIncremental",
];
const MODEL_KEYS = [
  "name",
  "optimize",
  "opType",
  "constraints",
  "variables",
  "ints",
  "binaries",
  "unrestricted",
  "tolerance",
  "timeout",
  "options",
];
const CONSTRAINT_KEYS = ["min", "max", "equal", "weight", "priority"];
/** Other solvers' words, which are too far from the right ones to pass for slips. */
const SYNONYMS: Readonly<Record<string, string>> = {
  objective: "optimize",
  direction: "opType",
  type: "opType",
  vars: "variables",
  integers: "ints",
  binary: "binaries",
  minimum: "min",
  maximum: "max",
  eq: "equal",
};

const NODE_SELECTION = {
  "best-first": "best-bound",
  "depth-first": "depth-first",
  hybrid: "best-estimate",
} as const;
const BRANCHING = {
  "most-fractional": "most-fractional",
  pseudocost: "pseudocost",
  strong: "reliability",
} as const;

/** The model's options as pivotkit's. As in the original, an LP has no time limit. */
export function readOptions(model: Model, isInteger: boolean): SearchOptions {
  if ("external" in model && model.external)
    throw new InputError('The option "external" is not supported. Remove it, and pivotkit solves the model.');
  const options = checkObject(model.options ?? {}, "options");
  checkOptionNames(options, OPTION_NAMES);
  const timeout = checkAmount(options.timeout || model.timeout || 0, "timeout") || Infinity;
  const presolve = options.presolve === undefined ? undefined : Boolean(options.presolve);
  const search: SearchOptions = {
    presolve,
    gap: gapFor(checkAmount(model.tolerance || options.tolerance || 0, "tolerance")),
    timeLimit: timeout < Infinity ? timeout / 1000 : undefined,
    cuts: options.useMIRCuts === false ? { mir: false } : undefined,
    nodeSelection:
      options.nodeSelection && choose(NODE_SELECTION, options.nodeSelection, "options.nodeSelection"),
    branching: options.branching && choose(BRANCHING, options.branching, "options.branching"),
  };
  return isInteger ? search : { presolve };
}

/** Stricter than a suggestion after an error, since the key may be the user's own: `note` is no slip for `name`. */
function isSlipFor(key: string, known: string): boolean {
  const [given, wanted] = [key.toLowerCase(), known.toLowerCase()];
  return given === wanted || (given[0] === wanted[0] && isOneEditApart(given, wanted));
}

function checkKeys(object: object, known: readonly string[], place: string): void {
  for (const key of Object.keys(object)) {
    if (known.includes(key)) continue;
    const meant = Object.hasOwn(SYNONYMS, key)
      ? SYNONYMS[key]
      : known.find((name: string) => isSlipFor(key, name));
    if (meant && known.includes(meant) && !Object.hasOwn(object, meant))
      throw new InputError(`Unknown key "${key}" in ${place}. Did you mean "${meant}"?`);
  }
}

/** Refuses keys that look misspelt. Other keys are the user's own notes. */
export function checkSpelling(model: Model): void {
  checkKeys(model, MODEL_KEYS, "the model");
  for (const [, constraint, place] of boundedConstraints(model))
    checkKeys(constraint, CONSTRAINT_KEYS, place);
}
