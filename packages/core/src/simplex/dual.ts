import type { StopReason } from "../solution.js";
import type { Engine } from "./engine.js";
import { Guard } from "./guard.js";

/** The bounded dual simplex method: keeps the reduced costs' signs right and removes the bound violations. */
export function dualLoop<N>(engine: Engine<N>, cutoff?: N): "optimal" | "infeasible" | "cutoff" | StopReason {
  const { kernel, progress } = engine;
  const guard = new Guard(engine, engine.pricing("dual"), "dual");
  progress.iteration.method = "dual";
  let stop: StopReason | undefined;
  while (stop === undefined) {
    kernel.dual.prepare();
    if (kernel.dual.candidates.count === 0) {
      if (kernel.confirm()) return "optimal";
      continue;
    }
    if (cutoff !== undefined && kernel.dual.exceeds(cutoff)) return "cutoff";
    stop = progress.limitReached();
    if (stop !== undefined) break;

    const position = guard.choose();
    const outcome = kernel.dual.ratioTest(position, guard.stable);
    if (outcome === "proof") return "infeasible";
    if (outcome === "doubt") {
      stop = guard.recover(position);
      continue;
    }

    const entering = guard.breakTie(position);
    if (guard.rejects(entering)) continue;
    const leavingStatus = kernel.dual.accept(entering, position);
    const element = kernel.loadPivot(entering, position);
    stop =
      element === 0
        ? guard.recover(position)
        : engine.pivot(guard, entering, position, element, leavingStatus);
  }
  return stop;
}
