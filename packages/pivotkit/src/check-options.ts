import { ratioTests } from "@pivotkit/core";
import { checkTolerances, sharedOptionChecks } from "@pivotkit/lp";
import {
  aBoolean,
  aFunction,
  anObject,
  type Check,
  checkFields,
  isObject,
  must,
  oneOf,
} from "@pivotkit/model";
import { methods, phase1Drivers, rules } from "./built-ins.js";
import { integerOptionChecks } from "./integer-options.js";
import type { Options } from "./options.js";

function optionChecks(): Record<keyof Options, Check> {
  return {
    ...sharedOptionChecks(),
    exact: aBoolean,
    rule: oneOf(Object.keys(rules), "startPrimal", "startDual"),
    method: oneOf(["auto", "primal", "dual", "geometric", ...Object.keys(methods)], "start"),
    shadow: anObject,
    ratioTest: oneOf(Object.keys(ratioTests), "start"),
    phase1: oneOf(Object.keys(phase1Drivers), "run"),
    backend: oneOf(["sparse", "dense"], "create"),
    antiCycling: oneOf(["bland", "lexicographic", "perturbation", "none"]),
    start: anObject,
    steps: aBoolean,
    ranging: aBoolean,
    conflict: aBoolean,
    relaxation: must(
      "true or false, or an object with weights by constraint",
      (value: unknown) =>
        typeof value === "boolean" || (isObject(value) && Object.keys(value).join() === "weights"),
    ),
    priorities: must("an array of objectives", Array.isArray),
    observer: anObject,
    log: aFunction,
    statistics: aBoolean,
    certificate: must(
      "true or false, or an object with the functions hold, held and write",
      (value: Record<string, unknown>) =>
        isObject(value)
          ? ["hold", "held", "write"].every((key: string) => typeof value[key] === "function")
          : !aBoolean(value),
    ),
    ...integerOptionChecks(),
  };
}

const OPTION_CHECKS = /* @__PURE__ */ optionChecks();

/** Refuses unknown options and values of the wrong kind. An option that is undefined is not given. */
export function checkOptions(options: Options<unknown>): void {
  checkFields(options, OPTION_CHECKS);
  checkTolerances(options.tolerances);
}
