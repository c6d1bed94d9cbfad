// What a solver's multipliers prove within a node's bounds. For any y and d = c − Aᵀy, every point has
// cᵀx = dᵀx + yᵀAx, and each term on the right is least at one of its bounds (Neumaier and Shcherbina, 2004). So nothing
// here trusts the solver. This is `dualBound` of @pivotkit/numerics in the form that a node can afford: it visits only
// rows with a multiplier, and sums in plain doubles with a running error bound. Where that falls short, the caller
// asks for the sharper sum.
import type { Problem } from "@pivotkit/model";
import { addDown, dualBound, HUGE, provesInfeasible, Sum, UNIT_ROUNDOFF } from "@pivotkit/numerics";
import type { Domain } from "../domain/domain.js";
import { scaleOf } from "../numbers.js";
import { normOf } from "../rows.js";
import { FAR, NOISE } from "../tolerances.js";
import type { Row } from "../types.js";
import type { Relaxation } from "./relaxation.js";

/** A running error bound is first-order, and is itself rounded. This covers both. */
const ERROR_UNIT = 1.01 * UNIT_ROUNDOFF;
/** Where a proof falls short, multipliers below each of these shares of the largest are in turn tried as noise. */
const NOISE_SHARES = [1e-13, 1e-10];
/** A price this much smaller than the largest is left out of a proof's row. */
const SMALLEST_SHARE = 1e-9;

/** Every point x within the node has cᵀx ≥ bound + Σ price·(x − pressed), where each term of the sum is ≥ 0. */
export interface DualProof {
  bound: number;
  /** By column: the reduced cost, rounded towards 0. */
  readonly prices: Float64Array;
  /** By column: the bound that the price presses against. */
  readonly pressed: Float64Array;
  /** By row of `rows`. */
  multipliers: Float64Array;
  rows: readonly Row[];
}

export class Prover {
  /** The latest proof, which the next overwrites. */
  readonly proof: DualProof;
  /** By column: a price is off by at most `ERROR_UNIT` times this. */
  private readonly sizes: Float64Array;
  private readonly noCost: Float64Array;

  constructor(
    private readonly lp: Relaxation,
    private readonly domain: Domain,
    private readonly cost: Float64Array,
  ) {
    const columns = cost.length;
    const [prices, pressed] = [new Float64Array(columns), new Float64Array(columns)];
    this.proof = { bound: -Infinity, prices, pressed, multipliers: new Float64Array(0), rows: [] };
    this.sizes = new Float64Array(columns);
    this.noCost = new Float64Array(columns);
  }

  /** The bound on the objective that the duals prove. More is tried while it is not enough. It may change them. */
  boundBy(duals: Float64Array, isEnough: (bound: number) => boolean): number {
    const { proof } = this;
    if (this.search(duals, this.cost, isEnough)) return proof.bound;
    const { bound, inputError } = dualBound(this.nodeProblem(), duals);
    return Math.max(proof.bound, addDown(bound, -inputError));
  }

  /** Whether the multipliers prove that the node has no point. It may change them. */
  provesEmpty(farkas: Float64Array): boolean {
    return (
      this.search(farkas, this.noCost, (bound: number): boolean => bound > 0) ||
      provesInfeasible(this.nodeProblem(), farkas)
    );
  }

  /** The latest multipliers' sum of the rows, taken from cᵀx ≤ cutoff if that is given, as a row for the whole tree. */
  rowOf(cutoff?: number): Row | undefined {
    const { rootBound } = this.domain;
    const { multipliers } = this.proof;
    const bound = this.prove(multipliers, cutoff === undefined ? this.noCost : this.cost, rootBound);
    const { prices, pressed } = this.proof;
    const upper = new Sum().add(cutoff ?? 0).add(-bound);
    const scale = scaleOf(prices);
    const index: number[] = [];
    const value: number[] = [];
    for (let j = 0; j < prices.length; j++) {
      // Each term price·(x − pressed) is at least 0, so any can be left out.
      if (Math.abs(prices[j]) <= SMALLEST_SHARE * scale || rootBound[2 * j] === -rootBound[2 * j + 1])
        continue;
      upper.addProduct(prices[j], pressed[j]);
      index.push(j);
      value.push(prices[j] / scale);
    }
    return upper.upper < Infinity
      ? { index, value, lower: -Infinity, upper: upper.upper / scale }
      : undefined;
  }

  /** Tries the multipliers as they are, then without their noise. If nothing is enough, it leaves them as they were. */
  private search(
    multipliers: Float64Array,
    cost: Float64Array,
    isEnough: (bound: number) => boolean,
  ): boolean {
    if (isEnough(this.prove(multipliers, cost))) return true;
    const weights = multipliers.map(
      (y: number, i: number): number => y && Math.abs(y) * normOf(this.lp.rows[i]),
    );
    const largest = weights.reduce((most: number, weight: number): number => Math.max(most, weight), 0);
    for (const share of NOISE_SHARES) {
      const cleared = multipliers.map((y: number, i: number): number =>
        weights[i] > share * largest ? y : 0,
      );
      if (isEnough(this.prove(cleared, cost))) return true;
    }
    this.prove(multipliers, cost);
    return false;
  }

  private prove(
    multipliers: Float64Array,
    cost: Float64Array,
    bound: Float64Array = this.domain.bound,
  ): number {
    const { proof, sizes } = this;
    const { prices } = proof;
    const { rows } = this.lp;
    prices.set(cost);
    for (let j = 0; j < cost.length; j++) sizes[j] = Math.abs(cost[j]);
    let total = 0;
    let totalSize = 0;
    let work = 2 * cost.length + rows.length;
    for (let i = 0; i < rows.length; i++) {
      const y = multipliers[i];
      if (y === 0) continue;
      const { index, value, lower, upper } = rows[i];
      // A multiplier that presses against no bound is left out, which is as valid as any other choice.
      if (!(y > 0 ? lower > -HUGE : upper < HUGE)) continue;
      const side = y * (y > 0 ? lower : upper);
      total += side;
      totalSize += 2 * Math.abs(side) + Math.abs(total);
      for (let k = 0; k < index.length; k++) {
        const j = index[k];
        const term = y * value[k];
        prices[j] -= term;
        sizes[j] += 2 * Math.abs(term) + Math.abs(prices[j]);
      }
      work += index.length;
    }
    this.domain.control.work += work;
    proof.multipliers = multipliers;
    proof.rows = rows;
    proof.bound = this.addColumnTerms(total, totalSize, bound);
    return proof.bound;
  }

  /** Adds the least of price·x for each column to the rows' total, and rounds the prices towards 0. */
  private addColumnTerms(rowTotal: number, rowSize: number, bound: Float64Array): number {
    const { sizes } = this;
    const { prices, pressed } = this.proof;
    const { values } = this.lp;
    let total = rowTotal;
    let totalSize = rowSize;
    for (let j = 0; j < prices.length; j++) {
      if (sizes[j] === 0) continue;
      const price = prices[j];
      const error = ERROR_UNIT * sizes[j];
      const lower = bound[2 * j];
      const upper = -bound[2 * j + 1];
      let term: number;
      if (Math.abs(price) > NOISE * sizes[j]) {
        pressed[j] = price > 0 ? lower : upper;
        prices[j] = price > 0 ? price - 2 * error : price + 2 * error;
        term = price * pressed[j] - error * Math.abs(pressed[j]);
      } else if (upper - lower < FAR) {
        prices[j] = 0;
        term = Math.min(price * lower, price * upper) - error * Math.max(-lower, upper);
      } else {
        // See `NOISE`. The price is still charged for a move as large as the column's value, so that noise which is
        // large beside the objective leaves a doubt.
        const x = Math.min(Math.max(values[j], lower), upper);
        prices[j] = 0;
        term = price * x - (Math.abs(price) + error) * (1 + Math.abs(x));
      }
      total += term;
      if (term !== 0) totalSize += 3 * Math.abs(term) + Math.abs(total);
    }
    const proved = addDown(total, -ERROR_UNIT * totalSize);
    return Number.isNaN(proved) ? -Infinity : proved;
  }

  private nodeProblem(): Problem {
    const { cost, domain, lp } = this;
    const problem = lp.solver.getProblem();
    domain.control.work += 10 * problem.matrix.index.length;
    const lower = cost.map((_: number, j: number): number => domain.lower(j));
    const upper = cost.map((_: number, j: number): number => domain.upper(j));
    return { ...problem, lower, upper };
  }
}
