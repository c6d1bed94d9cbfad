import { basisFromNames, type Observer, type Result, recordSteps, type Solution } from "@pivotkit/core";
import { bothObservers, type Launch, listenerFor, runOptions } from "@pivotkit/lp";
import { InputError } from "@pivotkit/model";
import { startFrom } from "@pivotkit/phase1";
import { type GeometricRun, openGeometric } from "@pivotkit/textbook";
import { explain } from "./explain.js";
import type { Options } from "./options.js";
import { readStart } from "./point.js";
import type { Toolkit } from "./toolkit.js";

export function geometricRun<N>({ instance, setup, plan }: Toolkit<N>, launch: Launch<N>): GeometricRun<N> {
  const phase1 = launch.start ?? setup.phase1;
  return openGeometric(instance, { ...setup, phase1 }, { ...runOptions(plan, launch), basis: launch.basis });
}

function solveGeometrically<N>(toolkit: Toolkit<N>, launch: Launch<N>): Solution<N> {
  const { open, options, back } = geometricRun(toolkit, launch);
  return back(open().solve(options));
}

/** Where the options say to begin, and who watches: the recorder of the steps, and then the user. */
export function launchOf<N>(
  { instance, plan }: Toolkit<N>,
  options: Options<N>,
  recorder?: Observer<N>,
): Launch<N> {
  if (options.start !== undefined && plan.setup.method === "dual") {
    throw new InputError(
      "start is a feasible point for the primal method. The dual method starts from a basis.",
    );
  }
  return {
    basis: options.basis && basisFromNames(instance.model, options.basis),
    start:
      options.start &&
      startFrom(instance, readStart(instance, options.start), plan.setup.tolerances.feasibility),
    observer: bothObservers(recorder, options.observer),
    listener: listenerFor(instance, options),
  };
}

/** Solves a model without regard to integrality, and adds what the options ask for. */
export function solveContinuous<N>(toolkit: Toolkit<N>, options: Options<N>): Result<N> {
  const { instance, plan } = toolkit;
  const recorder = options.steps ? recordSteps(instance) : undefined;
  const launch = launchOf(toolkit, options, recorder);
  const solution = plan.geometric
    ? solveGeometrically(toolkit, launch)
    : toolkit.solve(instance.problem, launch);
  const result = explain(toolkit, solution, options);
  return recorder === undefined ? result : { ...result, steps: recorder.steps };
}
