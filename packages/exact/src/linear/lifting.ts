// Turns the p-adic digits of a solution into fractions. One random mix of the unknowns shows when there are
// enough digits and gives the common denominator; each numerator then costs one product. An answer is returned
// only after it has been put back into the equations.
import { checkClock } from "../clock.js";
import { abs, bitLength } from "../integers/bits.js";
import { reduceTracking } from "../integers/euclid.js";
import { Radix } from "../integers/radix.js";
import { Expansion, type Layer, splitIntoLayers } from "./expansion.js";
import type { IntegerMatrix } from "./integer-matrix.js";
import { nearestQuotient, PRIMES } from "./modular.js";
import { eliminateModulo, ModularLu } from "./modular-lu.js";
import type { Ratio } from "./ratio.js";

/** A vector over one denominator. */
export interface SharedRatios {
  readonly nums: bigint[];
  readonly den: bigint;
}

const DIGIT_BITS = 27;
/** A fraction that is this much shorter than its digits allow is hardly there by chance. */
const SPARE_BITS = 24;
/** The digits grow by this factor between looks for a fraction. */
const GROWTH = 1.15;

/** The fraction congruent to `value` with parts of at most the given lengths, if there is one. */
function reconstruct(value: bigint, modulus: bigint, numBits: number, denBits: number): Ratio | undefined {
  const { b, transform } = reduceTracking(modulus, value < 0n ? value + modulus : value, numBits);
  const den = abs(transform[3]);
  return bitLength(den) > denBits ? undefined : { num: transform[3] < 0n ? -b : b, den };
}

/** A regular square system in whole numbers. */
export class LiftedSystem {
  private readonly radix: Radix;
  private readonly layers: Layer[];
  private seed = 1;

  private constructor(
    private readonly matrix: IntegerMatrix,
    private readonly lu: ModularLu,
  ) {
    this.radix = new Radix(lu.prime);
    this.layers = splitIntoLayers(matrix, this.radix);
  }

  /** Undefined if the matrix is singular modulo each of the primes. */
  static factor(matrix: IntegerMatrix): LiftedSystem | undefined {
    for (const prime of PRIMES) {
      const steps = eliminateModulo(matrix, prime);
      if (steps.length === matrix.columns) return new LiftedSystem(matrix, new ModularLu(steps, prime));
    }
    return undefined;
  }

  solve(rhs: bigint[], transposed: boolean): SharedRatios {
    const rhsDigits = rhs.map((entry: bigint): number[] => this.radix.split(entry));
    const rhsPlaces = rhsDigits.reduce((most: number, { length }: number[]) => Math.max(most, length), 0);
    const expansion = new Expansion(this.lu, this.layers, rhsDigits, transposed);
    // A long right-hand side lengthens the numerators alone.
    for (let more = 6; ; more = Math.ceil(more * GROWTH) + 3) {
      const places = rhsPlaces + more;
      expansion.extendTo(places);
      const denBits = (more * DIGIT_BITS) >> 1;
      const numBits = places * DIGIT_BITS - denBits - SPARE_BITS;
      const mix = reconstruct(this.mix(expansion, places), this.power(places), numBits, denBits);
      const answer = mix && this.numerators(expansion, mix);
      if (answer !== undefined && this.holds(answer, rhs, transposed)) return answer;
    }
  }

  private power(places: number): bigint {
    return BigInt(this.lu.prime) ** BigInt(places);
  }

  /** A random combination of the unknowns, modulo p^places. */
  private mix({ digits }: Expansion, places: number): bigint {
    const { prime } = this.lu;
    const size = this.matrix.columns;
    const weights = new Int32Array(size);
    const largest = Math.min(4096, Math.floor(2 ** 25 / size));
    for (let i = 0; i < size; i++) {
      this.seed = (this.seed * 48271) % 0x7fffffff;
      weights[i] = 1 + (this.seed % largest);
    }
    const mixed = new Int32Array(places);
    for (let place = 0, carry = 0; place < places; place++) {
      const unknowns = digits[place];
      let sum = carry;
      for (let i = 0; i < size; i++) sum += weights[i] * unknowns[i];
      carry = nearestQuotient(sum, 1 / prime);
      mixed[place] = sum - carry * prime;
    }
    return this.radix.join(mixed, 0, places);
  }

  /** Every unknown over the mix's denominator, widened by any small factors that cancelled in the mix. */
  private numerators(expansion: Expansion, mix: Ratio): SharedRatios | undefined {
    const numBits = bitLength(abs(mix.num)) + 2 * SPARE_BITS;
    const places = Math.ceil((numBits + 2 * SPARE_BITS) / DIGIT_BITS);
    expansion.extendTo(places);
    const modulus = this.power(places);
    const bound = 1n << BigInt(numBits);
    const own = new Int32Array(places);
    let nums: bigint[] = [];
    let { den } = mix;
    for (let i = 0; i < this.matrix.columns; i++) {
      checkClock();
      for (let place = 0; place < places; place++) own[place] = expansion.digits[place][i];
      let num = (this.radix.join(own, 0, places) * den) % modulus;
      if (abs(num) >= bound) num += num < 0n ? modulus : -modulus;
      if (abs(num) >= bound) {
        const rest = reconstruct(num, modulus, numBits, SPARE_BITS);
        if (rest === undefined) return undefined;
        nums = nums.map((earlier: bigint): bigint => earlier * rest.den);
        den *= rest.den;
        num = rest.num;
      }
      nums.push(num);
    }
    return { nums, den };
  }

  private holds({ nums, den }: SharedRatios, rhs: bigint[], transposed: boolean): boolean {
    const { columns, start, index, value } = this.matrix;
    const sums = new Array<bigint>(columns).fill(0n);
    for (let j = 0; j < columns; j++) {
      checkClock();
      for (let k = start[j]; k < start[j + 1]; k++) {
        if (transposed) sums[j] += value[k] * nums[index[k]];
        else sums[index[k]] += value[k] * nums[j];
      }
    }
    return sums.every((sum: bigint, i: number): boolean => {
      checkClock();
      return sum === rhs[i] * den;
    });
  }
}
