// Solves a square system in whole numbers by p-adic lifting, which never forms the long entries of L and U.
//
// One factorisation modulo a prime gives as many digits of the solution as are wanted (`expansion.ts`). *Rational
// reconstruction* then finds the short fraction that has those digits, by Euclid's algorithm (Wang, 1981). That is
// costly, so it is done for the mix alone, whose denominator serves every unknown. How many digits are enough is a
// guess, but no answer rests on it: each is put back into the equations before it is returned.
import type { Quotients } from "../bulk.js";
import { checkClock, forEachInTime, mapInTime } from "../clock.js";
import { abs, bitLength, euclid } from "../integers.js";
import { type Column, eliminate, type Factors } from "./elimination.js";
import { type Coefficient, Expansion, type MatrixDigits, toMatrixDigits } from "./expansion.js";
import type { Radix } from "./radix.js";
import { BIG_PRIME, DIGIT_BITS, residue, residues } from "./residues.js";

/** A fraction that is this much shorter than its digits allow is hardly there by chance. */
const SPARE_BITS = 24;
/** The places beyond those of the right-hand side, at the first look for a fraction. */
const FIRST_EXTRA_PLACES = 6;
/** Between looks they grow by this factor and this number. */
const GROWTH = 1.15;
const LEAST_GROWTH = 3;
/** A factor of a denominator can cancel in the mix, but only a small one. A longer one shows that digits are lacking. */
const MOST_CANCELLED_BITS = 48;
/** Places beyond a numerator's own, with room for its spare bits and for a factor that has cancelled. */
const MARGIN_PLACES = 4;

/** The system of the matrix, or that of its transpose. */
interface Equations {
  readonly coefficients: readonly Coefficient[];
  readonly digits: MatrixDigits;
}

/** The first fraction congruent to `value` whose numerator has at most `numBits`. Its denominator is positive. */
function reconstruct(value: bigint, modulus: bigint, numBits: number): { num: bigint; den: bigint } {
  const [, [remainder, cofactor]] = euclid([modulus, 0n], [abs(value), value < 0n ? -1n : 1n], numBits);
  return { num: cofactor < 0n ? -remainder : remainder, den: abs(cofactor) };
}

/** The fractions that the digits suggest, or undefined if they are too few. */
function toQuotients({ places, mix }: Expansion, denBits: number, radix: Radix): Quotients | undefined {
  const numBits = places.length * DIGIT_BITS - denBits - SPARE_BITS;
  let { den } = reconstruct(radix.join(mix), BIG_PRIME ** BigInt(places.length), numBits);
  if (bitLength(den) > denBits) return undefined;

  // With the denominator known, a numerator is one product, and needs only its own places.
  const needed = places.slice(0, Math.floor(numBits / DIGIT_BITS) + MARGIN_PLACES);
  const modulus = BIG_PRIME ** BigInt(needed.length);
  let nums: bigint[] = [];
  for (let j = 0; j < places[0].length; j++) {
    checkClock();
    const unknown = radix.join(needed.map((digits: Int32Array): number => digits[j]));
    const { num, den: cancelled } = reconstruct((unknown * den) % modulus, modulus, numBits + SPARE_BITS);
    if (bitLength(cancelled) > MOST_CANCELLED_BITS) return undefined;
    if (cancelled > 1n) {
      nums = nums.map((earlier: bigint): bigint => earlier * cancelled);
      den *= cancelled;
    }
    nums.push(num);
  }
  return { nums, den };
}

function satisfies({ nums, den }: Quotients, { coefficients }: Equations, rhs: readonly bigint[]): boolean {
  const errors = mapInTime(rhs, (entry: bigint): bigint => entry * den);
  forEachInTime(coefficients, ({ equation, unknown, value }: Coefficient): void => {
    errors[equation] -= value * nums[unknown];
  });
  return errors.every((error: bigint): boolean => error === 0n);
}

export class LiftedSystem {
  private readonly factors: Factors<number>;
  private readonly direct: Equations;
  private readonly transposed: Equations;

  constructor(
    columns: readonly Column<bigint>[],
    private readonly radix: Radix,
  ) {
    const direct: Coefficient[] = [];
    const transposed: Coefficient[] = [];
    const modular = mapInTime(columns, (column: Column<bigint>, j: number): Column<number> => {
      const reduced: Column<number> = new Map();
      for (const [i, value] of column) {
        direct.push({ equation: i, unknown: j, value });
        transposed.push({ equation: j, unknown: i, value });
        reduced.set(i, residue(Number(value % BIG_PRIME)));
      }
      return reduced;
    });
    this.factors = eliminate(residues, modular);
    this.direct = { coefficients: direct, digits: toMatrixDigits(direct, columns.length, radix) };
    this.transposed = { coefficients: transposed, digits: toMatrixDigits(transposed, columns.length, radix) };
  }

  /** Those of the elimination modulo the prime. A regular matrix seems singular if the prime divides its determinant. */
  get pivotRows(): number[] {
    return this.factors.pivotRows;
  }

  /** Only for a matrix in which every column has a pivot. */
  solve(rhs: readonly bigint[], isTransposed: boolean): Quotients {
    const { factors, radix } = this;
    const equations = isTransposed ? this.transposed : this.direct;
    const rhsDigits = mapInTime(rhs, (entry: bigint): number[] => radix.split(entry));
    const solveModulo = (residual: number[]): number[] => factors.solve(residual, isTransposed);
    const expansion = new Expansion(equations.digits, rhsDigits, solveModulo);
    // A long right-hand side lengthens the numerators alone. They share the extra places with the denominator.
    const rhsPlaces = rhsDigits.reduce(
      (most: number, { length }: number[]): number => Math.max(most, length),
      0,
    );
    for (let extra = FIRST_EXTRA_PLACES; ; extra = Math.ceil(extra * GROWTH) + LEAST_GROWTH) {
      expansion.extendTo(rhsPlaces + extra);
      const candidate = toQuotients(expansion, Math.floor((extra * DIGIT_BITS) / 2), radix);
      if (candidate && satisfies(candidate, equations, rhs)) return candidate;
    }
  }
}
