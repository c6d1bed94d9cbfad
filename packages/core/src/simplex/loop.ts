// The bounded revised simplex method. The primal loop keeps the point feasible and lowers the objective: it chooses
// an entering variable, and its ratio test finds the leaving position. The dual loop is its mirror image, which keeps
// the reduced costs' signs right and removes bound violations: it chooses the position, and the test finds the variable.
import { AT_LOWER, AT_UPPER } from "../basis.js";
import { approximate } from "../numbers.js";
import type { Status, StopReason } from "../solution.js";
import { type Engine, iterate, limitReached } from "./engine.js";
import { createGuard } from "./guard.js";
import { type Loop, revise } from "./kernel.js";
import { exchange, flip, loadPivot, roomOf, signOf } from "./pivot.js";
import { createPricing } from "./pricing.js";
import { absorbOvershoot, prepare } from "./shifts.js";
import { TIE_SHARE, TRUSTED_ITERATIONS } from "./tolerances.js";
import { columnOf, vectorOf } from "./vectors.js";

/**
 * The dual loop ends early once the objective is sure to exceed `cutoff`. `isDone` hears which variable each pivot
 * took out of the basis, and can end either loop as "optimal".
 */
export function runLoop<N>(
  engine: Engine<N>,
  loop: Loop,
  cutoff?: N,
  isDone?: (leaving: number) => boolean,
): Status | "cutoff" {
  const { kernel, system } = engine;
  const primal = loop === "primal";
  const candidates = primal ? kernel.gains : kernel.violations;
  engine.loop = loop;
  engine.pricings[loop] ??= createPricing(engine, primal);
  const pricing = engine.pricings[loop];
  const guard = createGuard(engine, primal, pricing);

  function flipBound(entering: number): StopReason | undefined {
    const stop = iterate(engine, entering, -1, false, guard.chosenBy(), (): void => {
      system.subtractMultiple(kernel.basicValue, flip(kernel, entering), columnOf(kernel, entering));
      revise(kernel, entering);
      if (!system.arithmetic.exact) kernel.drift++;
    });
    guard.noteProgress();
    return stop;
  }

  function pivot(choice: number, tie: number): Status | undefined {
    const entering = primal ? choice : tie;
    const position = primal ? tie : choice;
    const leaving = kernel.variables[position];
    const element = loadPivot(kernel, entering, position);
    if (element === 0) return guard.recover(choice);
    const sign = signOf(kernel, primal, choice);
    const falls = sign * element > 0;
    const room = approximate(system.arithmetic, roomOf(kernel, primal, tie, falls));
    const degenerate = room <= TIE_SHARE * (primal ? kernel.feasibility : kernel.optimality);
    const leavingStatus = (primal ? falls : sign < 0) ? AT_LOWER : AT_UPPER;

    guard.beforePivot({ entering, leaving, position, element });
    const stop = iterate(engine, entering, position, degenerate, guard.chosenBy(), (): void => {
      system.makePlannedFlips?.(kernel);
      if (room < 0) absorbOvershoot(kernel, primal, tie, falls);
      exchange(kernel, entering, position, leavingStatus);
    });
    return (
      stop ?? guard.afterPivot(entering, leaving, degenerate) ?? (isDone?.(leaving) ? "optimal" : undefined)
    );
  }

  function chooseAndMove(): Status | undefined {
    const choice = guard.choose();
    const vector = vectorOf(kernel, primal, choice, true);
    const ties = system.ratioTest(kernel, primal, choice, vector, guard.isStable());
    if (ties === "proof") return primal ? "unbounded" : "infeasible";
    if (ties === "doubt") return guard.recover(choice);
    if (ties === "flip") return flipBound(choice);
    const tie = guard.breakTie(ties, choice);
    return guard.rejects(tie, ties, vector.value as ArrayLike<number>) ? undefined : pivot(choice, tie);
  }

  let end: Status | undefined;
  while (!end) {
    prepare(kernel, loop);
    if (candidates.count > 0) {
      if (!primal && cutoff !== undefined && system.exceeds(kernel, cutoff)) return "cutoff";
      end = limitReached(engine) ?? chooseAndMove();
    } else if (kernel.drift < TRUSTED_ITERATIONS) end = "optimal";
    else kernel.valuesKnown = kernel.dualsKnown = false;
  }
  return end;
}
