import { entriesOf } from "@pivotkit/model";
import { AT_LOWER, type NonbasicStatus } from "../basis.js";
import { excess } from "../bounds.js";
import { blame, PluginError, Stopped } from "../errors.js";
import { approximate } from "../numbers.js";
import type { AddedVariable, Phase1Context } from "../phase1.js";
import type { StopReason } from "../solution.js";
import { createTableau, type Engine, iterate, limitReached, loadForm } from "./engine.js";
import { withVariables } from "./form.js";
import { distrust, factorised, type Kernel, refresh, revise, setBounds, setCost } from "./kernel.js";
import { runLoop } from "./loop.js";
import { exchange, loadPivot, roomOf } from "./pivot.js";

/** Ends a driver's run between two iterations, when the kernel is in good order. */
export class Halted extends Stopped {}

/** An observer's error, on its way through the driver as `cause`. The driver is not to blame for it. */
export class Passing extends Stopped {}

function unblamed<T>(work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw Object.assign(new Passing("cancelled"), { cause });
  }
}

function haltFor(reason: StopReason | undefined): void {
  if (reason) throw new Halted(reason);
}

/** What the driver that `label` names may do to the engine. */
export function createContext<N>(engine: Engine<N>, label: string): Phase1Context<N> {
  const { arithmetic } = engine.system;

  function refuse(misuse: string): never {
    throw new PluginError(`${label} ${misuse}`);
  }

  function isNegligible(value: N): boolean {
    return Math.abs(approximate(arithmetic, value)) <= engine.kernel.feasibility;
  }

  function load(entering: number, position: number): Kernel<N> {
    const kernel = refresh(engine.kernel);
    kernel.tracking = undefined;
    if (kernel.position[entering] !== -1 || kernel.variables[position] === undefined) {
      refuse(`cannot bring variable ${entering} into position ${position}`);
    }
    if (loadPivot(kernel, entering, position) !== 0) return kernel;
    if (distrust(kernel)) return load(entering, position);
    if (arithmetic.exact) refuse("pivoted on a zero");
    throw new Halted("numerical-failure");
  }

  const context = {
    isNegligible,
    entries: (variable: number) => entriesOf(engine.kernel.matrix, variable) as [row: number, value: N][],
    violation(variable: number): number {
      const amount = excess(
        arithmetic,
        context.value(variable),
        engine.kernel.lower[variable],
        engine.kernel.upper[variable],
      );
      return isNegligible(amount) ? 0 : arithmetic.sign(amount);
    },
    addVariables(variables: readonly AddedVariable<N>[]): number {
      const first = context.variableCount;
      if (engine.front.iterations > 0) refuse("added variables after an iteration");
      loadForm(
        engine,
        withVariables(arithmetic, factorised(engine.kernel).form, variables),
        (variable: number): number => variable,
      );
      engine.addedNames = [
        ...engine.addedNames,
        ...variables.map(({ name }: AddedVariable<N>): string => name),
      ];
      context.variableCount += variables.length;
      return first;
    },
    setCost: (variable: number, cost: N): void => setCost(engine.kernel, variable, cost),
    setBounds(variable: number, lower: N, upper: N, status?: NonbasicStatus): void {
      if (status) engine.kernel.status[variable] = status;
      setBounds(engine.kernel, variable, lower, upper);
    },
    setStatus(variable: number, status: NonbasicStatus): void {
      if (context.position(variable) >= 0) refuse("set the status of a basic variable");
      engine.kernel.status[variable] = status;
      revise(engine.kernel, variable);
    },
    exchange: (entering: number, position: number, leavingStatus: NonbasicStatus): void =>
      exchange(load(entering, position), entering, position, leavingStatus),
    pivot(entering: number, position: number, leavingStatus: NonbasicStatus): void {
      haltFor(limitReached(engine));
      const kernel = load(entering, position);
      const degenerate = isNegligible(roomOf(kernel, true, position, leavingStatus === AT_LOWER));
      const move = (): void => exchange(kernel, entering, position, leavingStatus);
      haltFor(unblamed(() => iterate(engine, entering, position, degenerate, "phase1", move)));
    },
    minimize(afterPivot?: (leaving: number) => boolean): void {
      const isDone = (leaving: number): boolean =>
        blame(label, (): boolean => afterPivot?.(leaving) ?? false);
      const outcome = unblamed(() => runLoop(engine, "primal", undefined, isDone));
      if (outcome === "unbounded") refuse("set costs that are unbounded below");
      if (outcome !== "optimal") haltFor(outcome as StopReason);
    },
    ...createTableau(engine),
  };
  return context;
}
