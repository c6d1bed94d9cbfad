import type { Row } from "../types.js";

/** A sparse sum of rows: `value` is dense, and the first `count` entries of `index` list what was touched. */
export class Accumulator {
  count: number = 0;
  readonly index: Int32Array;
  readonly value: Float64Array;
  private readonly listed: Uint8Array;

  constructor(length: number) {
    this.index = new Int32Array(length);
    this.value = new Float64Array(length);
    this.listed = new Uint8Array(length);
  }

  add(variable: number, amount: number): void {
    if (this.listed[variable] === 0) {
      this.listed[variable] = 1;
      this.index[this.count++] = variable;
    }
    const sum = this.value[variable] + amount;
    // What is left of a cancellation is rounding error.
    this.value[variable] = Math.abs(sum) <= 1e-14 * Math.abs(amount) ? 0 : sum;
  }

  addRow({ index, value }: Row, multiplier: number): void {
    for (let k = 0; k < index.length; k++) this.add(index[k], multiplier * value[k]);
  }

  clear(): void {
    for (let k = 0; k < this.count; k++) {
      this.value[this.index[k]] = 0;
      this.listed[this.index[k]] = 0;
    }
    this.count = 0;
  }
}
