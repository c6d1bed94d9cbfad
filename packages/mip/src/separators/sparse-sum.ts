import { UNIT_ROUNDOFF } from "@pivotkit/numerics";
import { NOISE } from "../tolerances.js";
import type { Line } from "../types.js";

/** A line whose value lies within `error` of an exact sum's, at every point within the variables' reach. */
export interface RoughLine extends Line {
  readonly error: number;
}

/**
 * A sum of multiples of rows, with a running bound on each coefficient's error. An error is paid for by the variable's
 * reach, the largest size that it can have (Cook, Dash, Fukasawa and Goycoolea, "Numerically safe Gomory mixed-integer
 * cuts", 2009).
 */
export class SparseSum {
  private readonly dense: Float64Array;
  /** By variable: its coefficient is off by at most one rounding of this. */
  private readonly sizes: Float64Array;
  /** The first `count` are the variables that have had a term. */
  private readonly touched: Int32Array;
  private count = 0;
  private error = 0;

  constructor(private readonly reach: Float64Array) {
    this.dense = new Float64Array(reach.length);
    this.sizes = new Float64Array(reach.length);
    this.touched = new Int32Array(reach.length);
  }

  /** The amount may be a rounded product of a rounded decimal. */
  addTerm(variable: number, amount: number): void {
    if (amount === 0) return;
    if (this.sizes[variable] === 0) this.touched[this.count++] = variable;
    this.dense[variable] += amount;
    this.sizes[variable] += 2 * Math.abs(amount) + Math.abs(this.dense[variable]);
  }

  addLine({ index, value }: Line, multiplier: number): void {
    for (let k = 0; k < index.length; k++) this.addTerm(index[k], multiplier * value[k]);
  }

  /** Adds an earlier sum, whose errors go with it. */
  addSum(line: RoughLine): void {
    this.addLine(line, 1);
    this.error += line.error;
  }

  /** Gives the sum, without the terms that have cancelled, and starts a new one. */
  take(): RoughLine {
    const { dense, sizes, reach, touched } = this;
    const index: number[] = [];
    const value: number[] = [];
    let { error } = this;
    for (let k = 0; k < this.count; k++) {
      const variable = touched[k];
      const coefficient = dense[variable];
      error += UNIT_ROUNDOFF * sizes[variable] * reach[variable];
      if (Math.abs(coefficient) <= NOISE * sizes[variable]) error += Math.abs(coefficient) * reach[variable];
      else {
        index.push(variable);
        value.push(coefficient);
      }
      dense[variable] = 0;
      sizes[variable] = 0;
    }
    this.count = 0;
    this.error = 0;
    return { index, value, error };
  }
}
