import type { DualView, Pivot, PrimalView, Rule } from "pivotkit";
import type { Move } from "./protocol.js";

type PrimalPricer = ReturnType<NonNullable<Rule["startPrimal"]>>;
type DualPricer = ReturnType<NonNullable<Rule["startDual"]>>;
type Listener = Pick<PrimalPricer, "beforePivot" | "reset">;

function listenerOf(pricer: Listener): Listener {
  return {
    beforePivot: (pivot: Pivot): void => pricer.beforePivot?.(pivot),
    reset: pricer.reset?.bind(pricer),
  };
}

/** The rule, overruled wherever the reader has made a move. It is still asked, so that its state stays in step. */
export function steer(rule: Rule, currentMove: () => Move | undefined): Rule {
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
