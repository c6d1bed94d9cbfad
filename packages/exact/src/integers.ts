// Euclid's algorithm on long numbers. Quotients depend only on the leading digits, so many are found from
// those alone and applied at once: in doubles (Lehmer, 1938), and by recursion above that (Schönhage, 1971).
// Every step is unimodular, so a misjudged quotient costs time but never changes a gcd.
import { checkClock } from "./clock.js";

/** A remainder, followed by any cofactors that are to go through the same steps. */
type Row = bigint[];

/** The leading part of a remainder is scaled to this, and the steps end at about its square root. */
const LEADING = 2 ** 52;
/** Below this the cofactors, and with them the error from the dropped bits, catch up with the remainders. */
const TRUSTED = 2 ** 27;
/** A leading part is widened by this many bits at a time, which keeps it within the range of doubles. */
const WINDOW_BITS = 900;
/** Recursion pays once this many bits are to be removed. */
const RECURSION_BITS = 600;

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** The number of binary digits, or up to three more. */
export function bitLength(value: bigint): number {
  return 4 * value.toString(16).length;
}

/** The steps that are settled by b / a in doubles, down to `target` / a: (a, b) becomes (aa·a + ab·b, ba·a + bb·b). */
function leadingSteps(ratio: number, target: number): bigint[] {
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

/** x·first + y·second, or its opposite if that makes the remainder positive. */
function combine(x: bigint, first: Row, y: bigint, second: Row): Row {
  const row = first.map((entry: bigint, k: number): bigint => x * entry + y * second[k]);
  return row[0] < 0n ? combine(-x, first, -y, second) : row;
}

/** Runs Euclid's algorithm from remainders a ≥ b ≥ 0 to the first pair with b < 2^targetBits. */
export function euclid(a: Row, b: Row, targetBits: number): Row[] {
  const target = 1n << BigInt(targetBits);
  let dropped = Number(a[0]) < Infinity ? 0 : bitLength(a[0]);
  while (b[0] >= target) {
    const leading = Number(a[0] >> BigInt(dropped));
    if (dropped > 0 && leading < LEADING) {
      checkClock();
      dropped = Math.max(0, dropped - WINDOW_BITS);
      continue;
    }
    const remove = Math.min(dropped >> 2, dropped - targetBits);
    const shift = BigInt(dropped - 2 * remove);
    const [aa, ab, ba, bb] =
      remove < RECURSION_BITS
        ? leadingSteps(Number(b[0] >> BigInt(dropped)) / leading, 2 ** (targetBits - dropped) / leading)
        : euclid(
            [a[0] >> shift, 1n, 0n],
            [b[0] >> shift, 0n, 1n],
            remove + (Math.log2(leading) >> 1) + 16,
          ).flatMap((row: Row): Row => row.slice(1));
    // Where the leading digits settle nothing, the quotient is long and takes one plain division.
    [a, b] = ab ? [combine(aa, a, ab, b), combine(ba, a, bb, b)] : [b, combine(1n, a, -a[0] / b[0], b)];
    if (a[0] < b[0]) [a, b] = [b, a];
  }
  return [a, b];
}

/** The greatest common divisor of two values that are not negative. */
export function gcd(a: bigint, b: bigint): bigint {
  if (a === 1n || b === 1n) return 1n;
  if (a < b) return gcd(b, a);
  if (b > 0x1fffffffffffffn) [[a], [b]] = euclid([b], [a % b], 53);
  if (b === 0n) return a;
  let x = Number(b);
  let y = Number(a % b);
  while (y > 0) {
    const rest = x - Math.floor(x / y) * y;
    x = y;
    y = rest;
  }
  return x === 1 ? 1n : BigInt(x);
}

export function lcm(a: bigint, b: bigint): bigint {
  return b === 1n || a === b ? a : a * (b / gcd(a, b));
}
