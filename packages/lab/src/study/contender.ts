import {
  type Fraction,
  type MethodName,
  methods,
  type Options,
  type PivotMethod,
  type Rule,
  type RuleName,
} from "pivotkit";
import { type Family, families } from "../generators/generate.js";
import type { ModelFamily } from "../generators/own-family.js";

/** What a study compares: a rule of the simplex method, or a whole method in its place. */
export type Contender = RuleName | Rule | MethodName | PivotMethod;

type AnyOptions = Options<number | Fraction>;

/** Where a model comes from, if a family made it. */
export interface Origin {
  readonly family: Family | ModelFamily;
  readonly size: number;
}

export function nameOf(contender: Contender): string {
  return typeof contender === "string" ? contender : contender.name;
}

function isMethod(contender: Contender): contender is MethodName | PivotMethod {
  if (typeof contender === "string") return Object.hasOwn(methods, contender);
  const { start, startPrimal, startDual } = (contender ?? {}) as Partial<Rule & PivotMethod>;
  return start !== undefined && startPrimal === undefined && startDual === undefined;
}

/** A family's w is an objective of its model as written, and so serves only the primal method on that. */
function shadowFor(
  { method = "auto", presolve, scaling }: AnyOptions,
  origin: Origin | undefined,
): AnyOptions["shadow"] {
  if (origin === undefined || presolve || scaling || (method !== "auto" && method !== "primal"))
    return undefined;
  const { family, size } = origin;
  return (typeof family === "string" ? families[family] : family).shadow?.(size);
}

/**
 * The options of one contender's solves. Those of the study that it has no use for are left to the others: the parts
 * of the simplex method to the rules, and `shadow` to the shadow-vertex rule.
 */
export function optionsFor(contender: Contender, study: AnyOptions = {}, origin?: Origin): AnyOptions {
  const { shadow, ...shared } = study;
  if (isMethod(contender)) return { ...shared, method: contender, ratioTest: undefined, phase1: undefined };
  if (contender !== "shadow-vertex") return { ...shared, rule: contender };
  return { ...shared, rule: contender, shadow: shadow ?? shadowFor(shared, origin) };
}
