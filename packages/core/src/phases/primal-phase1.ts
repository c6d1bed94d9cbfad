import { magnitude, type Numbers } from "@pivotkit/model";
import { AT_LOWER, type NonbasicStatus } from "../basis.js";
import type { Engine } from "../engine.js";
import { blame, PluginError, Stopped } from "../errors.js";
import { PrimalSimplex } from "../methods/primal.js";
import type { Chooser, Outcome, Stage } from "../methods/stage.js";
import { tabulate } from "../numbers.js";
import type { Phase1, Phase1Context } from "../phase1.js";
import type { StopReason } from "../solution.js";
import { setCost } from "../state/changes.js";
import { polish } from "../state/refresh.js";
import { type Restore, saveFields, together } from "../state/save.js";
import type { Move } from "../walk-types.js";
import { DriverPivot } from "./driver-pivot.js";
import { Journal } from "./journal.js";
import type { Phase, Sequel } from "./phase.js";
import { createContext, Halted } from "./phase1-context.js";

/** An added variable is replaced on an entry at least this share of the largest on offer. */
const PIVOT_SHARE = 0.01;

/** An observer's error, on its way through the driver as `cause`. The driver is not to blame for it. */
class Passing extends Stopped {}

/** Swaps each added variable that is still basic for a logical. Some logical always has an entry in its row. */
function removeAddedFromBasis<N>(context: Phase1Context<N>): void {
  const { rowCount, columnCount, arithmetic } = context;
  for (let added = columnCount + rowCount; added < context.variableCount; added++) {
    const position = context.position(added);
    if (position < 0) continue;
    const { count, index, value } = context.row(position);
    // The slack of the same row is favoured, so that a redundant row shows as the one that it is.
    let entering = columnCount + position;
    let largest = magnitude(arithmetic, value[entering]) / PIVOT_SHARE;
    for (let k = 0; k < count; k++) {
      const size = magnitude(arithmetic, value[index[k]]);
      if (size <= largest || index[k] < columnCount || index[k] >= columnCount + rowCount) continue;
      entering = index[k];
      largest = size;
    }
    if (largest === 0) throw new Halted("numerical-failure");
    context.exchange(entering, position, AT_LOWER);
  }
}

/**
 * Runs a Phase I driver, and then puts the problem's own costs and bounds back. Each call by which the driver asks
 * for iterations is a *request*. In a plain solve it is served on the spot. If the run must be able to pause, the
 * driver is left and the request is served step by step: see `Journal`.
 */
export class PrimalPhase1<N> implements Phase {
  private readonly label: string;
  private readonly context: Phase1Context<N>;
  private readonly journal: Journal | undefined;
  private request: Stage | undefined = undefined;
  private afterPivot: ((leaving: number) => boolean) | undefined = undefined;
  /** Whether the driver must be run up to its request, to learn of it or because a restore has outdated its callback. */
  private needsDriver: boolean = true;

  constructor(
    private readonly engine: Engine<N>,
    private readonly driver: Phase1,
    mayPause: boolean,
  ) {
    const { state, progress } = engine;
    this.label = `Phase I "${driver.name}"`;
    this.journal = mayPause ? new Journal(this.label) : undefined;
    this.context = createContext(engine, this.label, {
      pivot: (entering: number, position: number, leavingStatus: NonbasicStatus): void =>
        this.serve(() => new DriverPivot(engine, this.label, entering, position, leavingStatus)),
      minimize: (afterPivot?: (leaving: number) => boolean): void => {
        this.afterPivot = afterPivot;
        this.serve(() => new PrimalSimplex(engine, (leaving: number): boolean => this.tellDriver(leaving)));
      },
    });
    progress.beginPhase(1);
    progress.method = "primal";
    engine.setOwnProblemAside();
    for (let j = 0; j < state.form.cost.length; j++) setCost(state, j, state.arithmetic.zero);
  }

  /** A feasible basis is the "optimal" of this phase. */
  prepare(): Outcome | undefined {
    for (;;) {
      const verdict = this.needsDriver ? this.runDriver() : undefined;
      if (verdict) return verdict;
      const outcome = (this.request as Stage).prepare();
      const stop = outcome && this.completeRequest(outcome);
      if (stop || !outcome) return stop;
    }
  }

  step(move: Move | undefined): Outcome | undefined {
    if (this.needsDriver) this.runDriver();
    try {
      const outcome = (this.request as Stage).step(move);
      return outcome && this.completeRequest(outcome);
    } catch (error) {
      if (error instanceof Halted) return error.reason;
      throw error;
    }
  }

  end(outcome: Outcome): Sequel {
    const { engine } = this;
    engine.afterPhase();
    const farkas = outcome === "infeasible" ? this.currentDuals() : undefined;
    if (outcome === "optimal" || outcome === "infeasible") removeAddedFromBasis(this.context);
    engine.takeOwnProblemBack();
    if (farkas === undefined) return outcome === "optimal" ? "primal" : outcome;
    engine.progress.proof = farkas;
    // A claim of infeasibility that has no proof leaves the matter to the dual method.
    return engine.state.system.provesInfeasible(engine.ownProblem(), farkas) ? "infeasible" : "dual";
  }

  chooser(): Chooser {
    return (this.request as Stage).chooser();
  }

  save(): Restore | undefined {
    return together(saveFields(this), this.journal?.save(), this.request?.save(), (): void => {
      this.needsDriver = true;
    });
  }

  /** The driver's verdict, or the reason that stopped it. Undefined if it has paused at a request. */
  private runDriver(): Outcome | undefined {
    const { label, driver, journal } = this;
    const run = (context: Phase1Context<N>): Outcome => {
      const verdict = blame(label, () => driver.run(context));
      if (verdict === "feasible" || verdict === "infeasible")
        return verdict === "feasible" ? "optimal" : verdict;
      throw new PluginError(`${label} must return "feasible" or "infeasible", not ${String(verdict)}`);
    };
    this.needsDriver = false;
    try {
      return journal ? journal.run(this.context, run) : run(this.context);
    } catch (error) {
      if (error instanceof Halted) return error.reason;
      throw error instanceof Passing ? error.cause : error;
    }
  }

  private serve(createRequest: () => Stage): void {
    if (this.journal) {
      this.request ??= createRequest();
      this.journal.pause();
    }
    let stop: StopReason | undefined;
    try {
      stop = this.stopOf(this.runToEnd(createRequest()));
    } catch (cause) {
      throw cause instanceof Halted ? cause : Object.assign(new Passing("cancelled"), { cause });
    }
    if (stop) throw new Halted(stop);
  }

  private runToEnd(request: Stage): Outcome {
    for (;;) {
      const outcome = request.prepare() ?? this.engine.progress.limitReached() ?? request.step(undefined);
      if (outcome) return outcome;
    }
  }

  private completeRequest(outcome: Outcome): StopReason | undefined {
    this.journal?.note(this.request instanceof DriverPivot ? "pivot" : "minimize");
    this.request = undefined;
    this.needsDriver = true;
    return this.stopOf(outcome);
  }

  private stopOf(outcome: Outcome): StopReason | undefined {
    if (outcome === "unbounded") throw new PluginError(`${this.label} set costs that are unbounded below`);
    return outcome === "optimal" ? undefined : (outcome as StopReason);
  }

  private tellDriver(leaving: number): boolean {
    this.journal?.note("afterPivot", leaving);
    return blame(this.label, (): boolean => this.afterPivot?.(leaving) ?? false);
  }

  private currentDuals(): Numbers<N> {
    const { arithmetic, rowCount, columnCount, reducedCost, cost } = this.context;
    polish(this.engine.state);
    return tabulate(
      arithmetic,
      rowCount,
      (i: number): N => arithmetic.subtract(reducedCost(columnCount + i), cost(columnCount + i)),
    );
  }
}
