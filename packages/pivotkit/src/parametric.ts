import { findParametric, type Movement, type Parametric, type SolveFrom } from "@pivotkit/analysis";
import { noCounts, type Solution, type Solver, Stopped } from "@pivotkit/core";
import { exactInstance, type Fraction, solveExactly } from "@pivotkit/exact";
import { openInDoubles } from "@pivotkit/lp";
import {
  aBoolean,
  anAmount,
  anObject,
  type Check,
  checkFields,
  InputError,
  type Instance,
  must,
  type PlainNumber,
  type Problem,
  toInstance,
  unknownName,
} from "@pivotkit/model";
import { doubleToolkit } from "./in-doubles.js";
import { type ModelInput, toModel } from "./input.js";
import type { Options } from "./options.js";
import { makePlan, type Plan } from "./plan.js";
import { readPoint } from "./point.js";

/** The options of `parametric`. Give either `rhs` or `cost`. The others mean what they mean to `solve`. */
export interface ParametricOptions<V extends string = string, C extends string = string>
  extends Pick<Options, "exact" | "relax" | "tolerances" | "timeLimit"> {
  /** t times these is added to both bounds of the constraints. */
  readonly rhs?: { readonly [Name in C]?: PlainNumber };
  /** t times these is added to the variables' costs. */
  readonly cost?: { readonly [Name in V]?: PlainNumber };
  /** The range of t. The default is -Infinity to Infinity. */
  readonly from?: PlainNumber;
  readonly to?: PlainNumber;
}

function optionChecks(): Record<keyof ParametricOptions, Check> {
  const anEnd = must("a number", (value: unknown): boolean => value !== null && !Number.isNaN(value));
  return {
    rhs: anObject,
    cost: anObject,
    from: anEnd,
    to: anEnd,
    exact: aBoolean,
    relax: aBoolean,
    tolerances: anObject,
    timeLimit: anAmount,
  };
}

function readDirection<N>(instance: Instance<N>, of: "rhs" | "cost", options: ParametricOptions): N[] {
  const { model, arithmetic } = instance;
  const [names, noun] =
    of === "rhs" ? [model.constraintNames, "constraint"] : [model.variableNames, "variable"];
  const entries = new Map(Object.entries(readPoint(instance, options[of] ?? {}, of)));
  if (entries.size === 0) throw new InputError(`${of} must name at least one ${noun}.`);
  const known = new Set(names);
  for (const name of entries.keys()) {
    if (!known.has(name))
      throw unknownName(`${of} names "${name}", which is not a ${noun} of the model.`, name, names);
  }
  return names.map((name: string): N => entries.get(name) ?? arithmetic.zero);
}

function readMovement<N>(instance: Instance<N>, options: ParametricOptions): Movement<N> {
  const { arithmetic } = instance;
  if ((options.rhs === undefined) === (options.cost === undefined))
    throw new InputError("parametric moves either rhs or cost. Give one of them.");
  function readEnd(end: "from" | "to", open: number): N {
    const given = options[end] ?? open;
    if (given === -open) throw new InputError(`The option ${end} cannot be ${given}.`);
    return given === open
      ? arithmetic.fromNumber(open)
      : readPoint(instance, { [end]: given }, "options")[end];
  }
  const [from, to] = [readEnd("from", -Infinity), readEnd("to", Infinity)];
  if (arithmetic.compare(from, to) > 0)
    throw new InputError(`from must not be above to, and they are ${options.from} and ${options.to}.`);
  const of = options.rhs === undefined ? "cost" : "rhs";
  return { of, direction: readDirection(instance, of, options), from, to };
}

function solverInDoubles(instance: Instance, plan: Plan): SolveFrom {
  const toolkit = doubleToolkit(instance, plan);
  return (problem: Problem, basis?: Uint8Array): Solution => toolkit.solve(problem, { basis });
}

/** An earlier basis is passed as advice, which the exact solve checks and then corrects in doubles. */
function solverInFractions(plan: Plan): SolveFrom<Fraction> {
  return (problem: Problem<Fraction>, basis?: Uint8Array): Solution<Fraction> =>
    solveExactly(problem, {
      open: (correction: Problem): Solver => openInDoubles(correction, plan),
      start: basis && { status: "optimal", basis, iterations: 0, counts: noCounts() },
      deadline: plan.deadline,
    });
}

/** Past the time limit nothing more is solved, not even what would take no pivot. */
function sweep<N>(
  instance: Instance<N>,
  options: ParametricOptions,
  plan: Plan,
  solve: SolveFrom<N>,
): Parametric<N> {
  return findParametric(
    instance,
    readMovement(instance, options),
    (problem: Problem<N>, basis?: Uint8Array): Solution<N> => {
      if (performance.now() >= plan.deadline) throw new Stopped("time-limit");
      return solve(problem, basis);
    },
  );
}

/**
 * The optimum as a function of t, where t times a direction is added to the costs or to the constraints' bounds.
 * It is linear on each piece, or else the model is infeasible or unbounded there.
 */
export function parametric<V extends string = string, C extends string = string>(
  model: ModelInput<V, C>,
  options: ParametricOptions<NoInfer<V>, NoInfer<C>> & { readonly exact?: false },
): Parametric<number, V>;
export function parametric<V extends string = string, C extends string = string>(
  model: ModelInput<V, C>,
  options: ParametricOptions<NoInfer<V>, NoInfer<C>> & { readonly exact: true },
): Parametric<Fraction, V>;
export function parametric<V extends string = string, C extends string = string>(
  model: ModelInput<V, C>,
  options: ParametricOptions<NoInfer<V>, NoInfer<C>>,
): Parametric<number | Fraction, V>;
export function parametric(input: ModelInput, options: ParametricOptions): Parametric<unknown> {
  checkFields(options, optionChecks());
  const plan = makePlan({ tolerances: options.tolerances, timeLimit: options.timeLimit });
  const model = toModel(input);
  if (model.integer.includes(1) && !options.relax)
    throw new InputError("parametric is for continuous models. The option relax ignores integrality.");
  if (options.exact) return sweep(exactInstance(model), options, plan, solverInFractions(plan));
  const instance = toInstance(model);
  return sweep(instance, options, plan, solverInDoubles(instance, plan));
}
