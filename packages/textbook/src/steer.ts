import type { DualPricer, DualView, PrimalPricer, PrimalView, Rule } from "@pivotkit/core";
import type { Choice } from "./stepper/choices.js";

type Listener = Pick<PrimalPricer, "beforePivot" | "reset">;

/** The part of a pricer that only listens, for a pricer that makes some of the choices in its place. */
export function listenerOf(pricer: Listener): Listener {
  return { beforePivot: pricer.beforePivot?.bind(pricer), reset: pricer.reset?.bind(pricer) };
}

/** The rule, overruled wherever a move is made by hand. It is still asked, so that its state and random numbers stay in step. */
export function steer(rule: Rule, currentMove: () => Choice | undefined): Rule {
  const leavingAmong = (view: PrimalView | DualView, positions: Int32Array, own: number): number =>
    positions.find((position: number): boolean => view.basicVariable(position) === currentMove()?.leaving) ??
    own;
  const enteringAmong = (variables: Int32Array, own: number): number =>
    variables.find((variable: number): boolean => variable === currentMove()?.entering) ?? own;

  const primal = (view: PrimalView, pricer: PrimalPricer): PrimalPricer => ({
    ...listenerOf(pricer),
    chooseEntering(): number {
      const own = pricer.chooseEntering();
      return enteringAmong(view.candidates(), own);
    },
    breakTie: (positions: Int32Array, entering: number): number =>
      leavingAmong(view, positions, pricer.breakTie?.(positions, entering) ?? positions[0]),
  });
  const dual = (view: DualView, pricer: DualPricer): DualPricer => ({
    ...listenerOf(pricer),
    chooseLeaving(): number {
      const own = pricer.chooseLeaving();
      return leavingAmong(view, view.candidates(), own);
    },
    breakTie: (variables: Int32Array, position: number): number =>
      enteringAmong(variables, pricer.breakTie?.(variables, position) ?? variables[0]),
  });

  const startPrimal = rule.startPrimal?.bind(rule);
  const startDual = rule.startDual?.bind(rule);
  return {
    name: rule.name,
    startPrimal: startPrimal && ((view: PrimalView): PrimalPricer => primal(view, startPrimal(view))),
    startDual: startDual && ((view: DualView): DualPricer => dual(view, startDual(view))),
  };
}
