// Dixon, "Exact solution of linear equations using p-adic expansions" (1982). One factorisation modulo a prime p
// gives the solution's digits in base p one after another, and all of that work is done in doubles.
// One random mix of the unknowns shows when there are enough digits, and gives the common denominator. Each
// numerator then costs one product. An answer is returned only after it has been put back into the equations.
import { createRandom } from "@pivotkit/core";
import { multiply } from "../arithmetic.js";
import { lowestTerms, overCommon } from "../bulk.js";
import { checkClock, mapInTime } from "../clock.js";
import { cancel, type Fraction } from "../fraction.js";
import { abs, bitLength, euclid } from "../integers.js";
import { type Column, eliminate, type Factors } from "./elimination.js";
import { BIG_PRIME, carryOf, PRIME, residue, residues } from "./residues.js";

const DIGIT_BITS = 27;
/** A fraction that is this much shorter than its digits allow is hardly there by chance. */
const SPARE_BITS = 24;
/** The digits grow by this factor between looks for a fraction. */
const GROWTH = 1.15;

/** PRIME^(2^level), by level. */
const squares = [BIG_PRIME];

function square(level: number): bigint {
  squares[level] ??= square(level - 1) ** 2n;
  return squares[level];
}

/** The digits, least significant first. They all take the value's sign. */
function split(value: bigint): number[] {
  const digits: number[] = [];
  for (let rest = value; rest; rest /= BIG_PRIME) {
    if (digits.push(Number(rest % BIG_PRIME)) % 64 === 0) checkClock();
  }
  return digits;
}

function join(
  digits: number[],
  from: number = 0,
  level: number = 31 - Math.clz32(digits.length | 1),
): bigint {
  if (from >= digits.length) return 0n;
  if (level === 0) return BigInt(digits[from] + (digits[from + 1] ?? 0) * PRIME);
  return join(digits, from, level - 1) + join(digits, from + (1 << level), level - 1) * square(level);
}

/** One side of a system in whole numbers: the matrix or its transpose. */
interface Equations {
  /** Each entry as its equation, its unknown and its value. */
  readonly entries: [equation: number, unknown: number, value: bigint][];
  /** By place and then by equation, pairs of an unknown and a digit of its entry. */
  readonly digits: number[][];
}

function toEquations(entries: Equations["entries"], size: number): Equations {
  const digits: number[][] = [];
  mapInTime(entries, ([equation, unknown, value]: Equations["entries"][0]): void => {
    split(value).forEach((digit: number, place: number): void => {
      while (digits.length <= place * size + equation) digits.push([]);
      digits[place * size + equation].push(unknown, digit);
    });
  });
  return { entries, digits };
}

/** Takes the latest digits of the solution out of the residual, and moves that on by one place. */
function advance(residual: Float64Array, matrixDigits: number[][], latest: number[]): void {
  const size = latest.length;
  for (let at = 0; at < matrixDigits.length; at++) {
    const pairs = matrixDigits[at];
    let low = residual[at];
    let high = 0;
    for (let k = 0; k < pairs.length; k += 2) {
      // Each product is split in two digits at once, so that no sum outgrows a double.
      const product = latest[pairs[k]] * pairs[k + 1];
      const carry = carryOf(product);
      low -= product - carry * PRIME;
      high -= carry;
    }
    residual[at] = low;
    residual[at + size] += at < size ? high + low / PRIME : high;
  }
  residual.copyWithin(0, size).fill(0, -size);
}

/** The denominator of the fraction with a numerator of at most `numBits` that is congruent to `value`. */
function denominatorOf(value: bigint, modulus: bigint, numBits: number): bigint {
  return abs(euclid([modulus, 0n], [abs(value), 1n], numBits)[1][1]);
}

/** The solution over one denominator. */
function lift(
  { entries, digits }: Equations,
  rhs: bigint[],
  solveModulo: (rhs: number[]) => number[],
): [nums: bigint[], den: bigint] {
  const size = rhs.length;
  const random = createRandom(size);
  const weights = rhs.map((): number => Math.ceil((random() * 2 ** 25) / size));
  const rhsDigits = rhs.map(split);
  /** By place and then by equation. Its digits may exceed the base. */
  const residual = new Float64Array(digits.length + 2 * size);
  const found: Int32Array[] = [];
  const mixed: number[] = [];
  // A long right-hand side lengthens the numerators alone.
  const rhsPlaces = rhsDigits.reduce(
    (most: number, { length }: number[]): number => Math.max(most, length),
    0,
  );
  search: for (let more = 6, carry = 0; ; more = Math.ceil(more * GROWTH) + 3) {
    for (let place = found.length; place < rhsPlaces + more; place++) {
      checkClock();
      const latest = solveModulo(
        rhsDigits.map((own: number[], i: number): number => {
          if (place < own.length) residual[i] += own[place];
          return residue(residual[i]);
        }),
      );
      advance(residual, digits, latest);
      let sum = carry;
      for (let j = 0; j < size; j++) sum += weights[j] * latest[j];
      carry = carryOf(sum);
      mixed.push(residue(sum));
      found.push(new Int32Array(latest));
    }
    const denBits = (more * DIGIT_BITS) >> 1;
    const numBits = found.length * DIGIT_BITS - denBits - SPARE_BITS;
    let den = denominatorOf(join(mixed), BIG_PRIME ** BigInt(found.length), numBits);
    if (bitLength(den) > denBits) continue;

    const needed = found.slice(0, numBits / DIGIT_BITS + 4);
    const modulus = BIG_PRIME ** BigInt(needed.length);
    let nums: bigint[] = [];
    for (let j = 0; j < size; j++) {
      checkClock();
      const num = (join(needed.map((latest: Int32Array): number => latest[j])) * den) % modulus;
      // This is 1, unless a small factor of the unknown's denominator has cancelled in the mix.
      const [, [rest, missing]] = euclid(
        [modulus, 0n],
        [abs(num), num < 0n ? -1n : 1n],
        numBits + SPARE_BITS,
      );
      if (abs(missing) >> 48n) continue search;
      if (abs(missing) > 1n) {
        nums = nums.map((earlier: bigint): bigint => earlier * abs(missing));
        den *= abs(missing);
      }
      nums.push(missing < 0n ? -rest : rest);
    }
    const errors = mapInTime(rhs, (entry: bigint): bigint => entry * den);
    mapInTime(entries, ([equation, unknown, value]: Equations["entries"][0]): void => {
      errors[equation] -= value * nums[unknown];
    });
    if (!errors.some(Boolean)) return [nums, den];
  }
}

/** Factors that never form the long entries of L and U. A regular matrix seems singular if PRIME divides its determinant. */
export function liftedFactors(columns: Column<Fraction>[]): Factors<Fraction> {
  /** By column, the factor that makes it whole. */
  const scales: Fraction[] = [];
  const entries: Equations["entries"] = [];
  const { pivotRows, solve } = eliminate(
    residues,
    mapInTime(columns, (column: Column<Fraction>, j: number): Column<number> => {
      const [nums, den] = overCommon([...column.values()]);
      scales[j] = cancel(den, 1n);
      return new Map(
        [...column.keys()].map((i: number, k: number): [number, number] => {
          entries.push([i, j, nums[k]]);
          return [i, residue(Number(nums[k] % BIG_PRIME))];
        }),
      );
    }),
  );
  const byRows = toEquations(entries, columns.length);
  const byColumns = toEquations(
    entries.map(([i, j, value]) => [j, i, value]),
    columns.length,
  );
  const scaled = (vector: Fraction[]): Fraction[] =>
    vector.map((entry: Fraction, j: number): Fraction => multiply(entry, scales[j]));
  return {
    pivotRows,
    solve(rhs: Fraction[], transposed?: boolean): Fraction[] {
      const [whole, common] = overCommon(transposed ? scaled(rhs) : rhs);
      const [nums, den] = lift(transposed ? byColumns : byRows, whole, (digits: number[]): number[] =>
        solve(digits, transposed),
      );
      const answer = lowestTerms(nums, den * common);
      return transposed ? answer : scaled(answer);
    },
  };
}
