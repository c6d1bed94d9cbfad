// Positive edge (Raymond, Soumis, Metrane and Desrosiers, 2010). A basic variable at a bound is *degenerate*, and a
// column is *compatible* if it has no entry in a degenerate row of the tableau: its pivot is then sure to move the
// point. For a random vector v on those rows, vᵀB⁻¹aⱼ is zero just for the compatible columns, but for a negligible
// chance. So one BTRAN tests them all.
//
// In the dual method a nonbasic variable without reduced cost is degenerate, and a compatible row has no entry in
// such a column. One FTRAN of a random combination of those columns tests them all (Omer and Towhidi, 2015).
import type {
  DualPricer,
  DualView,
  Pivot,
  PrimalPricer,
  PrimalView,
  ReadonlyVector,
  Rule,
  RuleView,
} from "@pivotkit/core";
import { type Arithmetic, sequence } from "@pivotkit/model";
import { DualDevex, PrimalDevex } from "./devex.js";
import { isZero, type OwnNumbers, ownNumbers, randomWeight, tolerancesOf } from "./own-numbers.js";
import { dualPricer, primalPricer, type Weights } from "./weights.js";

/** In doubles, a combination with weights near 1 is zero below this, as no ratio test would pivot on less. */
const NEGLIGIBLE_ENTRY = 1e-9;

function sparse<N>(arithmetic: Arithmetic<N>, value: ArrayLike<N>): ReadonlyVector<N> {
  const index: number[] = [];
  for (let k = 0; k < value.length; k++) if (arithmetic.sign(value[k]) !== 0) index.push(k);
  return { count: index.length, index, value };
}

/** Returns the test of a variable for being compatible. */
function compatibleColumns<N>(
  view: RuleView,
  numbers: OwnNumbers<N>,
  weights: readonly N[],
): (variable: number) => boolean {
  const { arithmetic } = numbers;
  const isAt = (variable: number, bound: N): boolean =>
    arithmetic.isFinite(bound) &&
    isZero(arithmetic, arithmetic.subtract(numbers.value(variable), bound), tolerancesOf(view).feasibility);
  const onDegenerateRows = arithmetic.array(view.rowCount);
  for (let position = 0; position < view.rowCount; position++) {
    const variable = view.basicVariable(position);
    if (isAt(variable, numbers.lower(variable)) || isAt(variable, numbers.upper(variable)))
      onDegenerateRows[position] = weights[variable];
  }
  const prices = numbers.solveTransposed(sparse<N>(arithmetic, onDegenerateRows));
  return (variable: number): boolean => isZero(arithmetic, numbers.dot(variable, prices), NEGLIGIBLE_ENTRY);
}

/** Returns the test of a position for being compatible. A fixed variable cannot enter, and so blocks nothing. */
function compatibleRows<N>(
  view: RuleView,
  numbers: OwnNumbers<N>,
  weights: readonly N[],
): (position: number) => boolean {
  const { arithmetic } = numbers;
  const combination = arithmetic.array(view.rowCount);
  for (let variable = 0; variable < view.variableCount; variable++) {
    if (view.position(variable) >= 0) continue;
    if (!isZero(arithmetic, numbers.reducedCost(variable), tolerancesOf(view).optimality)) continue;
    if (arithmetic.compare(numbers.lower(variable), numbers.upper(variable)) === 0) continue;
    for (const [row, entry] of numbers.entries(variable))
      combination[row] = arithmetic.add(combination[row], arithmetic.multiply(weights[variable], entry));
  }
  const { value } = numbers.solve(sparse<N>(arithmetic, combination));
  return (position: number): boolean => isZero(arithmetic, value[position], NEGLIGIBLE_ENTRY);
}

/** The compatible candidates, or all if there are none. */
function preferred(all: ReadonlyVector, isCompatible: (candidate: number) => boolean): ReadonlyVector {
  const index: number[] = [];
  for (let k = 0; k < all.count; k++) if (isCompatible(all.index[k])) index.push(all.index[k]);
  return index.length === 0 ? all : { count: index.length, index, value: all.value };
}

/** The random weights are drawn once, so the rule has no state but that of Devex. */
function amongCompatible(
  view: RuleView,
  devex: PrimalDevex | DualDevex,
  candidates: ReadonlyVector,
  findTest: typeof compatibleRows,
): Weights {
  const numbers = ownNumbers(view);
  const weights = sequence(view.variableCount, (): unknown =>
    randomWeight(numbers.arithmetic, view.random()),
  );
  return {
    choose: (): number => devex.choose(preferred(candidates, findTest(view, numbers, weights))),
    beforePivot: (pivot: Pivot): void => devex.beforePivot(pivot),
    reset: (): void => devex.reset(),
    save: (): unknown => devex.save(),
    restore: (saved: ReturnType<typeof devex.save>): void => devex.restore(saved),
  };
}

/** Devex among the candidates whose pivots cannot be degenerate, if there are any. */
export const positiveEdge: Rule = {
  name: "positive-edge",
  startPrimal: (view: PrimalView): PrimalPricer =>
    primalPricer(amongCompatible(view, new PrimalDevex(view), view.gains, compatibleColumns)),
  startDual: (view: DualView): DualPricer =>
    dualPricer(amongCompatible(view, new DualDevex(view), view.violations, compatibleRows)),
};
