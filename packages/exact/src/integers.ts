// Euclid's algorithm on long numbers. Quotients depend only on the leading digits, so many are found from
// those alone and applied at once: in doubles (Lehmer, 1938), and by recursion above that (Schönhage, 1971).
// Every step is unimodular, so a misjudged quotient costs time but never changes a gcd.
import { checkClock } from "./clock.js";

/** A remainder, followed by any cofactors that are to go through the same steps. */
type Row = bigint[];

/** Several steps of the algorithm as one matrix: (a, b) becomes (aa·a + ab·b, ba·a + bb·b). */
type Steps = [aa: bigint, ab: bigint, ba: bigint, bb: bigint];

/** The leading part of a remainder is scaled to this, and the steps end at about its square root. */
const LEADING = 2 ** 52;
/** Below this the cofactors, and with them the error from the dropped bits, catch up with the remainders. */
const TRUSTED = 2 ** 27;
/** Whole numbers of up to this many bits are exact in a double. */
const DOUBLE_BITS = 53;
const LARGEST_SAFE = 0x1fffffffffffffn;
/** A recursion stops this many bits early, so that the bits that it never saw cannot have changed its quotients. */
const GUARD_BITS = 16;
/** A leading part is widened by this many bits at a time, which keeps it within the range of doubles. */
const WINDOW_BITS = 900;
/** Recursion pays once this many bits are to be removed. */
const RECURSION_BITS = 600;

/** Below this a gcd is so cheap that each fraction may as well have its own. From here on, sharing them pays. */
export const LONG: bigint = 1n << 160n;

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** The number of binary digits, or up to three more. */
export function bitLength(value: bigint): number {
  return 4 * value.toString(16).length;
}

/** The steps that are settled by b / a in doubles, down to the remainder `target` · a. */
function leadingSteps(ratio: number, target: number): Steps {
  const floor = Math.max(TRUSTED, target * LEADING);
  let a = LEADING;
  let b = Math.floor(ratio * LEADING);
  let aa = 1;
  let ab = 0;
  let ba = 0;
  let bb = 1;
  while (b >= floor) {
    const quotient = Math.floor(a / b);
    const rest = a - quotient * b;
    const nextA = aa - quotient * ba;
    const nextB = ab - quotient * bb;
    a = b;
    b = rest;
    aa = ba;
    ab = bb;
    ba = nextA;
    bb = nextB;
  }
  // BigInt() is much quicker on what is known to be a 32-bit integer.
  return [BigInt(aa | 0), BigInt(ab | 0), BigInt(ba | 0), BigInt(bb | 0)];
}

/** The steps that are settled by the bits of a and b above `shift`, down to a remainder of `targetBits` there. */
function recursiveSteps(a: bigint, b: bigint, shift: number, targetBits: number): Steps {
  const first = [a >> BigInt(shift), 1n, 0n];
  const second = [b >> BigInt(shift), 0n, 1n];
  const [[, aa, ab], [, ba, bb]] = euclid(first, second, targetBits);
  return [aa, ab, ba, bb];
}

/** x·first + y·second, or its opposite if that makes the remainder positive. */
function combine(x: bigint, first: Row, y: bigint, second: Row): Row {
  const row = first.map((entry: bigint, k: number): bigint => x * entry + y * second[k]);
  return row[0] < 0n ? combine(-x, first, -y, second) : row;
}

/** Runs Euclid's algorithm from remainders a ≥ b ≥ 0 to the first pair with b < 2^targetBits. */
export function euclid(first: Row, second: Row, targetBits: number): [Row, Row] {
  const target = 1n << BigInt(targetBits);
  let a = first;
  let b = second;
  /** The low bits that are dropped to leave a leading part that fits a double. */
  let dropped = Number(a[0]) < Infinity ? 0 : bitLength(a[0]);
  while (b[0] >= target) {
    const leading = Number(a[0] >> BigInt(dropped));
    if (dropped > 0 && leading < LEADING) {
      checkClock();
      dropped = Math.max(0, dropped - WINDOW_BITS);
      continue;
    }
    // Removing some bits from the remainders takes twice as many of their leading bits.
    const bitsToRemove = Math.min(Math.floor(dropped / 4), dropped - targetBits);
    let steps: Steps;
    if (bitsToRemove < RECURSION_BITS) {
      const ratio = Number(b[0] >> BigInt(dropped)) / leading;
      steps = leadingSteps(ratio, 2 ** (targetBits - dropped) / leading);
    } else {
      const halfOfLeading = Math.floor(Math.log2(leading) / 2);
      steps = recursiveSteps(
        a[0],
        b[0],
        dropped - 2 * bitsToRemove,
        bitsToRemove + halfOfLeading + GUARD_BITS,
      );
    }
    const [aa, ab, ba, bb] = steps;
    // Where the leading digits settle nothing, the quotient is long and takes one plain division.
    if (ab === 0n) [a, b] = [b, combine(1n, a, -a[0] / b[0], b)];
    else [a, b] = [combine(aa, a, ab, b), combine(ba, a, bb, b)];
    if (a[0] < b[0]) [a, b] = [b, a];
  }
  return [a, b];
}

/** Euclid's algorithm in doubles. A floored division is much quicker there than `%`. */
function shortGcd(first: number, second: number): number {
  let a = first;
  let b = second;
  while (b > 0) {
    const rest = a - Math.floor(a / b) * b;
    a = b;
    b = rest;
  }
  return a;
}

/** The greatest common divisor of two values that are not negative. */
export function gcd(a: bigint, b: bigint): bigint {
  if (a === 1n || b === 1n) return 1n;
  if (a < b) return gcd(b, a);
  if (b === 0n) return a;
  if (b > LARGEST_SAFE) {
    const [[larger], [smaller]] = euclid([b], [a % b], DOUBLE_BITS);
    return gcd(larger, smaller);
  }
  const divisor = shortGcd(Number(b), Number(a % b));
  return divisor === 1 ? 1n : BigInt(divisor);
}

export function lcm(a: bigint, b: bigint): bigint {
  return b === 1n || a === b ? a : a * (b / gcd(a, b));
}
