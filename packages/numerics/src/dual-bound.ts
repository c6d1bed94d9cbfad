// Any row multipliers y prove a bound. With reduced costs d = c − Aᵀy, every x has cᵀx = dᵀx + yᵀAx, and each term
// on the right is least at one of its bounds. The sum needs no optimal or even feasible y, so it does not rest on
// the solver that gave it (Neumaier and Shcherbina, "Safe bounds in linear and mixed-integer linear programming",
// 2004). With c = 0, a bound above 0 proves that there is no point at all.
import type { Problem } from "@pivotkit/model";
import { HUGE } from "./activity.js";
import { addDown, multiplyDown } from "./rounding.js";
import { Sum } from "./sum.js";

export interface DualBoundOptions {
  /**
   * A column with no bound on the side that its reduced cost presses against, or only a huge one, spoils the
   * proof, even if that cost is mere round-off. With `noise`, such a reduced cost counts as 0 when it is at most
   * this share of the terms that cancelled in it. The bound then holds for a problem whose entries in those
   * columns differ by that share. Default 0: the bound holds for the problem itself.
   */
  readonly noise?: number;
  /** Receives the columns' reduced costs, each rounded towards 0 by its error. */
  readonly reducedCosts?: Float64Array;
}

export interface DualBound {
  /** No point of the problem has a lower objective. It is −Infinity if the multipliers prove nothing. */
  readonly bound: number;
  /** How far the bound may move if the problem's numbers were rounded from decimals. */
  readonly inputError: number;
  /** The first column whose missing bound spoiled the proof, or -1. */
  readonly openColumn: number;
}

/** A multiplier that presses against a bound which its row lacks is taken as 0, which is as valid as any. */
function supported({ rowLower, rowUpper }: Problem, duals: ArrayLike<number>): Float64Array {
  return Float64Array.from(rowLower, (lower: number, i: number): number => {
    const dual = duals[i];
    return Number.isFinite(dual) && Number.isFinite(dual > 0 ? lower : rowUpper[i]) ? dual : 0;
  });
}

/** The least of price·x for lower ≤ x ≤ upper, rounded down. */
function leastTerm(price: number, lower: number, upper: number): number {
  return price === 0 ? 0 : multiplyDown(price, price > 0 ? lower : upper);
}

function boundWith(
  problem: Problem,
  cost: Float64Array | undefined,
  duals: ArrayLike<number>,
  { noise = 0, reducedCosts }: DualBoundOptions,
): DualBound {
  const { matrix, lower, upper, rowLower, rowUpper } = problem;
  const { start, index, value } = matrix;
  const y = supported(problem, duals);
  const total = new Sum();
  const price = new Sum();
  let inputError = 0;
  let openColumn = -1;
  for (let i = 0; i < y.length; i++)
    if (y[i] !== 0) total.addMultiple(y[i], y[i] > 0 ? rowLower[i] : rowUpper[i]);
  for (let j = 0; j < matrix.columns; j++) {
    price.clear().add(cost ? cost[j] : 0);
    for (let k = start[j]; k < start[j + 1]; k++)
      if (y[index[k]] !== 0) price.addMultiple(-y[index[k]], value[k]);
    const { lower: leastPrice, upper: mostPrice } = price;
    const isOpen = (mostPrice > 0 && !(lower[j] > -HUGE)) || (leastPrice < 0 && !(upper[j] < HUGE));
    const isNoise = isOpen && Math.max(mostPrice, -leastPrice) <= noise * price.size;
    if (reducedCosts) reducedCosts[j] = isNoise ? 0 : Math.max(leastPrice, Math.min(mostPrice, 0));
    if (isNoise) continue;
    const term = Math.min(
      leastTerm(leastPrice, lower[j], upper[j]),
      leastTerm(mostPrice, lower[j], upper[j]),
    );
    if (!(term > -Infinity)) {
      if (openColumn < 0) openColumn = j;
      continue;
    }
    const pressed = mostPrice > 0 ? lower[j] : upper[j];
    // Where the price is a double, its product is added whole, so that large terms can cancel exactly.
    if (leastPrice === mostPrice && leastPrice !== 0) total.addMultiple(leastPrice, pressed);
    else total.add(term);
    if (Math.abs(pressed) < HUGE) inputError += price.inputError * Math.abs(pressed);
  }
  return {
    bound: openColumn < 0 ? total.lower : -Infinity,
    inputError: inputError + total.inputError,
    openColumn,
  };
}

/** The lower bound on the objective that the rows' multipliers prove. A positive one presses on a lower bound. */
export function dualBound(
  problem: Problem,
  duals: ArrayLike<number>,
  options: DualBoundOptions = {},
): DualBound {
  return boundWith(problem, problem.cost, duals, options);
}

/** Whether the rows' multipliers prove that the problem has no point, even if its numbers are rounded decimals. */
export function provesInfeasible(
  problem: Problem,
  farkas: ArrayLike<number>,
  options: DualBoundOptions = {},
): boolean {
  const { bound, inputError } = boundWith(problem, undefined, farkas, options);
  return addDown(bound, -inputError) > 0;
}
