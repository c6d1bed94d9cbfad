import type { StopReason } from "../solution.js";
import { dualLoop } from "./dual.js";
import type { Engine } from "./engine.js";
import { copyNumbers } from "./form.js";

/**
 * Minimises the sum of the wrong-signed reduced costs, by the dual loop itself (Fourer, 1994). Each bound that
 * exists becomes 0 and each missing one ±1, so every variable is boxed and any basis is dual feasible.
 */
export function dualPhase1<N>(engine: Engine<N>): StopReason | undefined {
  const { kernel, arithmetic } = engine;
  const { zero, one } = arithmetic;
  const minusOne = arithmetic.negate(one);
  const lower = copyNumbers(arithmetic, kernel.form.lower);
  const upper = copyNumbers(arithmetic, kernel.form.upper);
  engine.beginPhase(1);
  for (let j = 0; j < lower.length; j++) {
    kernel.setBounds(
      j,
      arithmetic.isFinite(lower[j]) ? zero : minusOne,
      arithmetic.isFinite(upper[j]) ? zero : one,
    );
  }
  try {
    const outcome = dualLoop(engine);
    engine.progress.endPhase();
    // Zero is feasible here, so only rounding can say otherwise, and Phase II copes with any basis.
    return outcome === "optimal" || outcome === "infeasible" || outcome === "cutoff" ? undefined : outcome;
  } finally {
    for (let j = 0; j < lower.length; j++) kernel.setBounds(j, lower[j], upper[j]);
  }
}
