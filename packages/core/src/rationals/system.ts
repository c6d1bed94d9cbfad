import { createVector, type SparseVector } from "@pivotkit/linalg";
import { type Arithmetic, absolute, type Numbers, type Problem } from "@pivotkit/model";
import { AT_LOWER, AT_UPPER } from "../basis.js";
import { excess } from "../bounds.js";
import { approximate, copyInto } from "../numbers.js";
import { sumOfProducts, withActivities } from "../products.js";
import { rate } from "../simplex/candidates.js";
import { EITHER_WAY, type Kernel, readValues, settle } from "../simplex/kernel.js";
import type { NumberSystem, RatioOutcome } from "../simplex/number-system.js";
import { gainOf, rangeOf, recordProof, roomOf, signOf } from "../simplex/pivot.js";
import { perturbed, shiftReducedCost } from "../simplex/shifts.js";
import { COST_PERTURBATION } from "../simplex/tolerances.js";
import type { Solution } from "../solution.js";
import type { ReadonlyVector } from "../tableau.js";
import type { BulkOperations } from "./bulk.js";
import { checkExactly } from "./proof.js";

/**
 * The work on each nonzero in exact numbers. With no rounding there is nothing to doubt, and every ratio test is
 * plain. Vectors are made anew and candidates listed anew, since the arithmetic costs far more.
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

  function nonbasicPrices({ matrix, position }: Kernel<N>, weights: SparseVector<N>): N[] {
    return bulk.price(matrix, weights.value, (j: number): boolean => position[j] < 0);
  }

  function objective(kernel: Kernel<N>, cost: Numbers<N>): N {
    return sumOfProducts<N>(arithmetic, cost, readValues(kernel, arithmetic.array(cost.length)));
  }

  function rateGain({ gains, direction, reducedCosts }: Kernel<N>, variable: number): void {
    rate(gains, variable, gainOf(direction[variable], approximate(arithmetic, reducedCosts[variable])), 0);
  }

  function listGains(kernel: Kernel<N>): void {
    for (let j = 0; j < kernel.cost.length; j++) rateGain(kernel, j);
  }

  function listViolations({ violations, variables, basicValue, lower, upper }: Kernel<N>): void {
    variables.forEach((j: number, p: number): void => {
      rate(
        violations,
        p,
        Math.abs(approximate(arithmetic, excess(arithmetic, basicValue[p], lower[j], upper[j]))),
        0,
      );
    });
  }

  /** The textbook's ratio test: the step, and its ties. There are none if the entering variable's own range sets it. */
  function smallestRatio(
    kernel: Kernel<N>,
    primal: boolean,
    choice: number,
    vector: SparseVector<N>,
  ): [step: N, ties: number[]] {
    const way = signOf(kernel, primal, choice);
    let step = arithmetic.infinity;
    let ties: number[] = [];
    for (const item of nonzeros(vector)) {
      const fall = way * sign(vector.value[item]);
      if (fall === 0 || (!primal && gainOf(kernel.direction[item], -fall) <= 0)) continue;
      const room = roomOf(kernel, primal, item, fall > 0);
      if (!arithmetic.isFinite(room)) continue;
      const ratio = arithmetic.divide(room, absolute(arithmetic, vector.value[item]));
      const order = compare(ratio, step);
      if (order < 0) [step, ties] = [ratio, []];
      if (order <= 0) ties.push(item);
    }
    const range = primal ? rangeOf(kernel, choice) : arithmetic.infinity;
    return compare(range, step) <= 0 ? [range, []] : [step, ties];
  }

  return {
    arithmetic,
    check: (problem: Problem<N>, solution: Solution<N>): boolean =>
      checkExactly(arithmetic, problem, solution),
    provesInfeasible: (problem: Problem<N>, farkas: Numbers<N>): boolean =>
      checkExactly(arithmetic, problem, { status: "infeasible", farkas }),
    place(kernel: Kernel<N>, variable: number): void {
      const lower = kernel.lower[variable];
      const upper = kernel.upper[variable];
      const status = settle(
        kernel,
        variable,
        arithmetic.isFinite(lower),
        arithmetic.isFinite(upper),
        compare(lower, upper) === 0,
      );
      kernel.resting[variable] = status === AT_LOWER ? lower : status === AT_UPPER ? upper : zero;
    },
    computeValues({ matrix, resting, factorization, basicValue }: Kernel<N>): void {
      const point = withActivities(arithmetic, matrix, resting);
      const work = fill(
        emptyVector(matrix.rows),
        (i: number): N => arithmetic.negate(point[matrix.columns + i]),
      );
      factorization.solve(work, "other");
      copyInto<N>(basicValue, work.value);
    },
    computeReducedCosts(kernel: Kernel<N>): void {
      const { variables, position, cost } = kernel;
      const work = fill(emptyVector(variables.length), (p: number): N => cost[variables[p]]);
      kernel.factorization.solveTransposed(work, "other");
      nonbasicPrices(kernel, work).forEach((price: N, j: number): void => {
        kernel.reducedCosts[j] = position[j] < 0 ? arithmetic.subtract(cost[j], price) : zero;
      });
    },
    objective,
    emptyVector,
    price(kernel: Kernel<N>, weights: SparseVector<N>, result: SparseVector<N>): void {
      const prices = nonbasicPrices(kernel, weights);
      fill(result, (j: number): N => prices[j]);
    },
    subtractMultiple(target: Numbers<N>, factor: N, rates: SparseVector<N>): void {
      if (sign(factor) === 0) return;
      const listed = nonzeros(rates);
      const results = bulk.subtractMultiple(
        listed.map((i: number): N => target[i]),
        factor,
        listed.map((i: number): N => rates.value[i]),
      );
      for (let k = 0; k < listed.length; k++) target[listed[k]] = results[k];
    },
    toDoubles(vector: SparseVector<N>): ReadonlyVector {
      const shadow = createVector(vector.value.length);
      for (const i of nonzeros(vector)) {
        shadow.index[shadow.count++] = i;
        shadow.value[i] = approximate(arithmetic, vector.value[i]);
      }
      originals.set(shadow, vector);
      return shadow;
    },
    fromDoubles(source: ReadonlyVector, target: SparseVector<N>): void {
      const original = originals.get(source);
      fill(target, (i: number): N => original?.value[i] ?? arithmetic.fromNumber(source.value[i]));
    },
    rateGain,
    listGains,
    listViolations,
    followPivot: (kernel: Kernel<N>, primal: boolean): void => (primal ? listGains : listViolations)(kernel),
    ratioTest(kernel: Kernel<N>, primal: boolean, choice: number, vector: SparseVector<N>): RatioOutcome {
      const [step, ties] = smallestRatio(kernel, primal, choice, vector);
      if (arithmetic.isFinite(step)) return ties.length > 0 ? ties : "flip";
      recordProof(kernel, primal, choice);
      return "proof";
    },
    stepLength: (kernel: Kernel<N>, primal: boolean, choice: number, vector: SparseVector<N>): number =>
      arithmetic.toNumber(smallestRatio(kernel, primal, choice, vector)[0]),
    perturbCosts(kernel: Kernel<N>, random: () => number): void {
      kernel.direction.forEach((way: number, j: number): void => {
        if (way === 0 || way === EITHER_WAY) return;
        shiftReducedCost(
          kernel,
          j,
          perturbed(arithmetic, kernel.reducedCosts[j], way * COST_PERTURBATION * (1 + random())),
        );
      });
    },
    exceeds: (kernel: Kernel<N>, cutoff: N): boolean =>
      !kernel.costsShifted && compare(objective(kernel, kernel.cost), cutoff) > 0,
  };
}
