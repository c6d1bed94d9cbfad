import {
  type Iteration,
  type Move,
  openWalk as openWalkByIndex,
  type Result,
  recordSteps,
  type Snapshot,
  type Solution,
  type Solver,
  type Standpoint,
  type Step,
  type Tableau,
  type Walk,
  withWarnings,
} from "@pivotkit/core";
import { exactInstance, type Fraction } from "@pivotkit/exact";
import { type Launch, runOptions } from "@pivotkit/lp";
import {
  InputError,
  type Instance,
  isObject,
  nameOf,
  relaxLogic,
  toInstance,
  unknownName,
} from "@pivotkit/model";
import type { GeometricRun } from "@pivotkit/textbook";
import { checkOptions } from "./check-options.js";
import { geometricRun, launchOf } from "./continuous.js";
import { explain } from "./explain.js";
import { doubleToolkit } from "./in-doubles.js";
import { fractionToolkit } from "./in-fractions.js";
import { type ModelInput, toModel } from "./input.js";
import type { Options } from "./options.js";
import { makePlan, type Plan } from "./plan.js";
import { withShadow } from "./shadow.js";
import type { Toolkit } from "./toolkit.js";

/** The caller's choice for one iteration. A variable goes by its index or its name, and a slack by its constraint's. */
export interface NamedMove {
  /** The primal method needs this. */
  readonly entering?: number | string;
  /** The dual method needs this, or `position`. In a bound flip it is `entering`. */
  readonly leaving?: number | string;
  /** Where the leaving variable is basic, as the dual method's candidates are given. */
  readonly position?: number;
}

/** A solve that is made one iteration at a time. */
export interface ModelWalk<N = number, V extends string = string, C extends string = string>
  extends Standpoint<N> {
  readonly status: "running" | Result["status"];
  readonly iterations: number;
  /**
   * Makes one iteration and returns it. There is none if the choice proves the verdict, or the walk has ended.
   * A move that is not allowed is an `InputError`. A step that throws leaves the walk where it was.
   */
  step(move?: NamedMove): Iteration | undefined;
  snapshot(): Snapshot;
  restore(snapshot: Snapshot): void;
  /** What `solve` would return. Before the end, that is the result of a solve which an iteration limit stopped here. */
  result(): Result<N, V, C>;
  /** The name of a variable, of a slack's constraint, or of a variable that Phase I added. */
  nameOf(variable: number): string;
}

type ToolkitFor<N> = (plan: Plan) => Toolkit<N>;

/** A starting point takes the place of Phase I, and is read in the model's own units. */
function openFor<N>(
  toolkit: Toolkit<N>,
  toolkitFor: ToolkitFor<N>,
  { start, basis }: Launch<N>,
): () => Solver<N> {
  const { plan, instance } = toolkit;
  const setup = { ...plan.setup, method: "primal", phase1: start } as const;
  const { open } = start ? toolkitFor({ ...plan, setup, scaling: false }) : toolkit;
  return (): Solver<N> => {
    const solver = open(instance.problem);
    if (basis) solver.setBasis(basis);
    return solver;
  };
}

class NamedWalk<N> implements ModelWalk<N> {
  private readonly toolkit: Toolkit<N>;
  private readonly launch: Launch<N>;
  private readonly walk: Walk<N>;
  /** The geometric method walks the inequality form in place of the model. */
  private readonly geometric: GeometricRun<N> | undefined;
  /** The steps that led here, if they are recorded, and those that led to each snapshot. */
  private readonly steps: Step<N>[] | undefined;
  private readonly stepsOf: WeakMap<Snapshot, readonly Step<N>[]> = new WeakMap();
  private readonly results: WeakMap<Solution<N>, Result<N>> = new WeakMap();

  constructor(
    toolkitFor: ToolkitFor<N>,
    plan: Plan,
    private readonly options: Options<N>,
    private readonly isRelaxed: boolean,
  ) {
    this.toolkit = toolkitFor(plan);
    const recorder = options.steps ? recordSteps(this.toolkit.instance) : undefined;
    this.steps = recorder?.steps;
    this.launch = launchOf(this.toolkit, options, recorder);
    this.geometric = plan.geometric ? geometricRun(this.toolkit, this.launch) : undefined;
    this.walk = this.geometric
      ? openWalkByIndex(this.geometric.open, this.geometric.options)
      : openWalkByIndex(openFor(this.toolkit, toolkitFor, this.launch), runOptions(plan, this.launch));
  }

  get status(): ModelWalk<N>["status"] {
    return this.walk.status === "running" ? "running" : this.result().status;
  }

  get iterations(): number {
    return this.walk.status === "running" ? this.walk.iterations : this.result().iterations;
  }

  get phase(): Walk<N>["phase"] {
    return this.walk.phase;
  }

  get method(): Walk<N>["method"] {
    return this.walk.method;
  }

  get chooser(): Walk<N>["chooser"] {
    return this.walk.chooser;
  }

  get view(): Walk<N>["view"] {
    return this.walk.view;
  }

  get tableau(): Tableau<N> {
    return this.walk.tableau;
  }

  step(move?: NamedMove): Iteration | undefined {
    const recorded = this.steps?.length ?? 0;
    try {
      return this.walk.step(isObject(move) ? this.byIndex(move) : (move as undefined));
    } catch (error) {
      this.steps?.splice(recorded);
      throw error;
    }
  }

  snapshot(): Snapshot {
    const snapshot = this.walk.snapshot();
    if (this.steps) this.stepsOf.set(snapshot, [...this.steps]);
    return snapshot;
  }

  restore(snapshot: Snapshot): void {
    this.walk.restore(snapshot);
    this.steps?.splice(0);
    for (const step of this.stepsOf.get(snapshot) ?? []) this.steps?.push(step);
  }

  result(): Result<N> {
    const { toolkit, walk, geometric } = this;
    const solution = walk.solution();
    if (walk.status === "running") return this.named(geometric?.back(solution) ?? solution);
    const result =
      this.results.get(solution) ??
      this.named(
        geometric?.back(solution) ?? toolkit.finish(toolkit.instance.problem, solution, this.launch),
      );
    this.results.set(solution, result);
    return result;
  }

  nameOf(variable: number): string {
    const name =
      nameOf(this.geometric?.names ?? this.toolkit.instance.model, variable) ??
      this.walk.tableau.addedName(variable);
    if (name === undefined) throw new InputError(`There is no variable ${variable}.`);
    return name;
  }

  private named(solution: Solution<N>): Result<N> {
    const { toolkit, options, steps } = this;
    const result = withWarnings(
      toolkit.instance.model,
      explain(toolkit, solution, options),
      options.exact === true,
    );
    return { ...result, ...(steps && { steps: [...steps] }), ...(this.isRelaxed && { relaxed: true }) };
  }

  private byIndex(move: NamedMove): Move {
    return { ...move, entering: this.indexOf(move.entering), leaving: this.indexOf(move.leaving) };
  }

  private indexOf(variable: number | string | undefined): number | undefined {
    if (typeof variable !== "string") return variable;
    const names = Array.from({ length: this.view.variableCount }, (_: unknown, j: number): string =>
      this.nameOf(j),
    );
    const index = names.indexOf(variable);
    if (index < 0) throw unknownName(`There is no variable or constraint "${variable}".`, variable, names);
    if (names.lastIndexOf(variable) === index) return index;
    throw new InputError(
      `"${variable}" names both ${index} and ${names.lastIndexOf(variable)}. Give the index.`,
    );
  }
}

function refuseUnwalkable({ presolve, lazy, priorities, certificate }: Options<unknown>): void {
  if (certificate) throw new InputError("A walk writes no certificate. Use solve.");
  if (presolve)
    throw new InputError(
      "A walk is over the model as written, which presolve would change. Turn presolve off.",
    );
  if (lazy || priorities) {
    throw new InputError("A walk takes neither lazy nor priorities. Use solve.");
  }
}

/**
 * Begins a solve of a continuous model that goes on one iteration at a time. It takes the options of `solve`.
 * As with `steps`, the model is solved as written, and without a rule or a method of your own by "dantzig".
 */
export function openWalk<V extends string = string, C extends string = string>(
  model: ModelInput<V, C>,
  options?: Options<number, NoInfer<V>> & { readonly exact?: false },
): ModelWalk<number, V, C>;
export function openWalk<V extends string = string, C extends string = string>(
  model: ModelInput<V, C>,
  options: Options<Fraction, NoInfer<V>> & { readonly exact: true },
): ModelWalk<Fraction, V, C>;
export function openWalk<V extends string = string, C extends string = string>(
  model: ModelInput<V, C>,
  options?: Options<number | Fraction, NoInfer<V>>,
): ModelWalk<number | Fraction, V, C>;
export function openWalk(input: ModelInput, asked: Options<unknown> = {}): ModelWalk<unknown> {
  checkOptions(asked);
  refuseUnwalkable(asked);
  // The walk outlives this call, and must not follow what the caller does with the options afterwards.
  const options = { ...asked };
  const given = toModel(input);
  const plan = withShadow(makePlan({ ...options, steps: true }), given, options);
  const integer = given.integer.indexOf(1);
  if (integer >= 0 && !options.relax) {
    const name = given.variableNames[integer];
    throw new InputError(
      `Variable "${name}" is integer, and a walk solves continuous models. Use the option relax.`,
    );
  }
  const model = options.relax ? relaxLogic(given) : given;
  const isRelaxed = options.relax === true && (integer >= 0 || given.logic !== undefined);
  if (options.exact) {
    const instance: Instance<Fraction> = exactInstance(model);
    return new NamedWalk(
      (own: Plan) => fractionToolkit(instance, own),
      plan,
      options as Options<Fraction>,
      isRelaxed,
    );
  }
  const instance = toInstance(model);
  return new NamedWalk((own: Plan) => doubleToolkit(instance, own), plan, options as Options, isRelaxed);
}
