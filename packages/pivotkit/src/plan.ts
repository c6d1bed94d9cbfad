import type { PivotMethod, Rule } from "@pivotkit/core";
import { denseFractionBackend, type Fraction, sparseFractionBackend } from "@pivotkit/exact";
import { type Backend, denseBackend, sparseBackend } from "@pivotkit/linalg";
import { fastestPlan, type Plan as PlanInDoubles } from "@pivotkit/lp";
import { InputError } from "@pivotkit/model";
import { methods, phase1Drivers, rules } from "./built-ins.js";
import { checkOptions } from "./check-options.js";
import type { MethodName, Options } from "./options.js";

/** The options with every default filled in. */
export interface Plan extends PlanInDoubles {
  readonly exactBackend: Backend<Fraction>;
  readonly hasOwnBackend: boolean;
  /** Whether the user asked for particular pivots, and not just for the answer. */
  readonly asWritten: boolean;
  /** Whether every pivot is made in fractions, and not just the last few. */
  readonly pivotsExactly: boolean;
  readonly geometric: boolean;
}

function refuseIf(senseless: boolean | undefined, reason: string): void {
  if (senseless) throw new InputError(reason);
}

/** The method that takes the place of the simplex method, if there is one. */
function pluginMethodOf({ method }: Options<unknown>): PivotMethod | undefined {
  if (typeof method !== "string") return method;
  return Object.hasOwn(methods, method) ? methods[method as MethodName] : undefined;
}

function refuseUnusedParts(options: Options<unknown>, { name }: PivotMethod): void {
  for (const part of ["rule", "ratioTest", "phase1", "start"] as const) {
    refuseIf(
      options[part] !== undefined,
      `Method "${name}" chooses its pivots itself, so it has no use for ${part}.`,
    );
  }
}

function refuseSenseless(options: Options<unknown>, plan: Plan, rule: Rule): void {
  const { method, phase1, start, basis, backend } = options;
  const dual = plan.setup.method === "dual";
  const watched = options.steps || options.observer !== undefined;
  const started = start !== undefined;
  if (typeof plan.setup.method === "object") refuseUnusedParts(options, plan.setup.method);
  refuseIf(
    dual && phase1 !== undefined,
    "phase1 finds a feasible basis for the primal method. The dual method has no use for one.",
  );
  refuseIf(
    dual && rule.startDual === undefined,
    `Rule "${rule.name}" has no startDual, so it cannot run the dual method.`,
  );
  refuseIf(
    !dual && rule.startPrimal === undefined,
    `Rule "${rule.name}" has no startPrimal, so it can run only the dual method.`,
  );
  refuseIf(
    started && phase1 !== undefined,
    "start skips Phase I, so phase1 would have nothing to do. Give one of them.",
  );
  refuseIf(started && basis !== undefined, "start and basis both say where to begin. Give one of them.");
  refuseIf(
    method === "geometric" && phase1 !== undefined && phase1 !== "auxiliary",
    'The Phase I of the geometric method is "auxiliary".',
  );
  refuseIf(
    watched && options.presolve,
    "Steps are those of the model as written, which presolve would change. Turn presolve off.",
  );
  const transformed = options.presolve || options.scaling;
  refuseIf(
    plan.geometric && transformed,
    "The geometric method works on the model as written, without presolve or scaling.",
  );
  refuseIf(
    plan.pivotsExactly && transformed,
    "Presolve and scaling work in doubles, and with exact and a rule every pivot is made in fractions.",
  );
  if (typeof backend !== "object") return;
  refuseIf(
    backend.exact && !options.exact,
    `Backend "${backend.name}" works in fractions, so it needs the option exact.`,
  );
  refuseIf(
    !backend.exact && plan.pivotsExactly,
    `Backend "${backend.name}" works in doubles, and with exact and a rule every pivot is made in fractions.`,
  );
}

function chooseMethod(
  { method = "auto", phase1 }: Options<unknown>,
  asWritten: boolean,
  rule: Rule,
): "primal" | "dual" | "auto" {
  if (method !== "auto") return method === "dual" ? "dual" : "primal";
  if (rule.startPrimal === undefined) return "dual";
  return asWritten || phase1 !== undefined ? "primal" : "auto";
}

/** Checks the options and settles what to run. The time limit counts from here. */
export function makePlan(options: Options<unknown>): Plan {
  checkOptions(options);
  const { backend, tolerances, timeLimit, iterationLimit, seed } = options;
  const fastest = fastestPlan({ tolerances, timeLimit, iterationLimit, seed });
  const pluginMethod = pluginMethodOf(options);
  const watched = options.steps === true || options.observer !== undefined;
  const asWritten = options.rule !== undefined || pluginMethod !== undefined || watched;
  const geometric = options.method === "geometric";
  const named = options.rule ?? (asWritten ? "dantzig" : "steepest-edge");
  const rule = typeof named === "string" ? rules[named] : named;
  const phase1 = options.phase1 ?? (geometric ? "auxiliary" : asWritten ? "artificial" : "composite");
  const own = typeof backend === "object" ? backend : undefined;
  const setup = {
    ...fastest.setup,
    backend: own && !own.exact ? (own as Backend) : backend === "dense" ? denseBackend : sparseBackend,
    rule,
    phase1: typeof phase1 === "string" ? phase1Drivers[phase1] : phase1,
    method: pluginMethod ?? chooseMethod(options, asWritten, rule),
    antiCycling: options.antiCycling ?? (asWritten ? "bland" : "perturbation"),
    ratioTest: options.ratioTest ?? (asWritten ? "plain" : "long-step"),
    crash: !asWritten && !geometric && options.phase1 === undefined && options.start === undefined,
  } as const;
  const exactBackend = own?.exact
    ? (own as Backend<Fraction>)
    : backend === "dense"
      ? denseFractionBackend
      : sparseFractionBackend;
  // Adding fields after a spread costs V8 a tenth of a tiny solve's time.
  const plan: Plan = {
    deadline: fastest.deadline,
    iterationLimit: fastest.iterationLimit,
    setup,
    exactBackend,
    hasOwnBackend: own !== undefined,
    asWritten,
    pivotsExactly: options.exact === true && (asWritten || geometric || own?.exact === true),
    geometric,
    presolve: options.presolve ?? (asWritten ? false : undefined),
    scaling: options.scaling ?? !asWritten,
  };
  refuseSenseless(options, plan, rule);
  return plan;
}
