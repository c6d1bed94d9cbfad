// The shadow-vertex rule (Gass and Saaty, 1955; Borgwardt, 1982). Take an objective w that the first vertex maximises,
// and follow the optimum of w + λc as λ grows. The path is the edge of the region's shadow on the plane of w and c.
// Here μ = 1/λ falls instead, and the variable that first improves on the way enters. The dual method does the same
// with the right-hand sides.
import {
  AT_LOWER,
  AT_UPPER,
  AT_ZERO,
  type DualPricer,
  type DualView,
  type ExactNumber,
  type Pivot,
  type PrimalPricer,
  type PrimalView,
  type Rule,
  saveable,
} from "@pivotkit/core";
import { InputError, indices, sequence } from "@pivotkit/model";
import { isZero, type OwnNumbers, ownNumbers, tolerancesOf } from "./own-numbers.js";
import {
  BoundPerturbation,
  CostPerturbation,
  copyOfRates,
  firstBreach,
  type Slackening,
} from "./perturbations.js";

type Objective = ArrayLike<number | ExactNumber>;

/** The reduced costs of minimising −w. It is an error if the current vertex does not maximise w. */
function reducedCostsOf<N>(view: PrimalView, numbers: OwnNumbers<N>, w: Objective): N[] {
  const { arithmetic } = numbers;
  const { compare, exact, fromNumber, negate, sign, subtract, zero } = arithmetic;
  if (w.length !== view.columnCount)
    throw new InputError(`w has ${w.length} numbers, and the problem has ${view.columnCount} variables.`);
  const costs = sequence(view.variableCount, (j: number): N => {
    if (j >= w.length) return zero;
    return negate(exact && typeof w[j] !== "number" ? (w[j] as N) : fromNumber(Number(w[j])));
  });
  const index = indices(view.rowCount);
  const value = index.map((position: number): N => costs[view.basicVariable(position)]);
  const prices = numbers.solveTransposed({ count: index.length, index, value });
  return costs.map((cost: N, variable: number): N => {
    const reducedCost = subtract(cost, numbers.dot(variable, prices));
    const isNegligible = isZero(arithmetic, reducedCost, tolerancesOf(view).optimality);
    const isFixed = compare(numbers.lower(variable), numbers.upper(variable)) === 0;
    if (isNegligible || isFixed || view.position(variable) >= 0) return zero;
    if (view.status(variable) === (sign(reducedCost) > 0 ? AT_LOWER : AT_UPPER)) return reducedCost;
    throw new InputError(
      `The first feasible vertex does not maximise w, which variable ${variable} would raise.`,
    );
  });
}

interface PrimalState<N> {
  /** Undefined until the phase's first iteration. */
  readonly reducedCosts: N[] | undefined;
  readonly unused: Objective | undefined;
}

function primalShadow<N>(view: PrimalView, numbers: OwnNumbers<N>, w: Objective | undefined): PrimalPricer {
  const { arithmetic } = numbers;
  const costs = new CostPerturbation(arithmetic, view);
  let isSet = false;
  let unused = w;

  function setUp(): void {
    if (isSet) return;
    if (unused !== undefined && view.phase === 2) {
      costs.reducedCosts = reducedCostsOf(view, numbers, unused);
      unused = undefined;
    } else costs.draw();
    isSet = true;
  }

  // No w holds a free variable at zero, so one that improves goes first.
  const thresholdOf = (variable: number): N =>
    view.status(variable) === AT_ZERO
      ? arithmetic.infinity
      : costs.threshold(variable, numbers.reducedCost(variable));

  const pricer: PrimalPricer = {
    chooseEntering(): number {
      setUp();
      return firstBreach(arithmetic, view.candidates(), thresholdOf, (): void => costs.draw()).candidate;
    },
    beforePivot({ entering, leaving, position }: Pivot): void {
      setUp();
      costs.beforePivot(entering, leaving, numbers.row(position));
    },
    beforeFlip: setUp,
    reset(): void {
      isSet = false;
    },
  };
  return saveable(pricer, {
    save: (): PrimalState<N> => ({ reducedCosts: isSet ? [...costs.reducedCosts] : undefined, unused }),
    restore(saved: PrimalState<N>): void {
      isSet = saved.reducedCosts !== undefined;
      costs.reducedCosts = [...(saved.reducedCosts ?? [])];
      unused = saved.unused;
    },
  });
}

function dualShadow<N>(view: DualView, numbers: OwnNumbers<N>): DualPricer {
  const { arithmetic } = numbers;
  const bounds = new BoundPerturbation(arithmetic, view);
  const draw = (): void => bounds.draw();

  function brokenBound(variable: number): "lower" | "upper" {
    return arithmetic.compare(numbers.value(variable), numbers.upper(variable)) > 0 ? "upper" : "lower";
  }

  function thresholdOf(position: number): N {
    const violation = (view.exact?.violation(position) ?? view.violations.value[position]) as N;
    return bounds.threshold(position, brokenBound(view.basicVariable(position)), violation);
  }

  draw();
  const pricer: DualPricer = {
    chooseLeaving: (): number => firstBreach(arithmetic, view.candidates(), thresholdOf, draw).candidate,
    beforePivot: ({ entering, leaving, position }: Pivot): void =>
      bounds.beforePivot(position, brokenBound(leaving), numbers.column(entering)),
    reset: draw,
  };
  return saveable(pricer, {
    save: (): Slackening<N> => copyOfRates(bounds.rates),
    restore(saved: Slackening<N>): void {
      bounds.rates = copyOfRates(saved);
    },
  });
}

/**
 * The shadow-vertex rule from an objective of your own, by column, which the first vertex of Phase II must maximise.
 * Phase I and the dual method draw theirs at random.
 */
export function shadowVertexFrom(w: ArrayLike<number | ExactNumber> | undefined): Rule {
  return {
    name: "shadow-vertex",
    startPrimal: (view: PrimalView): PrimalPricer => primalShadow(view, ownNumbers(view), w),
    startDual: (view: DualView): DualPricer => dualShadow(view, ownNumbers(view)),
  };
}

/** Follows the optimum from a random objective that the first vertex maximises to the problem's own. */
export const shadowVertex: Rule = /* @__PURE__ */ shadowVertexFrom(undefined);
