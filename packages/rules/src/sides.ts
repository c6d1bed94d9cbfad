// A rule that only ranks variables reads the same in both methods. The primal method chooses among nonbasic
// variables, and its choice enters. The dual chooses among basic ones, and its choice leaves.
import {
  type DualPricer,
  type DualView,
  type Pivot,
  type PrimalPricer,
  type PrimalView,
  type Rule,
  type RuleView,
  type Saveable,
  saveable,
} from "@pivotkit/core";

/** One of the two methods, in terms of variables. */
export interface Side {
  readonly view: RuleView;
  /** The variables that may be chosen, in rising order. */
  candidates(): Int32Array;
  isCandidate(variable: number): boolean;
  /** Whether the variable is of the kind that this method chooses among: nonbasic, or basic. */
  isOnOffer(variable: number): boolean;
}

/** Chooses variables, whichever method asks. */
export interface Ranking extends Required<Saveable> {
  choose(): number;
  /** Hears of each iteration, whoever chose it. `replacement` is on offer in place of `chosen`, or in a flip is `chosen`. */
  beforeMove(chosen: number, replacement: number): void;
  reset?(): void;
}

function primalSide(view: PrimalView, start: (side: Side) => Ranking): PrimalPricer {
  const ranking = start({
    view,
    candidates: (): Int32Array => view.candidates(),
    isCandidate: (variable: number): boolean => view.gains.value[variable] > 0,
    isOnOffer: (variable: number): boolean => view.position(variable) < 0,
  });
  const pricer: PrimalPricer = {
    chooseEntering: (): number => ranking.choose(),
    beforePivot: ({ entering, leaving }: Pivot): void => ranking.beforeMove(entering, leaving),
    beforeFlip: (variable: number): void => ranking.beforeMove(variable, variable),
    reset: (): void => ranking.reset?.(),
  };
  return saveable(pricer, ranking);
}

function dualSide(view: DualView, start: (side: Side) => Ranking): DualPricer {
  const ranking = start({
    view,
    candidates: (): Int32Array =>
      view.candidates().map((position: number): number => view.basicVariable(position)),
    isCandidate: (variable: number): boolean => view.violations.value[view.position(variable)] > 0,
    isOnOffer: (variable: number): boolean => view.position(variable) >= 0,
  });
  const pricer: DualPricer = {
    chooseLeaving: (): number => view.position(ranking.choose()),
    beforePivot: ({ entering, leaving }: Pivot): void => ranking.beforeMove(leaving, entering),
    reset: (): void => ranking.reset?.(),
  };
  return saveable(pricer, ranking);
}

/** The rule that uses a ranking in both methods. */
export function onBothSides(name: string, start: (side: Side) => Ranking): Rule {
  return {
    name,
    startPrimal: (view: PrimalView): PrimalPricer => primalSide(view, start),
    startDual: (view: DualView): DualPricer => dualSide(view, start),
  };
}
