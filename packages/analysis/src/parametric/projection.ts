// The feasible region seen in a plane. A point x goes to its `cost` cᵀx and its `measure` uᵀx, for a second linear
// function u. Minimising cost + weight × measure finds the point of that picture at which a line of a given slope
// touches it from below. Only the costs change between solves, so every basis stays feasible.
import { Stopped } from "@pivotkit/core";
import {
  type Arithmetic,
  magnitude,
  type Numbers,
  type Problem,
  sequence,
  signed,
  toNumbers,
} from "@pivotkit/model";
import type { SolveFrom } from "./types.js";

/**
 * In doubles, a sum is known to this share of the size of its terms. It is about what a basic solution is accurate
 * to, and two points that agree so far are the same corner.
 */
const NOISE = 1e-11;

/** A sum, with the size of its terms. */
interface Sized<N> {
  readonly value: N;
  readonly size: number;
}

/** A feasible point, or a ray, with its place in the plane. */
export interface Image<N> {
  readonly isRay: boolean;
  readonly values: Numbers<N>;
  readonly basis: Uint8Array;
  readonly cost: Sized<N>;
  readonly measure: Sized<N>;
}

export class Projection<N> {
  constructor(
    readonly arithmetic: Arithmetic<N>,
    private readonly problem: Problem<N>,
    private readonly measure: readonly N[],
    private readonly solve: SolveFrom<N>,
  ) {}

  /**
   * The point with the least cost + weight × measure, or a ray along which that falls for ever. An infinite weight
   * leaves the cost out. Undefined if the region is empty.
   */
  lowest(weight: N, basis?: Uint8Array): Image<N> | undefined {
    const { arithmetic, problem } = this;
    const cost = arithmetic.isFinite(weight)
      ? this.weighted(weight)
      : this.measureAlone(arithmetic.sign(weight));
    const solution = this.solve({ ...problem, cost: toNumbers(arithmetic, cost) }, basis);
    const { status } = solution;
    if (status === "infeasible") return undefined;
    if (status !== "optimal" && status !== "unbounded") throw new Stopped(status);
    const isRay = status === "unbounded";
    const values = (isRay ? solution.ray : solution.values) as Numbers<N>;
    return {
      isRay,
      values,
      basis: solution.basis,
      cost: this.sumOver(problem.cost, values, isRay),
      measure: this.sumOver(this.measure, values, isRay),
    };
  }

  /** As `lowest`, once the region is known not to be empty. The solve begins at the basis of `near`. */
  lowestFrom(near: Image<N> | undefined, weight: N): Image<N> {
    const found = this.lowest(weight, near?.basis);
    if (found === undefined) throw new Stopped("numerical-failure");
    return found;
  }

  /** The sign of first − second, which is 0 where rounding could explain the difference. */
  order(first: Sized<N>, second: Sized<N>): number {
    const gap = this.arithmetic.subtract(first.value, second.value);
    return this.signOf(gap, Math.max(first.size, second.size));
  }

  /** The value, or zero if rounding could explain it. */
  cleaned({ value, size }: Sized<N>): N {
    return this.signOf(value, size) === 0 ? this.arithmetic.zero : value;
  }

  /** Whether the first point has clearly less of cost + weight × measure than the second. */
  isLower(first: Image<N>, second: Image<N>, weight: N): boolean {
    return this.order(this.height(first, weight), this.height(second, weight)) < 0;
  }

  /**
   * Whether a point is clearly beneath the chord between two others, given the weight that makes those equally low.
   * The end with the smaller numbers decides, so that a corner far away cannot hide a bend nearby in its rounding.
   */
  isBeneath(point: Image<N>, first: Image<N>, second: Image<N>, weight: N): boolean {
    const isFirstNearer = this.height(first, weight).size <= this.height(second, weight).size;
    return this.isLower(point, isFirstNearer ? first : second, weight);
  }

  height({ cost, measure }: Image<N>, weight: N): Sized<N> {
    const { arithmetic } = this;
    return {
      value: arithmetic.add(cost.value, arithmetic.multiply(weight, measure.value)),
      size: cost.size + magnitude(arithmetic, weight) * measure.size,
    };
  }

  /** The weight at which two points of different measure are equally low. */
  balance(first: Image<N>, second: Image<N>): N {
    const { divide, subtract, zero } = this.arithmetic;
    if (this.order(first.cost, second.cost) === 0) return zero;
    return divide(
      subtract(second.cost.value, first.cost.value),
      subtract(first.measure.value, second.measure.value),
    );
  }

  /** Whether two weights differ by no more than rounding. */
  isNear(first: N, second: N): boolean {
    const { arithmetic } = this;
    if (!arithmetic.isFinite(first) || !arithmetic.isFinite(second)) return false;
    return this.signOf(arithmetic.subtract(first, second), magnitude(arithmetic, first)) === 0;
  }

  private signOf(value: N, size: number): number {
    const { arithmetic } = this;
    return !arithmetic.exact && magnitude(arithmetic, value) <= NOISE * size ? 0 : arithmetic.sign(value);
  }

  /** At the weight where a cost turns zero, its rounding error alone must not make the problem unbounded. */
  private weighted(weight: N): N[] {
    const { arithmetic, problem, measure } = this;
    return sequence(measure.length, (j: number): N => {
      const cost = arithmetic.add(problem.cost[j], arithmetic.multiply(weight, measure[j]));
      return this.cleaned({ value: cost, size: magnitude(arithmetic, problem.cost[j]) });
    });
  }

  /** The largest entry becomes 1, since the solver's tolerances suit costs of that size. */
  private measureAlone(sign: number): N[] {
    const { arithmetic, measure } = this;
    const largest = largestSize(arithmetic, measure);
    return measure.map((entry: N): N => signed(arithmetic, sign, arithmetic.divide(entry, largest)));
  }

  /** A point's value is only accurate against 1 however small it is, as the tolerances are. A ray has no such scale. */
  private sumOver(coefficients: ArrayLike<N>, values: Numbers<N>, isRay: boolean): Sized<N> {
    const { arithmetic } = this;
    let value = arithmetic.zero;
    let size = 0;
    for (let j = 0; j < coefficients.length; j++) {
      if (arithmetic.sign(coefficients[j]) === 0 || arithmetic.sign(values[j]) === 0) continue;
      value = arithmetic.add(value, arithmetic.multiply(coefficients[j], values[j]));
      if (arithmetic.exact) continue;
      size +=
        magnitude(arithmetic, coefficients[j]) * Math.max(magnitude(arithmetic, values[j]), isRay ? 0 : 1);
    }
    return { value: isRay ? this.cleaned({ value, size }) : value, size };
  }
}

/** The largest absolute value, or 1 if all are zero. */
export function largestSize<N>(arithmetic: Arithmetic<N>, values: ArrayLike<N>): N {
  let largest = arithmetic.zero;
  for (let k = 0; k < values.length; k++) {
    const size = signed(arithmetic, arithmetic.sign(values[k]), values[k]);
    if (arithmetic.compare(size, largest) > 0) largest = size;
  }
  return arithmetic.sign(largest) === 0 ? arithmetic.one : largest;
}
