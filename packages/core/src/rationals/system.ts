import { createVector, type SparseVector, type WorkingMatrix } from "@pivotkit/linalg";
import type { Arithmetic, Numbers, Problem } from "@pivotkit/model";
import { AT_LOWER, AT_UPPER } from "../basis.js";
import { excess } from "../bounds.js";
import { approximate, copyInto } from "../numbers.js";
import { sumOfProducts, withActivities } from "../products.js";
import type { RandomStream } from "../random.js";
import type { Solution } from "../solution.js";
import { rate } from "../state/candidates.js";
import { EITHER_WAY, gainOf, type Heading, otherBound, settleStatus } from "../state/heading.js";
import type { RowPricer } from "../state/inverse.js";
import type { NumberSystem } from "../state/number-system.js";
import type { Parts } from "../state/parts.js";
import { readValues } from "../state/read.js";
import { perturbed, shiftReducedCost } from "../state/shifts.js";
import type { ReadonlyVector } from "../tableau.js";
import { COST_PERTURBATION } from "../tolerances.js";
import { RationalBreakpoints } from "./breakpoints.js";
import type { BulkOperations } from "./bulk.js";
import { checkExactly } from "./proof.js";

/**
 * The work on each nonzero in exact numbers. Vectors are made anew and candidates listed anew, since the arithmetic
 * costs far more.
 */
export function rationalSystem<N>(arithmetic: Arithmetic<N>, bulk: BulkOperations<N>): NumberSystem<N> {
  const { zero, sign, compare } = arithmetic;
  /** A vector that a rule hands back is solved from its exact original, whose numbers are shorter. */
  const originals = new WeakMap<ReadonlyVector, SparseVector<N>>();

  function emptyVector(length: number): SparseVector<N> {
    return { count: 0, index: new Int32Array(length), value: arithmetic.array(length) };
  }

  function fill(vector: SparseVector<N>, entry: (index: number) => N): SparseVector<N> {
    for (let i = 0; i < vector.value.length; i++) {
      vector.value[i] = entry(i);
      if (sign(vector.value[i]) !== 0) vector.index[vector.count++] = i;
    }
    return vector;
  }

  function nonzeros({ count, index }: SparseVector<N>): number[] {
    return Array.from(index.subarray(0, count));
  }

  function nonbasicPrices(matrix: WorkingMatrix<N>, { position }: Heading, weights: SparseVector<N>): N[] {
    return bulk.price(matrix, weights.value, (j: number): boolean => position[j] < 0);
  }

  function place({ heading, shifted, point }: Parts<N>, variable: number): void {
    const lower = shifted.lower[variable];
    const upper = shifted.upper[variable];
    const position = heading.position[variable];
    const isFixed = compare(lower, upper) === 0;
    const status = settleStatus(
      heading,
      variable,
      arithmetic.isFinite(lower),
      arithmetic.isFinite(upper),
      isFixed,
    );
    point.nonbasicValue[variable] = status === AT_LOWER ? lower : status === AT_UPPER ? upper : zero;
    if (position >= 0) {
      shifted.basicLower[position] = lower;
      shifted.basicUpper[position] = upper;
    }
  }

  /** B⁻¹ times the weighted sum of the matrix's columns. */
  function solveForSum({ form, inverse }: Parts<N>, weights: Numbers<N>): SparseVector<N> {
    const { matrix } = form;
    const activities = withActivities(arithmetic, matrix, weights);
    const sum = fill(emptyVector(matrix.rows), (i: number): N => activities[matrix.columns + i]);
    inverse.factorization.solve(sum, "other");
    return sum;
  }

  function subtractMultiple(target: Numbers<N>, factor: N, rates: SparseVector<N>): void {
    if (sign(factor) === 0) return;
    const listed = nonzeros(rates);
    const results = bulk.subtractMultiple(
      listed.map((i: number): N => target[i]),
      factor,
      listed.map((i: number): N => rates.value[i]),
    );
    for (let k = 0; k < listed.length; k++) target[listed[k]] = results[k];
  }

  function objective(parts: Parts<N>, cost: Numbers<N>): N {
    return sumOfProducts<N>(arithmetic, cost, readValues(parts, arithmetic.array(cost.length)));
  }

  function rateGain({ candidates, heading, point }: Parts<N>, variable: number): void {
    const reducedCost = approximate(arithmetic, point.reducedCosts[variable]);
    rate(candidates.gains, variable, gainOf(heading.direction[variable], reducedCost), 0);
  }

  function listGains(parts: Parts<N>): void {
    for (let j = 0; j < parts.heading.status.length; j++) rateGain(parts, j);
  }

  function listViolations({ candidates, point, shifted }: Parts<N>): void {
    for (let p = 0; p < point.basicValue.length; p++) {
      const violation = excess(arithmetic, point.basicValue[p], shifted.basicLower[p], shifted.basicUpper[p]);
      rate(candidates.violations, p, Math.abs(approximate(arithmetic, violation)), 0);
    }
  }

  return {
    arithmetic,
    clearedVector: (used: SparseVector<N>): SparseVector<N> => emptyVector(used.value.length),
    copyVector(source: ReadonlyVector<N>, target: SparseVector<N>): void {
      fill(target, (i: number): N => source.value[i] ?? zero);
    },
    createRowPricer: (matrix: WorkingMatrix<N>, heading: Heading): RowPricer<N> => ({
      price(weights: SparseVector<N>, result: SparseVector<N>): void {
        const prices = nonbasicPrices(matrix, heading, weights);
        fill(result, (j: number): N => prices[j]);
      },
      // The matrix is read by columns, so there is nothing to rearrange.
      follow(): void {},
      followAll(): void {},
    }),
    createBreakpoints: (parts: Parts<N>): RationalBreakpoints<N> => new RationalBreakpoints(parts),
    toDoubles(vector: SparseVector<N>): ReadonlyVector {
      const shadow = createVector(vector.value.length);
      for (const i of nonzeros(vector)) {
        shadow.index[shadow.count++] = i;
        shadow.value[i] = approximate(arithmetic, vector.value[i]);
      }
      originals.set(shadow, vector);
      return shadow;
    },
    fromDoubles: (source: ReadonlyVector): ReadonlyVector<N> =>
      originals.get(source) ??
      fill(emptyVector(source.value.length), (i: number): N => arithmetic.fromNumber(source.value[i])),
    place,
    computeValues(parts: Parts<N>): void {
      const { value } = solveForSum(parts, parts.point.nonbasicValue);
      copyInto<N>(parts.point.basicValue, Array.from<N, N>(value, arithmetic.negate));
    },
    computeReducedCosts({ form, heading, shifted, point, inverse }: Parts<N>): void {
      const { variables, position } = heading;
      const duals = fill(emptyVector(variables.length), (p: number): N => shifted.cost[variables[p]]);
      inverse.factorization.solveTransposed(duals, "other");
      nonbasicPrices(form.matrix, heading, duals).forEach((price: N, j: number): void => {
        point.reducedCosts[j] = position[j] < 0 ? arithmetic.subtract(shifted.cost[j], price) : zero;
      });
    },
    objective,
    exceeds: (parts: Parts<N>, cutoff: N): boolean =>
      !parts.shifted.costsShifted && compare(objective(parts, parts.shifted.cost), cutoff) > 0,
    subtractMultiple,
    flipBounds(parts: Parts<N>, variables: readonly number[]): SparseVector<N> {
      const { heading, point } = parts;
      const changes = arithmetic.array(heading.status.length);
      for (const j of variables) {
        const before = point.nonbasicValue[j];
        heading.status[j] = otherBound(heading, j);
        place(parts, j);
        changes[j] = arithmetic.subtract(point.nonbasicValue[j], before);
      }
      const fall = solveForSum(parts, changes);
      subtractMultiple(point.basicValue, arithmetic.one, fall);
      return fall;
    },
    perturbCosts(parts: Parts<N>, random: RandomStream): void {
      parts.heading.direction.forEach((direction: number, j: number): void => {
        if (direction === 0 || direction === EITHER_WAY) return;
        const share = direction * COST_PERTURBATION * (1 + random.next());
        shiftReducedCost(parts, j, perturbed(arithmetic, parts.point.reducedCosts[j], share));
      });
    },
    rateGain,
    listGains,
    updateGains: listGains,
    listViolations,
    updateViolations: listViolations,
    check: (problem: Problem<N>, solution: Solution<N>): boolean =>
      checkExactly(arithmetic, problem, solution),
    provesInfeasible: (problem: Problem<N>, farkas: Numbers<N>): boolean =>
      checkExactly(arithmetic, problem, { status: "infeasible", farkas }),
  };
}
