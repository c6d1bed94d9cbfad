// Whole numbers as digits in base PRIME, least significant first. Both conversions halve the number at each level,
// since taking off one digit at a time would need time that grows with the square of its length.
import { checkClock } from "../clock.js";
import { abs } from "../integers.js";
import { BIG_PRIME, PRIME } from "./residues.js";

/** Splitting fewer than 2^this digits is too quick to be worth a look at the clock. */
const CLOCKED_LEVEL = 6;

export class Radix {
  /** By level, PRIME to the power 2^level. */
  private readonly squares: bigint[] = [BIG_PRIME];

  /** The digits, which all take the value's sign. Zero has none. */
  split(value: bigint): number[] {
    let level = 0;
    while (abs(value) >= this.square(level)) level++;
    const digits: number[] = [];
    this.appendDigits(digits, value, level);
    while (digits.at(-1) === 0) digits.pop();
    return digits;
  }

  /** The value of digits that are at most PRIME / 2 in size, and may have either sign. */
  join(digits: readonly number[]): bigint {
    const level = Math.ceil(Math.log2(Math.max(2, digits.length)));
    return this.joinRun(digits, 0, level);
  }

  private square(level: number): bigint {
    this.squares[level] ??= this.square(level - 1) ** 2n;
    return this.squares[level];
  }

  /** Appends exactly 2^level digits. */
  private appendDigits(digits: number[], value: bigint, level: number): void {
    if (level === 0) {
      digits.push(Number(value));
      return;
    }
    if (level >= CLOCKED_LEVEL) checkClock();
    const half = this.square(level - 1);
    const high = value / half;
    this.appendDigits(digits, value - high * half, level - 1);
    this.appendDigits(digits, high, level - 1);
  }

  /** The value of the 2^level digits that begin at `from`. Two digits still fit a double. */
  private joinRun(digits: readonly number[], from: number, level: number): bigint {
    if (from >= digits.length) return 0n;
    if (level === 1) return BigInt(digits[from] + (digits[from + 1] ?? 0) * PRIME);
    const low = this.joinRun(digits, from, level - 1);
    const high = this.joinRun(digits, from + 2 ** (level - 1), level - 1);
    return low + high * this.square(level - 1);
  }
}
