// Euclid's algorithm on long numbers. Quotients depend only on the leading digits, so many are found from
// those alone and applied at once: in doubles (Lehmer, 1938), and by recursion above that (Schönhage, 1971).
// Every transformation is unimodular, so a misjudged quotient costs time but never changes a gcd.
import { checkClock } from "../clock.js";
import { bitLength, bitLengthBelow } from "./bits.js";

/** (a, b) becomes (aa·a + ab·b, ba·a + bb·b). */
type Transform = readonly [aa: bigint, ab: bigint, ba: bigint, bb: bigint];

/** Two consecutive remainders, a ≥ b ≥ 0, and how they follow from the first pair. */
export interface Remainders {
  readonly a: bigint;
  readonly b: bigint;
  readonly transform: Transform;
}

const SAFE = 0x1fffffffffffffn;
const DOUBLE_BITS = 51;
/** Recursion pays once this many bits are to be removed. */
const RECURSION_BITS = 600;

/** The quotients that the leading 51 bits settle, or undefined if they settle none. */
function leadingSteps(a: bigint, b: bigint, bits: number, targetBits: number): Transform | undefined {
  const shift = Math.max(0, bits - DOUBLE_BITS);
  const bigShift = BigInt(shift);
  let x = Number(a >> bigShift);
  let y = Number(b >> bigShift);
  // Below 2²⁷ the cofactors, and with them the error from the dropped bits, catch up with the remainders.
  const floor = 2 ** Math.max(27, targetBits - shift);
  let [aa, ab, ba, bb] = [1, 0, 0, 1];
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
  return ab === 0 ? undefined : [BigInt(aa), BigInt(ab), BigInt(ba), BigInt(bb)];
}

/** The quotients found by halving a leading part, or undefined if that part is too short. */
function recursiveSteps(a: bigint, b: bigint, bits: number, remove: number): Transform | undefined {
  const shift = BigInt(bits - 2 * remove - 16);
  const { transform } = reduce(a >> shift, b >> shift, remove + 16, true);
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

/** Runs Euclid's algorithm on a ≥ b ≥ 0 until b < 2^targetBits. Without `track` the transform is not kept. */
export function reduce(first: bigint, second: bigint, targetBits: number, track: boolean): Remainders {
  const target = 1n << BigInt(targetBits);
  let [a, b] = [first, second];
  let transform: Transform = [1n, 0n, 0n, 1n];
  let bits = bitLength(a);
  const stride = Math.min(bits / 4, bits - targetBits) | 0;
  while (b >= target) {
    bits = bitLengthBelow(a, bits);
    const remove = Math.min(stride, bits >> 2, bits - targetBits);
    if (remove >= RECURSION_BITS) checkClock();
    let step =
      remove >= RECURSION_BITS ? recursiveSteps(a, b, bits, remove) : leadingSteps(a, b, bits, targetBits);
    if (step === undefined) {
      const quotient = a / b;
      step = [0n, 1n, 1n, -quotient];
      [a, b] = [b, a - quotient * b];
    } else {
      const nextA = step[0] * a + step[1] * b;
      b = step[2] * a + step[3] * b;
      a = nextA;
      if (a < 0n) [a, step] = [-a, [-step[0], -step[1], step[2], step[3]]];
      if (b < 0n) [b, step] = [-b, [step[0], step[1], -step[2], -step[3]]];
      if (a < b) [a, b, step] = [b, a, [step[2], step[3], step[0], step[1]]];
    }
    if (track) transform = compose(step, transform);
  }
  return { a, b, transform };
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
    ({ a, b } = reduce(b, a % b, 53, false));
  }
  if (b === 0n) return a;
  const divisor = shortGcd(Number(b), Number(a > SAFE ? a % b : a));
  return divisor === 1 ? 1n : BigInt(divisor);
}

export function lcm(a: bigint, b: bigint): bigint {
  return b === 1n || a % b === 0n ? a : (a / gcd(a, b)) * b;
}
