import { doubles } from "@pivotkit/model";
import type { Restoration } from "./restoration.js";

/** Takes back one step. It reads the step's numbers in the reverse of the order in which they were written. */
export type Undo = (restoration: Restoration) => void;

/** The steps that presolve took, and a stack of the numbers that they need in order to be undone. */
export class Journal {
  readonly steps: Undo[] = [];
  numbers: Float64Array;
  size = 0;

  constructor(capacity: number) {
    this.numbers = doubles(capacity);
  }

  /** Numbers go in pairs, most often an index and a value. */
  write(first: number, second: number): void {
    if (this.size + 2 > this.numbers.length) this.grow();
    this.numbers[this.size++] = first;
    this.numbers[this.size++] = second;
  }

  private grow(): void {
    const numbers = doubles(4 * this.size + 2);
    numbers.set(this.numbers);
    this.numbers = numbers;
  }
}
