import { InputError, unknownName } from "@pivotkit/model";
import { phase1Drivers, rules } from "./built-ins.js";
import { integerOptionChecks } from "./integer.js";
import type { Options } from "./options.js";
import {
  aBoolean,
  aCount,
  aFunction,
  anAmount,
  anObject,
  type Check,
  isObject,
  must,
  oneOf,
} from "./value-checks.js";

const aTolerance = /* @__PURE__ */ must(
  "a number above 0 and below 1",
  (value: unknown) => typeof value === "number" && value > 0 && value < 1,
);

let checks: Record<keyof Options, Check> | undefined;

function optionChecks(): Record<keyof Options, Check> {
  checks ??= {
    exact: aBoolean,
    rule: oneOf(Object.keys(rules), "startPrimal", "startDual"),
    seed: must("a whole number", Number.isSafeInteger),
    method: oneOf(["auto", "primal", "dual", "geometric"]),
    phase1: oneOf(Object.keys(phase1Drivers), "run"),
    backend: oneOf(["sparse", "dense"], "create"),
    antiCycling: oneOf(["bland", "lexicographic", "perturbation", "none"]),
    presolve: aBoolean,
    scaling: aBoolean,
    tolerances: anObject,
    start: anObject,
    basis: must("the basis of a result", isObject),
    steps: aBoolean,
    ranging: aBoolean,
    conflict: aBoolean,
    relaxation: aBoolean,
    relax: aBoolean,
    timeLimit: anAmount,
    iterationLimit: aCount,
    onIteration: aFunction,
    observer: anObject,
    ...integerOptionChecks(),
  };
  return checks;
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  return Array.isArray(value) ? "an array" : isObject(value) ? "this object" : String(value);
}

function checkFields(fields: object, known: Record<string, Check>, prefix: string): void {
  for (const [key, value] of Object.entries(fields)) {
    if (!Object.hasOwn(known, key))
      throw unknownName(`There is no option "${prefix}${key}".`, key, Object.keys(known), prefix);
    const wanted = value === undefined ? undefined : known[key](value);
    if (wanted !== undefined)
      throw new InputError(`The option ${prefix}${key} must be ${wanted}, not ${describe(value)}.`);
  }
}

/** Refuses unknown options and values of the wrong kind. An option that is undefined is not given. */
export function checkOptions(options: Options<unknown>): void {
  if (!isObject(options)) throw new InputError(`The options must be an object, not ${describe(options)}.`);
  checkFields(options, optionChecks(), "");
  if (options.tolerances === undefined) return;
  checkFields(
    options.tolerances as object,
    { feasibility: aTolerance, optimality: aTolerance, integrality: aTolerance },
    "tolerances.",
  );
}
