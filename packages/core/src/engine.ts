// An engine is one basis with all that the methods share to work on it. A solver keeps one from call to call.
// A run (phases/run.ts) takes it through the phases, and each phase steps a method (methods/).
import type { Problem } from "@pivotkit/model";
import { copyOf } from "./numbers.js";
import { Pricing } from "./plugins/pricing.js";
import { RatioTesting } from "./plugins/ratio-testing.js";
import { Progress, type Tally } from "./progress.js";
import type { RandomStream } from "./random.js";
import type { Settings } from "./settings.js";
import type { PlaceOf } from "./solver-types.js";
import { setBounds, setCost, setTolerances } from "./state/changes.js";
import { toOwnProblem, toWorkingForm, type WorkingForm } from "./state/form.js";
import { loadState } from "./state/load.js";
import type { BreakpointFinder } from "./state/number-system.js";
import { followSizes, type LiveTableau, readTableau } from "./state/read-tableau.js";
import { refresh } from "./state/refresh.js";
import { type Restore, saveFields, together } from "./state/save.js";
import { listShifts, removeShifts } from "./state/shifts.js";
import { type State, saveState } from "./state/state.js";
import type { Iteration, SolveEvent } from "./tableau.js";

/** Separate streams, so that a perturbation does not change what a random rule draws. */
export interface RandomStreams {
  readonly rule: RandomStream;
  readonly shifts: RandomStream;
}

/** The plug-ins of one method, which last as long as the state that they look at. */
export interface Plugins<N> {
  readonly pricing: Pricing<N>;
  readonly ratioTesting: RatioTesting;
  readonly breakpoints: BreakpointFinder<N>;
}

/** What lasts from one run to the next: the state, the plug-ins that look at it, and the way to the observer. */
export class Engine<N> {
  readonly progress: Progress<N>;
  /** The names of the variables that Phase I added. */
  addedNames: readonly string[] = [];
  /** The problem's own costs and bounds, while a phase has put others in the state's form. */
  private setAside: WorkingForm<N> | undefined = undefined;
  private plugins: { readonly primal?: Plugins<N>; readonly dual?: Plugins<N> } = {};
  private observed: LiveTableau<N> | undefined = undefined;

  constructor(
    readonly settings: Settings<N>,
    readonly random: RandomStreams,
    tally: Tally,
    public state: State<N>,
  ) {
    this.progress = new Progress(tally);
  }

  pluginsOf(method: "primal" | "dual"): Plugins<N> {
    const { state } = this;
    if (this.plugins[method] === undefined) {
      const started: Plugins<N> = {
        pricing: new Pricing(this.settings.rule, method, state, this.progress, this.random.rule),
        ratioTesting: new RatioTesting(),
        breakpoints:
          (this.plugins.primal ?? this.plugins.dual)?.breakpoints ?? state.system.createBreakpoints(state),
      };
      this.plugins = { ...this.plugins, [method]: started };
    }
    return this.plugins[method] as Plugins<N>;
  }

  /** The state as observers and drivers read it. */
  tableau(): LiveTableau<N> {
    this.observed ??= readTableau((): Engine<N> => this);
    followSizes(this.observed, this.state);
    return this.observed;
  }

  ownProblem(): Problem<N> {
    return toOwnProblem(this.setAside ?? this.state.form);
  }

  /** Keeps the problem's own costs and bounds, so that a phase can pose another problem. */
  setOwnProblemAside(): void {
    const { arithmetic, form } = this.state;
    this.setAside = {
      ...form,
      cost: copyOf<N>(arithmetic, form.cost),
      lower: copyOf<N>(arithmetic, form.lower),
      upper: copyOf<N>(arithmetic, form.upper),
    };
  }

  /** Each variable keeps its status, and those that were added are fixed at zero. */
  takeOwnProblemBack(): void {
    const { state } = this;
    const { zero, compare } = state.arithmetic;
    const { cost, lower, upper } = this.setAside as WorkingForm<N>;
    for (let j = 0; j < state.form.cost.length; j++) {
      if (compare(state.form.cost[j], cost[j] ?? zero) !== 0) setCost(state, j, cost[j] ?? zero);
      setBounds(state, j, lower[j] ?? zero, upper[j] ?? zero);
    }
    this.setAside = undefined;
  }

  /** Goes on with a form that has gained or lost rows or columns. */
  load(form: WorkingForm<N>, placeOf: PlaceOf): void {
    this.state = this.successor(form, placeOf, true);
    this.plugins = {};
  }

  /** Builds the state anew from its statuses, on the problem's own variables, costs and bounds. */
  reload(): void {
    this.state = this.ownState(true);
    this.plugins = {};
    this.addedNames = [];
    this.setAside = undefined;
  }

  /** What `reload` would make of this engine, which is left as it is. */
  fork(): Engine<N> {
    return new Engine(this.settings, this.random, this.progress.tally, this.ownState(false));
  }

  beforeIteration(iteration: Iteration): void {
    this.progress.options.observer?.beforeIteration?.(iteration, this.tableau());
  }

  /** Whatever is stale is renewed now, observed or not, so that an observer's reads have nothing left to set off. */
  afterIteration(iteration: Iteration): "cancelled" | undefined {
    refresh(this.state);
    this.progress.count(iteration);
    const goOn = this.progress.options.observer?.afterIteration?.(iteration, this.tableau());
    return goOn === false ? "cancelled" : undefined;
  }

  afterPhase(): void {
    const { phase, options } = this.progress;
    if (phase === 1) refresh(this.state);
    options.observer?.afterPhase?.(phase, this.tableau());
  }

  report(event: SolveEvent<N>): void {
    this.progress.options.observer?.onEvent?.(event);
  }

  reportShifts(cause: "perturbation" | "feasibility" | "overshoot"): void {
    this.progress.options.observer?.onEvent?.({ kind: "shifted", cause, shifts: listShifts(this.state) });
  }

  removeShifts(): void {
    const { observer } = this.progress.options;
    const shifts = observer?.onEvent ? listShifts(this.state) : [];
    if (shifts.length > 0) this.report({ kind: "unshifted", shifts, tableau: this.tableau() });
    removeShifts(this.state);
  }

  save(): Restore | undefined {
    const plugins = Object.values(this.plugins).flatMap(({ pricing, ratioTesting }: Plugins<N>) => [
      pricing.save(),
      ratioTesting.save(),
    ]);
    const streams = [this.random.rule, this.random.shifts].map(saveFields);
    return together(saveFields(this), saveState(this.state), this.progress.save(), ...streams, ...plugins);
  }

  private ownState(isSpent: boolean): State<N> {
    const form = toWorkingForm(this.state.arithmetic, this.ownProblem());
    const placeOf = (variable: number): number => (variable < form.matrix.columns ? variable : -1);
    return this.successor(form, placeOf, isSpent);
  }

  private successor(form: WorkingForm<N>, placeOf: PlaceOf, isSpent: boolean): State<N> {
    const { state } = this;
    const next = loadState(state.system, this.settings.backend, form, { state, placeOf, isSpent });
    setTolerances(next, state.tolerances);
    return next;
  }
}
