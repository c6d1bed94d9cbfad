import { InputError } from "@pivotkit/model";
import { boundsCross } from "./bounds.js";
import type { Ending } from "./ending.js";
import type { Engine } from "./engine.js";
import { Stopped } from "./errors.js";
import type { Outcome } from "./methods/stage.js";
import { Run, type Task } from "./phases/run.js";
import { checkRunMethod } from "./settings.js";
import type { StopReason } from "./solution.js";
import type { RunOptions } from "./solver-types.js";
import { setBasis } from "./state/changes.js";
import { removeShifts } from "./state/shifts.js";

/**
 * Begins and ends the runs of one solver, and leaves its engine on the problem's own costs and bounds after each.
 *
 * A run that meets a limit is simply ended, since most callers then change the problem. But a new run begins Phase I
 * again and forgets any stall, so a loop of short runs might never get anywhere. Therefore, when a limit stops the same
 * task twice with no change between, the run is kept waiting, and the next call goes on with it.
 */
export class Runner<N> {
  ending: Ending<N> = { outcome: "iteration-limit" };
  /** Whether the bounds of some variable may cross, so that the next run must look. */
  mayCross: boolean = true;
  /** A run that a limit stopped. It has an engine of its own, and the solver shows a fork of that. */
  private waiting: Run<N> | undefined = undefined;
  /** The task that a limit stopped last, if nothing has changed since. */
  private unfinished: Task<N> | undefined = undefined;
  /** A run that a walk steps, on the solver's own engine. */
  stepped: Run<N> | undefined = undefined;
  private isBusy: boolean = false;

  constructor(
    public engine: Engine<N>,
    public wantsCrash: boolean,
  ) {}

  refuseIfBusy(): void {
    if (!this.isBusy) return;
    throw new InputError(
      "A solver cannot be solved or changed from a callback of its own solve. Cancel that solve first.",
    );
  }

  /** Comes before each change of the problem, the basis or the tolerances, which ends any run that was under way. */
  beforeChange(): void {
    this.refuseIfBusy();
    if (this.stepped) this.engine.reload();
    this.stepped = undefined;
    this.waiting = undefined;
    this.unfinished = undefined;
  }

  /** Does work on a run. If it fails, the engine is rebuilt, and a `Stopped` becomes the outcome. */
  protect(work: () => void): void {
    this.refuseIfBusy();
    this.isBusy = true;
    try {
      work();
    } catch (error) {
      this.stepped = undefined;
      // The error may have struck in the middle of an update, so only the statuses can be trusted.
      this.engine.state.inverse.isFactored = false;
      this.engine.reload();
      if (!(error instanceof Stopped)) throw error;
      this.ending = { outcome: error.reason };
    } finally {
      this.isBusy = false;
    }
  }

  run(options: RunOptions<N>, cutoff: N | undefined): Outcome {
    checkRunMethod(options.method);
    this.protect((): void => {
      const stepped = this.takeStepped(options);
      const run = stepped ?? this.resumeOrBegin(options, cutoff);
      if (run === undefined) return;
      const limit = run.stepWithinLimits();
      if (limit && run.task.mayPause && run !== stepped) this.keepWaiting(run, limit);
      else this.finish(run, limit);
    });
    return this.ending.outcome;
  }

  /** Begins a run for a walk. There is none if it ends before it has begun. */
  beginStepped(options: RunOptions<N>): void {
    checkRunMethod(options.method);
    this.beforeChange();
    this.protect((): void => {
      const method = options.method ?? this.engine.settings.method;
      this.stepped = this.begin(options, { method, cutoff: undefined, mayPause: true });
    });
  }

  private takeStepped(options: RunOptions<N>): Run<N> | undefined {
    const { stepped } = this;
    this.stepped = undefined;
    if (stepped) stepped.engine.progress.options = options;
    return stepped;
  }

  private resumeOrBegin(options: RunOptions<N>, cutoff: N | undefined): Run<N> | undefined {
    const { waiting, unfinished } = this;
    const method = options.method ?? this.engine.settings.method;
    const isRepeated = unfinished?.method === method && unfinished.cutoff === cutoff;
    this.waiting = undefined;
    this.unfinished = undefined;
    if (!isRepeated || waiting === undefined)
      return this.begin(options, { method, cutoff, mayPause: isRepeated });
    this.engine = waiting.engine;
    this.engine.progress.beginCall(options);
    return waiting;
  }

  private begin(options: RunOptions<N>, task: Task<N>): Run<N> | undefined {
    const { engine } = this;
    const { state, settings } = engine;
    engine.progress.beginCall(options);
    const isCold = this.wantsCrash;
    const crashed = isCold ? state.system.crash?.(state, settings.method === "primal") : undefined;
    if (crashed) setBasis(state, crashed);
    this.wantsCrash = false;
    const crossed = this.findCrossed();
    if (crossed === undefined) return new Run(engine, task, isCold);
    this.ending = { outcome: "infeasible", crossed };
    return undefined;
  }

  private findCrossed(): number | undefined {
    if (!this.mayCross) return undefined;
    const { arithmetic, form } = this.engine.state;
    for (let j = 0; j < form.lower.length; j++)
      if (boundsCross(arithmetic, form.lower[j], form.upper[j])) return j;
    this.mayCross = false;
    return undefined;
  }

  private keepWaiting(run: Run<N>, limit: StopReason): void {
    run.engine.afterPhase();
    this.ending = { outcome: limit, isFeasible: run.isFeasible() };
    this.engine = run.engine.fork();
    this.waiting = run;
    this.unfinished = run.task;
  }

  private finish(run: Run<N>, limit: StopReason | undefined): void {
    const { engine } = run;
    if (limit) run.stop(limit);
    const outcome = run.outcome as Outcome;
    this.ending = { outcome, isFeasible: run.isFeasible(), proof: engine.progress.proof };
    if (outcome === "iteration-limit" || outcome === "time-limit") this.unfinished = run.task;
    removeShifts(engine.state);
    if (engine.addedNames.length > 0) engine.reload();
  }
}
