import { checkClock } from "../clock.js";
import { abs } from "./bits.js";

/** Runs of up to 2^SHORT_LEVEL digits take less time than a look at the clock is worth. */
const SHORT_LEVEL = 5;

/** Converts between integers and their digits in one base, least significant first. */
export class Radix {
  /** base^(2^level), by level. */
  private readonly squares: bigint[];

  constructor(private readonly base: number) {
    this.squares = [BigInt(base)];
  }

  private square(level: number): bigint {
    this.squares[level] ??= this.square(level - 1) ** 2n;
    return this.squares[level];
  }

  /** The digits all take the value's sign. Zero has none. */
  split(value: bigint): number[] {
    const rough = Number(value);
    if (Math.abs(rough) < this.base) return rough === 0 ? [] : [rough];
    const digits: number[] = [];
    const write = (part: bigint, level: number, at: number): void => {
      if (part === 0n) return;
      if (level === 0) {
        while (digits.length < at) digits.push(0);
        digits.push(Math.sign(rough) * Number(part));
        return;
      }
      if (level > SHORT_LEVEL) checkClock();
      const high = part / this.square(level - 1);
      write(part - high * this.square(level - 1), level - 1, at);
      write(high, level - 1, at + 2 ** (level - 1));
    };
    const size = abs(value);
    let level = 1;
    while (this.square(level) <= size) level++;
    write(size, level, 0);
    return digits;
  }

  /** The value of `digits[from]` to `digits[to - 1]`. Any two neighbours must add up within a double. */
  join(digits: ArrayLike<number>, from: number, to: number): bigint {
    let end = to;
    while (end > from && digits[end - 1] === 0) end--;
    if (end - from <= 2) {
      return end === from ? 0n : BigInt(digits[from] + (end - from === 2 ? digits[from + 1] * this.base : 0));
    }
    const level = 31 - Math.clz32(end - from - 1);
    const middle = from + (1 << level);
    return this.join(digits, from, middle) + this.join(digits, middle, end) * this.square(level);
  }
}
