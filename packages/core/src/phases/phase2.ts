import type { Engine } from "../engine.js";
import { DualSimplex } from "../methods/dual.js";
import { PrimalSimplex } from "../methods/primal.js";
import type { Chooser, Outcome, Stage } from "../methods/stage.js";
import { isDualFeasible, isPrimalFeasible } from "../state/refresh.js";
import { type Restore, saveFields, together } from "../state/save.js";
import type { Move } from "../walk-types.js";
import type { Phase } from "./phase.js";

/** Shifts shrink from one clean-up to the next. If they have not gone after this many, they never will. */
const MOST_CLEAN_UPS = 12;

/**
 * Solves the problem itself. The dual method may shift costs and the primal method bounds. When taking the shifts
 * away spoils the answer, the basis is still feasible for the other method, which cleans up.
 */
export class Phase2<N> implements Phase {
  private method: Stage;

  constructor(
    private readonly engine: Engine<N>,
    first: "primal" | "dual",
    private readonly cutoff: N | undefined,
  ) {
    engine.progress.beginPhase(2);
    this.method = this.start(first);
  }

  prepare(): Outcome | undefined {
    const outcome = this.method.prepare();
    return outcome && (this.cleanUpAfter(outcome) ?? this.prepare());
  }

  step(move: Move | undefined): Outcome | undefined {
    const outcome = this.method.step(move);
    return outcome && this.cleanUpAfter(outcome);
  }

  end(outcome: Outcome): Outcome {
    this.engine.removeShifts();
    this.engine.afterPhase();
    return outcome;
  }

  chooser(): Chooser {
    return this.method.chooser();
  }

  save(): Restore | undefined {
    return together(saveFields(this), this.method.save());
  }

  private start(method: "primal" | "dual"): Stage {
    return method === "primal" ? new PrimalSimplex(this.engine) : new DualSimplex(this.engine, this.cutoff);
  }

  /** Returns the outcome if it holds without the shifts, and otherwise starts the method that cleans up. */
  private cleanUpAfter(outcome: Outcome): Outcome | undefined {
    const { state, progress } = this.engine;
    if (outcome !== "optimal" && outcome !== "unbounded") return outcome;
    this.engine.removeShifts();
    const isFeasible = isPrimalFeasible(state);
    if (isFeasible && (outcome === "unbounded" || isDualFeasible(state))) return outcome;
    if (++progress.cleanUps > MOST_CLEAN_UPS) return "numerical-failure";
    this.method = this.start(isFeasible ? "primal" : "dual");
    return undefined;
  }
}
