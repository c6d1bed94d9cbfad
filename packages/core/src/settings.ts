import type { Backend } from "@pivotkit/linalg";
import { type Check, checkFields, InputError, isObject, must, oneOf } from "@pivotkit/model";
import type { Phase1 } from "./phase1.js";
import type { PivotMethod } from "./pivot-method.js";
import { ratioTests } from "./ratio/built-ins.js";
import type { RatioTest } from "./ratio-test.js";
import type { Rule } from "./rule.js";
import type { AntiCycling, Method, SolverSetup } from "./solver-types.js";

/** A set-up that has been checked, with its defaults filled in. */
export interface Settings<N> {
  readonly backend: Backend<N>;
  readonly rule: Rule;
  readonly phase1: Phase1 | undefined;
  readonly method: Method | PivotMethod;
  readonly antiCycling: AntiCycling;
  readonly ratioTest: RatioTest;
}

const METHODS: readonly unknown[] = ["primal", "dual", "auto", "resume"];

function plugin(be: string, method: string): Check {
  return must(be, (value: unknown): boolean => isObject(value) && typeof value[method] === "function");
}

function isRule(value: unknown): boolean {
  const isSide = (side: unknown): boolean => side === undefined || typeof side === "function";
  return isObject(value) && isSide(value.startPrimal) && isSide(value.startDual);
}

const CHECKS: Record<keyof Settings<unknown>, Check> = {
  backend: /* @__PURE__ */ plugin("a backend, such as sparseBackend from @pivotkit/linalg", "create"),
  rule: /* @__PURE__ */ must("a rule, such as bland from @pivotkit/rules", isRule),
  phase1: /* @__PURE__ */ plugin("a Phase I driver, such as artificial from @pivotkit/phase1", "run"),
  method: /* @__PURE__ */ oneOf(METHODS as string[], "start"),
  antiCycling: /* @__PURE__ */ oneOf(["bland", "lexicographic", "perturbation", "none"]),
  ratioTest: /* @__PURE__ */ oneOf(["plain", "harris", "long-step", "stable"], "start"),
};

/** Refuses a method for one run that is none of the core's own. */
export function checkRunMethod(method: Method | undefined): void {
  if (method !== undefined && !METHODS.includes(method))
    checkFields({ method }, { method: oneOf(METHODS as string[]) });
}

/** A rule with one side runs that side's method, and is never passed over for the other in silence. */
function settleMethod({ rule, method }: SolverSetup<unknown>): Method | PivotMethod {
  if (!rule.startPrimal === !rule.startDual) return method ?? "primal";
  const own = rule.startPrimal ? "primal" : "dual";
  if (method === undefined || method === "auto") return own;
  if (method === "primal" && own === "dual") {
    throw new InputError(`Rule "${rule.name}" has no startPrimal, so it can run only the dual method.`);
  }
  if (method === "dual" && own === "primal") {
    throw new InputError(`Rule "${rule.name}" has no startDual, so it cannot run the dual method.`);
  }
  return method;
}

function settleRatioTest({ ratioTest = "plain" }: SolverSetup<unknown>, exact: boolean): RatioTest {
  if (ratioTest === "stable") return exact ? { ...ratioTests.plain, stable: true } : ratioTests["long-step"];
  return typeof ratioTest === "string" ? ratioTests[ratioTest] : ratioTest;
}

export function settle<N>(setup: SolverSetup<N>, exact: boolean): Settings<N> {
  const { backend = null, rule = null, phase1, method, antiCycling = "bland", ratioTest } = setup ?? {};
  checkFields({ backend, rule, phase1: phase1 ?? undefined, method, antiCycling, ratioTest }, CHECKS);
  return {
    backend: setup.backend,
    rule: setup.rule,
    phase1,
    method: settleMethod(setup as SolverSetup<unknown>),
    antiCycling,
    ratioTest: settleRatioTest(setup as SolverSetup<unknown>, exact),
  };
}
