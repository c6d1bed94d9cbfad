import type { Engine } from "../engine.js";
import { DualSimplex } from "../methods/dual.js";
import type { Chooser, Outcome } from "../methods/stage.js";
import { setBounds } from "../state/changes.js";
import type { Restore } from "../state/save.js";
import type { Move } from "../walk-types.js";
import type { Phase, Sequel } from "./phase.js";

/**
 * Minimises the sum of the wrong-signed reduced costs, by the dual method itself (Fourer, 1994). Each bound that
 * exists becomes 0 and each missing one ±1, so every variable is boxed and any basis is dual feasible.
 */
export class DualPhase1<N> implements Phase {
  private readonly method: DualSimplex<N>;

  constructor(private readonly engine: Engine<N>) {
    const { state } = engine;
    const { arithmetic, form } = state;
    const boxed = (bound: N): N =>
      arithmetic.isFinite(bound) ? arithmetic.zero : arithmetic.fromNumber(arithmetic.sign(bound));
    engine.progress.beginPhase(1);
    engine.setOwnProblemAside();
    for (let j = 0; j < form.lower.length; j++)
      setBounds(state, j, boxed(form.lower[j]), boxed(form.upper[j]));
    this.method = new DualSimplex(engine);
  }

  prepare(): Outcome | undefined {
    return this.method.prepare();
  }

  step(move: Move | undefined): Outcome | undefined {
    return this.method.step(move);
  }

  end(outcome: Outcome): Sequel {
    this.engine.afterPhase();
    this.engine.takeOwnProblemBack();
    // Zero is feasible here, so only rounding can say otherwise, and Phase II copes with any basis.
    return outcome === "optimal" || outcome === "infeasible" ? "dual" : outcome;
  }

  chooser(): Chooser {
    return this.method.chooser();
  }

  save(): Restore | undefined {
    return this.method.save();
  }
}
