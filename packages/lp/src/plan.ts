import { defaultTolerances, type SolverSetup, type Tolerances, type Tracker } from "@pivotkit/core";
import { sparseBackend } from "@pivotkit/linalg";
import type { Model } from "@pivotkit/model";
import { composite } from "@pivotkit/phase1";
import { steepestEdge } from "@pivotkit/rules";
import type { Options } from "./options.js";

/** What a solve in doubles runs, with every default filled in. */
export interface Plan {
  readonly setup: SolverSetup & { readonly tolerances: Tolerances };
  /** Undefined leaves it to the problem: presolve runs where it can pay. */
  readonly presolve: boolean | undefined;
  readonly scaling: boolean;
  /** On the clock of `performance.now()`. */
  readonly deadline: number;
  readonly iterationLimit: number;
  readonly tracker?: Tracker;
}

/** The plan that seeks the answer by the fastest parts. The time limit counts from here. */
export function fastestPlan(options: Options): Plan {
  const { tolerances, timeLimit } = options;
  return {
    setup: {
      backend: sparseBackend,
      rule: steepestEdge,
      phase1: composite,
      method: options.method ?? "auto",
      antiCycling: "perturbation",
      ratioTest: "stable",
      crash: true,
      tolerances: {
        feasibility: tolerances?.feasibility ?? defaultTolerances.feasibility,
        optimality: tolerances?.optimality ?? defaultTolerances.optimality,
      },
      seed: options.seed,
    },
    presolve: options.presolve,
    scaling: options.scaling ?? true,
    deadline: timeLimit === undefined ? Infinity : performance.now() + 1000 * timeLimit,
    iterationLimit: options.iterationLimit ?? Infinity,
  };
}

/** About what it takes to put one name into a large result. */
const MILLISECONDS_PER_NAME = 3e-4;

/** Naming a large result takes a noticeable time, which must fit within the limit too. */
export function withTimeToAnswer<P extends Plan>(plan: P, { matrix }: Model): P {
  if (plan.deadline === Infinity) return plan;
  return { ...plan, deadline: plan.deadline - MILLISECONDS_PER_NAME * (matrix.rows + matrix.columns) };
}
