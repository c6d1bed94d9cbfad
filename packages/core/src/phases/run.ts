// A run is one solve from a given basis. Its first phase follows from the method asked for and from whether the
// basis is primal or dual feasible, and each phase names the next.
import type { Engine } from "../engine.js";
import type { Chooser, Outcome } from "../methods/stage.js";
import type { PivotMethod } from "../pivot-method.js";
import type { StopReason } from "../solution.js";
import type { Method } from "../solver-types.js";
import { isDualFeasibleByFlips, isPrimalFeasible } from "../state/refresh.js";
import { type Restore, saveFields, together } from "../state/save.js";
import type { Move } from "../walk-types.js";
import { DualPhase1 } from "./dual-phase1.js";
import type { Phase } from "./phase.js";
import { Phase2 } from "./phase2.js";
import { PluginMethod } from "./plugin-method.js";
import { PrimalPhase1 } from "./primal-phase1.js";

/** What a run is asked to do. */
export interface Task<N> {
  readonly method: Method | PivotMethod;
  readonly cutoff: N | undefined;
  /** Whether it must be able to wait between any two iterations, also in a Phase I driver. */
  readonly mayPause: boolean;
}

/**
 * A crash basis that happens to be feasible is no nearer to the optimum for it. Beyond this many candidates, the dual
 * method gets there sooner even with its Phase I: it flips many bounds at once, and keeps a weight per row only.
 */
const MOST_GAINS_FOR_PRIMAL = 100;

function firstPhase<N>(engine: Engine<N>, { method, cutoff, mayPause }: Task<N>, isCold: boolean): Phase {
  const { state } = engine;
  const { phase1 } = engine.settings;
  if (typeof method === "object") return new PluginMethod(engine, method);
  if (method === "primal" && phase1) return new PrimalPhase1(engine, phase1, mayPause);
  if (method !== "primal" && isDualFeasibleByFlips(state)) return new Phase2(engine, "dual", cutoff);
  const prefersDual = method === "auto" && isCold && state.candidates.gains.count > MOST_GAINS_FOR_PRIMAL;
  if (method !== "dual" && !prefersDual && isPrimalFeasible(state))
    return new Phase2(engine, "primal", cutoff);
  if (method === "dual" || method === "auto") return new DualPhase1(engine);
  // The dual method shifts the costs that it cannot use, and the primal method cleans up.
  return new Phase2(engine, "dual", cutoff);
}

/** Takes an engine from its basis through the phases. Until it has an outcome, it always stands just before a choice. */
export class Run<N> {
  outcome: Outcome | undefined = undefined;
  private phase: Phase;

  /** `isCold` says that the basis is the crash's, and not one that the caller gave or an earlier run left. */
  constructor(
    readonly engine: Engine<N>,
    readonly task: Task<N>,
    isCold: boolean,
  ) {
    engine.progress.beginRun();
    this.phase = firstPhase(engine, task, isCold);
    this.advance(undefined);
  }

  /** Makes at most one iteration. */
  step(move?: Move): void {
    this.advance(this.phase.step(move));
  }

  /** Steps until there is an outcome, or else returns the limit that forbids the next step. */
  stepWithinLimits(): StopReason | undefined {
    while (this.outcome === undefined) {
      const limit = this.engine.progress.limitReached();
      if (limit) return limit;
      this.step();
    }
    return undefined;
  }

  stop(reason: StopReason): void {
    this.advance(reason);
  }

  chooser(): Chooser {
    return this.outcome === undefined ? this.phase.chooser() : "rule";
  }

  /** Whether the point is known to be feasible: the primal method keeps it so in Phase II. */
  isFeasible(): boolean {
    const { phase, method } = this.engine.progress;
    const isPluginRunning = this.phase instanceof PluginMethod && this.outcome === undefined;
    return phase === 2 && method === "primal" && !isPluginRunning;
  }

  save(): Restore | undefined {
    const phase = this.outcome === undefined ? [this.phase.save()] : [];
    return together(saveFields(this), this.engine.save(), ...phase);
  }

  /** Goes on to the next choice, through the end of any phase that has none left. */
  private advance(phaseOutcome: Outcome | undefined): void {
    for (let ended = phaseOutcome ?? this.phase.prepare(); ended; ended = this.phase.prepare()) {
      const sequel = this.phase.end(ended);
      if (sequel !== "primal" && sequel !== "dual") {
        this.outcome = sequel;
        return;
      }
      this.phase = new Phase2(this.engine, sequel, this.task.cutoff);
    }
  }
}
