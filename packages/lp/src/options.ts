import type { Basis } from "@pivotkit/core";
import {
  aBoolean,
  aCount,
  aFunction,
  anAmount,
  anObject,
  type Check,
  checkFields,
  isObject,
  must,
} from "@pivotkit/model";

/** What `onIteration` hears. Read it during the call. */
export interface IterationReport {
  /** Iterations finished so far. */
  readonly iteration: number;
  readonly phase: 1 | 2;
  /** The model's objective at the current basis, which need not be feasible. Undefined where there is none, as in Phase I. */
  readonly objective: number | undefined;
}

/** The options of `solve`. Each means what it means in `pivotkit`. */
export interface Options {
  readonly method?: "auto" | "primal" | "dual";
  /** Seeds all randomness. The default is fixed, so runs repeat. */
  readonly seed?: number;
  /** On by default. A `basis` skips it. */
  readonly presolve?: boolean;
  /** On by default. */
  readonly scaling?: boolean;
  /** Both default to 1e-7. */
  readonly tolerances?: { readonly feasibility?: number; readonly optimality?: number };
  /** The basis of an earlier result, which may be of a model that has changed since. */
  readonly basis?: Basis;
  /** Ignores integrality. Without it, a model with integer variables is refused. */
  readonly relax?: boolean;
  /** In seconds. */
  readonly timeLimit?: number;
  readonly iterationLimit?: number;
  /** Called after each iteration. Return `false` to cancel. */
  onIteration?(report: IterationReport): unknown;
}

/** The checks of the options that take the same values here and in the facade. */
export function sharedOptionChecks(): Record<Exclude<keyof Options, "method">, Check> {
  return {
    seed: must("a whole number", Number.isSafeInteger),
    presolve: aBoolean,
    scaling: aBoolean,
    tolerances: anObject,
    basis: must("the basis of a result", isObject),
    relax: aBoolean,
    timeLimit: anAmount,
    iterationLimit: aCount,
    onIteration: aFunction,
  };
}

const aTolerance = /* @__PURE__ */ must(
  "a number above 0 and below 1",
  (value: unknown) => typeof value === "number" && value > 0 && value < 1,
);

/** `integrality` is accepted even where it has no use, so that one object serves for every kind of model. */
export function checkTolerances(tolerances: Options["tolerances"]): void {
  if (tolerances === undefined) return;
  checkFields(
    tolerances,
    { feasibility: aTolerance, optimality: aTolerance, integrality: aTolerance },
    "tolerances.",
  );
}
