import type { StopReason } from "../solution.js";
import type { Engine } from "./engine.js";
import { Guard } from "./guard.js";

/**
 * The bounded revised primal simplex method: keeps the point feasible and lowers the objective.
 * `isDone` hears which variable each pivot took out of the basis, and can end the loop early.
 */
export function primalLoop<N>(
  engine: Engine<N>,
  isDone?: (leaving: number) => boolean,
): "optimal" | "unbounded" | StopReason {
  const { kernel, progress } = engine;
  const guard = new Guard(engine, engine.pricing("primal"), "primal");
  progress.iteration.method = "primal";
  let stop: StopReason | undefined;
  while (stop === undefined) {
    kernel.primal.prepare();
    if (kernel.primal.candidates.count === 0) {
      if (kernel.confirm()) return "optimal";
      continue;
    }
    stop = progress.limitReached();
    if (stop !== undefined) break;

    const entering = guard.choose();
    const outcome = kernel.primal.ratioTest(entering, guard.stable);
    if (outcome === "proof") return "unbounded";
    if (outcome === "doubt") {
      stop = guard.recover(entering);
      continue;
    }
    if (outcome === "flip") {
      progress.begin(entering, entering, -1, false, guard.chosenBy);
      kernel.primal.flip(entering);
      guard.noteProgress();
      stop = progress.finish();
      continue;
    }

    const position = guard.breakTie(entering);
    if (guard.rejects(position)) continue;
    const leaving = kernel.basis.variables[position];
    const leavingStatus = kernel.primal.accept(entering, position);
    const element = kernel.loadPivot(entering, position);
    if (element === 0) {
      stop = guard.recover(entering);
      continue;
    }
    stop = engine.pivot(guard, entering, position, element, leavingStatus);
    if (stop === undefined && isDone?.(leaving)) return "optimal";
  }
  return stop;
}
