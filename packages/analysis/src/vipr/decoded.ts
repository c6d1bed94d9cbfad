// The constraints that are at hand as numbers: the model's own, which are cited all the time, and those in recent use.
// Both are bounded by the length of their text. Any other constraint is read again from its text when it is cited.
import type { Constraint } from "./constraint.js";

/** A constraint's number decides its slot. With few slots, most constraints die young, which costs the least. */
const SLOTS = 4096;
const RECENT_LENGTH = 1 << 20;
/** What a constraint takes beyond its coefficients, in characters. */
export const LENGTH_PER_CONSTRAINT = 20;

export class Decoded {
  private readonly first: Constraint[] = [];
  private readonly recent = new Array<Constraint | undefined>(SLOTS).fill(undefined);
  private readonly numbers = new Int32Array(SLOTS).fill(-1);
  private readonly lengths = new Int32Array(SLOTS);
  private recentLength = 0;

  /** `room` is the length of the first constraints, which stay for good. */
  constructor(private room: number) {}

  get(number: number): Constraint | undefined {
    if (number < this.first.length) return this.first[number];
    return this.numbers[number % SLOTS] === number ? this.recent[number % SLOTS] : undefined;
  }

  set(number: number, constraint: Constraint, length: number): void {
    if (number === this.first.length && this.room > 0) {
      this.first.push(constraint);
      this.room -= length + LENGTH_PER_CONSTRAINT;
      return;
    }
    if (this.recentLength > RECENT_LENGTH) {
      this.recent.fill(undefined);
      this.lengths.fill(0);
      this.recentLength = 0;
    }
    const slot = number % SLOTS;
    this.recentLength += length - this.lengths[slot];
    this.recent[slot] = constraint;
    this.numbers[slot] = number;
    this.lengths[slot] = length;
  }
}
