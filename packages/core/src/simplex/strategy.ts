import type { Status } from "../solution.js";
import type { Method } from "../solver-types.js";
import { dualLoop } from "./dual.js";
import { dualPhase1 } from "./dual-phase1.js";
import type { Engine } from "./engine.js";
import { primalLoop } from "./primal.js";
import { primalPhase1 } from "./primal-phase1.js";

/** Shifts shrink from one clean-up to the next. If they have not gone after this many, they never will. */
const MOST_CLEAN_UPS = 12;

/** Takes the engine from its current basis through both phases. */
export function runPhases<N>(engine: Engine<N>, method: Method, cutoff: N | undefined): Status | "cutoff" {
  const { phase1 } = engine.setup;
  let loop: "primal" | "dual" = "dual";
  if (method === "primal" && phase1 !== undefined) {
    const outcome = primalPhase1(engine, phase1);
    if (outcome === "feasible") loop = "primal";
    else if (outcome !== "undecided") return outcome;
  } else if (method === "primal" || !engine.kernel.isDualFeasible(true)) {
    if (method !== "dual" && engine.kernel.isPrimalFeasible()) loop = "primal";
    else if (method === "dual" || method === "auto") {
      const stop = dualPhase1(engine);
      if (stop !== undefined) return stop;
    }
  }
  engine.beginPhase(2);
  const status = phase2(engine, loop, cutoff);
  engine.progress.endPhase();
  return status;
}

/**
 * The dual loop may shift costs and the primal loop bounds. When taking the shifts away spoils the answer,
 * the basis is still feasible for the other loop, which takes over.
 */
function phase2<N>(
  engine: Engine<N>,
  firstLoop: "primal" | "dual",
  cutoff: N | undefined,
): Status | "cutoff" {
  const { kernel, progress } = engine;
  for (let loop = firstLoop; progress.cleanUps <= MOST_CLEAN_UPS; progress.cleanUps++) {
    const status = loop === "dual" ? dualLoop(engine, cutoff) : primalLoop(engine);
    kernel.dual.restore();
    kernel.primal.restore();
    if (status !== "optimal" && status !== "unbounded") return status;
    if (!kernel.isPrimalFeasible()) loop = "dual";
    else if (status === "optimal" && !kernel.isDualFeasible(false)) loop = "primal";
    else return status;
  }
  return "numerical-failure";
}
