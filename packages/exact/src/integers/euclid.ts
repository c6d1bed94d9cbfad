// Euclid's algorithm on long numbers. Quotients depend only on the leading digits, so many are found from
// those alone and applied at once: in doubles (Lehmer, 1938), and by recursion above that (Schönhage, 1971).
// Every transformation is unimodular, so a misjudged quotient costs time but never changes a gcd.
import { checkClock } from "../clock.js";
import { bitLength, bitLengthBelow } from "./bits.js";

/** (a, b) becomes (aa·a + ab·b, ba·a + bb·b). */
type Transform = readonly [aa: bigint, ab: bigint, ba: bigint, bb: bigint];

/** Two consecutive remainders, a ≥ b ≥ 0, and how they follow from the first pair. */
export interface Remainders {
  a: bigint;
  b: bigint;
  transform: Transform | undefined;
}

const SAFE = 0x1fffffffffffffn;
/** Recursion pays once this many bits are to be removed. */
const RECURSION_BITS = 600;
/** Leading parts of up to this many bits convert to doubles without overflow. */
const WINDOW_BITS = 960;
/** The leading part of `a` is scaled to this, and the steps end at about its square root. */
const LEADING = 2 ** 52;
/** Below this the cofactors, and with them the error from the dropped bits, catch up with the remainders. */
const TRUSTED = 2 ** 27;

/** The quotients that are settled by b / a in doubles, down to `target` / a. Undefined if there are none. */
function leadingSteps(ratio: number, target: number): Transform | undefined {
  const floor = Math.max(TRUSTED, target * LEADING);
  let x = LEADING;
  let y = Math.floor(ratio * LEADING);
  let aa = 1;
  let ab = 0;
  let ba = 0;
  let bb = 1;
  while (y >= floor) {
    const quotient = Math.floor(x / y);
    const rest = x - quotient * y;
    const nextA = aa - quotient * ba;
    const nextB = ab - quotient * bb;
    x = y;
    y = rest;
    aa = ba;
    ab = bb;
    ba = nextA;
    bb = nextB;
  }
  // BigInt() is much quicker on what is known to be a 32-bit integer.
  return ab === 0 ? undefined : [BigInt(aa | 0), BigInt(ab | 0), BigInt(ba | 0), BigInt(bb | 0)];
}

/** The quotients found by halving a leading part, or undefined if there are none. */
function recursiveSteps({ a, b }: Remainders, bits: number, remove: number): Transform | undefined {
  const shift = BigInt(bits - 2 * remove - 16);
  const { transform } = reduceTracking(a >> shift, b >> shift, remove + 16);
  return transform[1] === 0n ? undefined : transform;
}

function compose([aa, ab, ba, bb]: Transform, first: Transform): Transform {
  return [
    aa * first[0] + ab * first[2],
    aa * first[1] + ab * first[3],
    ba * first[0] + bb * first[2],
    ba * first[1] + bb * first[3],
  ];
}

/** Applies some steps, or else one plain division, and restores a ≥ b ≥ 0. */
function advance(pair: Remainders, steps: Transform | undefined): void {
  let step = steps ?? ([0n, 1n, 1n, -(pair.a / pair.b)] as const);
  let a = steps === undefined ? pair.b : step[0] * pair.a + step[1] * pair.b;
  let b = (steps === undefined ? pair.a : step[2] * pair.a) + step[3] * pair.b;
  if (a < 0n) [a, step] = [-a, [-step[0], -step[1], step[2], step[3]]];
  if (b < 0n) [b, step] = [-b, [step[0], step[1], -step[2], -step[3]]];
  if (a < b) [a, b, step] = [b, a, [step[2], step[3], step[0], step[1]]];
  pair.a = a;
  pair.b = b;
  if (pair.transform !== undefined) pair.transform = compose(step, pair.transform);
}

/** Runs Euclid's algorithm until b < 2^targetBits. */
function descend(pair: Remainders, targetBits: number): Remainders {
  const target = 1n << BigInt(targetBits);
  let bits = bitLength(pair.a);
  while (pair.b >= target) {
    const remove = Math.min(bits >> 2, bits - targetBits);
    if (remove >= RECURSION_BITS) {
      checkClock();
      advance(pair, recursiveSteps(pair, bits, remove));
    } else {
      const shift = Math.max(0, bits - WINDOW_BITS);
      const dropped = BigInt(shift);
      const leadingTarget = 2 ** (targetBits - shift);
      for (let a = Number(pair.a >> dropped); pair.b >= target && (shift === 0 || a > LEADING); ) {
        advance(pair, leadingSteps(Number(pair.b >> dropped) / a, leadingTarget / a));
        a = Number(pair.a >> dropped);
      }
    }
    if (pair.b >= target) bits = bitLengthBelow(pair.a, bits);
  }
  return pair;
}

/** The first remainders of a ≥ b ≥ 0 with b < 2^targetBits. */
export function reduce(a: bigint, b: bigint, targetBits: number): Remainders {
  return descend({ a, b, transform: undefined }, targetBits);
}

/** The same, with the transformation that leads to them. */
export function reduceTracking(
  a: bigint,
  b: bigint,
  targetBits: number,
): Remainders & { transform: Transform } {
  return descend({ a, b, transform: [1n, 0n, 0n, 1n] }, targetBits) as Remainders & { transform: Transform };
}

function shortGcd(first: number, second: number): number {
  let [a, b] = [first, second];
  while (b > 0x7fffffff) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  if (b === 0) return a;
  // Remainders of 32-bit integers are several times quicker than those of doubles.
  let x = b | 0;
  let y = (a % b) | 0;
  while (y !== 0) {
    const rest = (x % y) | 0;
    x = y;
    y = rest;
  }
  return x;
}

/** The greatest common divisor of two values that are not negative. */
export function gcd(first: bigint, second: bigint): bigint {
  if (first === 1n || second === 1n) return 1n;
  let a = first < second ? second : first;
  let b = first < second ? first : second;
  if (b > SAFE) {
    checkClock();
    ({ a, b } = reduce(b, a % b, 53));
  }
  if (b === 0n) return a;
  const divisor = shortGcd(Number(b), Number(a > SAFE ? a % b : a));
  return divisor === 1 ? 1n : BigInt(divisor);
}

export function lcm(a: bigint, b: bigint): bigint {
  return b === 1n || a % b === 0n ? a : (a / gcd(a, b)) * b;
}
