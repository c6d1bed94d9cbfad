import { basisFromNames, type Result, recordSteps, type Solution } from "@pivotkit/core";
import { InputError, type Instance } from "@pivotkit/model";
import { startFrom } from "@pivotkit/phase1";
import { solveGeometric } from "@pivotkit/textbook";
import { bothObservers, runOptions } from "./attempt.js";
import { explain } from "./explain.js";
import type { Options } from "./options.js";
import { readStart } from "./point.js";
import type { Launch, Toolkit } from "./toolkit.js";

export function listenerFor<N>({ model }: Instance<N>, { onIteration }: Options<N>): Launch<N>["listener"] {
  if (onIteration === undefined) return undefined;
  let iteration = 0;
  return (phase: 1 | 2, minimised: () => number): unknown =>
    onIteration({
      iteration: ++iteration,
      phase,
      get objective(): number | undefined {
        const value = phase === 1 ? Number.NaN : minimised();
        return Number.isNaN(value) ? undefined : model.offset + (model.sense === "max" ? -value : value);
      },
    });
}

function solveGeometrically<N>({ instance, setup, plan }: Toolkit<N>, launch: Launch<N>): Solution<N> {
  const phase1 = launch.start ?? setup.phase1;
  return solveGeometric(instance, { ...setup, phase1 }, { ...runOptions(plan, launch), basis: launch.basis });
}

/** Solves a model without regard to integrality, and adds what the options ask for. */
export function solveContinuous<N>(toolkit: Toolkit<N>, options: Options<N>): Result<N> {
  const { instance, plan } = toolkit;
  if (options.start !== undefined && plan.setup.method === "dual") {
    throw new InputError(
      "start is a feasible point for the primal method. The dual method starts from a basis.",
    );
  }
  const recorder = options.steps ? recordSteps(instance) : undefined;
  const launch: Launch<N> = {
    basis: options.basis && basisFromNames(instance.model, options.basis),
    start:
      options.start &&
      startFrom(instance, readStart(instance, options.start), plan.setup.tolerances.feasibility),
    observer: bothObservers(recorder, options.observer),
    listener: listenerFor(instance, options),
  };
  const solution = plan.geometric
    ? solveGeometrically(toolkit, launch)
    : toolkit.solve(instance.problem, launch);
  const result = explain(toolkit, solution, options);
  return recorder === undefined ? result : { ...result, steps: recorder.steps };
}
