import type { Derived, Solution, Solver } from "@pivotkit/core";
import { createExactSolver, type Fraction, solveExactly } from "@pivotkit/exact";
import { type Launch, openInDoubles, runOptions, solveFrom, solveInDoubles } from "@pivotkit/lp";
import { InputError, type Instance, type Model, type Problem, toInstance } from "@pivotkit/model";
import type { Plan } from "./plan.js";
import type { Toolkit } from "./toolkit.js";

/** Undefined if some number does not fit a double. */
function roundedProblem(model: Model): Problem | undefined {
  try {
    return toInstance(model).problem;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function fractionToolkit(instance: Instance<Fraction>, plan: Plan): Toolkit<Fraction> {
  const setup = { ...plan.setup, backend: plan.exactBackend };

  function pivotExactly(problem: Problem<Fraction>, launch: Launch<Fraction>): Solution<Fraction> {
    plan.tracker?.enter("simplex");
    const solver = createExactSolver(
      problem,
      launch.start ? { ...setup, method: "primal", phase1: launch.start } : setup,
    );
    return solveFrom(solver, launch.basis, runOptions(plan, launch));
  }

  function proveFromDoubles(
    problem: Problem<Fraction>,
    { basis, start, listener }: Launch<Fraction>,
  ): Solution<Fraction> & Derived<Fraction> {
    const rounded = problem === instance.problem ? roundedProblem(instance.model) : undefined;
    const fromDoubles = rounded && solveInDoubles(rounded, plan, { basis, start, listener }).solution;
    plan.tracker?.enter("fractions");
    return solveExactly(problem, {
      open: (correction: Problem): Solver => openInDoubles(correction, plan, { method: "auto" }),
      start: fromDoubles,
      deadline: plan.deadline,
      iterationLimit: plan.iterationLimit,
      // Corrections are solved on problems of their own, whose objectives say nothing about the model's.
      onIteration: listener && ((): unknown => listener(2, (): number => Number.NaN)),
    });
  }

  return {
    instance,
    plan,
    setup,
    open: (problem: Problem<Fraction>): Solver<Fraction> => createExactSolver(problem, setup),
    solve: (problem: Problem<Fraction>, launch: Launch<Fraction> = {}): Solution<Fraction> =>
      plan.pivotsExactly ? pivotExactly(problem, launch) : proveFromDoubles(problem, launch),
    finish: (_: Problem<Fraction>, solution: Solution<Fraction>): Solution<Fraction> => solution,
  };
}
