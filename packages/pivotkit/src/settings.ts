import { isObject, type Model } from "@pivotkit/model";
import type { Options } from "./options.js";
import { makePlan } from "./plan.js";

/** A plug-in goes by its name, and whatever else is no plain value is only said to be given. */
function plainly(value: unknown): string | number | boolean {
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number") return value === Infinity ? "none" : value;
  const name = isObject(value) ? (value as { name?: unknown }).name : undefined;
  return typeof name === "string" ? name : "given";
}

/** The defaults that the search applies itself, and that the plan therefore does not hold. */
function searchDefaults({ exact, tolerances }: Options<unknown>): Record<string, unknown> {
  return {
    gap: exact ? 0 : 1e-6,
    integrality: tolerances?.integrality ?? 1e-6,
    branching: "reliability",
    nodeSelection: "best-bound",
    cuts: true,
    heuristics: true,
    nodeLimit: Infinity,
  };
}

/**
 * The settings with which `solve` would run on the model, defaults included, for the record of a study. They have
 * the names of the options, with the tolerances among them. The rule and the seed are left to the caller.
 */
export function settingsInForce(
  model: Model,
  options: Options<unknown>,
): Record<string, string | number | boolean> {
  const { setup, geometric, presolve, scaling, iterationLimit } = makePlan(options);
  const { rule, seed, tolerances, method, cuts, ...given } = options;
  const searches = (model.integer.includes(1) || model.logic !== undefined) && !options.relax;
  const isSimplex = typeof setup.method === "string";
  const settings: Record<string, unknown> = {
    method: geometric ? "geometric" : setup.method,
    exact: false,
    ratioTest: isSimplex ? setup.ratioTest : "none",
    phase1: !isSimplex || setup.method === "dual" || options.start ? "none" : setup.phase1,
    antiCycling: setup.antiCycling,
    backend: "sparse",
    presolve: presolve ?? "auto",
    scaling,
    ...setup.tolerances,
    timeLimit: Infinity,
    iterationLimit,
    ...(searches && searchDefaults(options)),
  };
  for (const [name, value] of Object.entries(given)) if (value !== undefined) settings[name] = value;
  if (cuts !== undefined) settings.cuts = typeof cuts === "boolean" ? cuts : JSON.stringify(cuts);
  return Object.fromEntries(
    Object.entries(settings).map(([name, value]: [string, unknown]) => [name, plainly(value)]),
  );
}
