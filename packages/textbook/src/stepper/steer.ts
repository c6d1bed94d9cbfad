import type { DualPricer, DualView, Iteration, PrimalPricer, PrimalView, Rule } from "@pivotkit/core";
import { dantzig } from "@pivotkit/rules";
import { listenerOf } from "../listener.js";
import type { Choice } from "./choices.js";

export interface Steering {
  /** The rule, overruled wherever a move is made by hand. It is still asked, so that its state stays in step. */
  readonly rule: Rule;
  /** The core takes every choice for the steered rule's. This says whose it was. */
  attribute(iteration: Iteration): Iteration;
}

export function steer(rule: Rule, currentMove: () => Choice | undefined): Steering {
  const breaksTies = { primal: false, dual: false };
  const leavingAmong = (view: PrimalView | DualView, positions: Int32Array, own: number): number =>
    positions.find((position: number): boolean => view.basicVariable(position) === currentMove()?.leaving) ??
    own;
  const enteringAmong = (variables: Int32Array, own: number): number =>
    variables.find((variable: number): boolean => variable === currentMove()?.entering) ?? own;

  // A side that the rule lacks takes the largest gain or violation, as the core would.
  function startPrimal(view: PrimalView): PrimalPricer {
    const pricer = (rule.startPrimal ? rule : dantzig).startPrimal?.(view) as PrimalPricer;
    breaksTies.primal = pricer.breakTie !== undefined;
    return {
      ...listenerOf(pricer),
      chooseEntering(): number {
        const own = pricer.chooseEntering();
        return enteringAmong(view.candidates(), own);
      },
      breakTie: (positions: Int32Array, entering: number): number =>
        leavingAmong(view, positions, pricer.breakTie?.(positions, entering) ?? positions[0]),
    };
  }

  function startDual(view: DualView): DualPricer {
    const pricer = (rule.startDual ? rule : dantzig).startDual?.(view) as DualPricer;
    breaksTies.dual = pricer.breakTie !== undefined;
    return {
      ...listenerOf(pricer),
      chooseLeaving(): number {
        const own = pricer.chooseLeaving();
        return leavingAmong(view, view.candidates(), own);
      },
      breakTie: (variables: Int32Array, position: number): number =>
        enteringAmong(variables, pricer.breakTie?.(variables, position) ?? variables[0]),
    };
  }

  function attribute(iteration: Iteration): Iteration {
    const { method, chooser, tieBrokenBy } = iteration;
    const { entering, leaving } = currentMove() ?? {};
    const [first, second] = method === "primal" ? [entering, leaving] : [leaving, entering];
    const ownChooser = (method === "primal" ? rule.startPrimal : rule.startDual) ? "rule" : "core";
    const ownBreaker = breaksTies[method] ? "rule" : "smallest-index";
    return {
      ...iteration,
      ...(chooser === "rule" && { chooser: first === undefined ? ownChooser : "caller" }),
      ...(tieBrokenBy === "rule" && { tieBrokenBy: second === undefined ? ownBreaker : "caller" }),
    };
  }

  return { rule: { name: rule.name, startPrimal, startDual }, attribute };
}
