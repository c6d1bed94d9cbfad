// The p-adic expansion of the solution of A·x = b, in whole numbers (Dixon, "Exact solution of linear equations
// using p-adic expansions", 1982). A *place* is a position of a digit in base p. The digits at the next place solve
// A·d ≡ r modulo p, where the *residual* r starts as b and then becomes (r − A·d) / p. Keeping A and r as digits too
// lets all of that work be done in doubles.
import { createRandom } from "@pivotkit/core";
import { checkClock, forEachInTime } from "../clock.js";
import type { Radix } from "./radix.js";
import { carryOf, PRIME, residue } from "./residues.js";

/** A nonzero coefficient of a system in whole numbers. */
export interface Coefficient {
  readonly equation: number;
  readonly unknown: number;
  readonly value: bigint;
}

/** At index place · size + equation, that equation's unknowns, each followed by its coefficient's digit at that place. */
export type MatrixDigits = readonly (readonly number[])[];

/** The weights of the mix sum to about this. With digits of at most 2²⁶, their sum of products is exact in a double. */
const TOTAL_WEIGHT = 2 ** 25;

export function toMatrixDigits(
  coefficients: readonly Coefficient[],
  size: number,
  radix: Radix,
): MatrixDigits {
  const digits: number[][] = [];
  forEachInTime(coefficients, ({ equation, unknown, value }: Coefficient): void => {
    for (const [place, digit] of radix.split(value).entries()) {
      const at = place * size + equation;
      while (digits.length <= at) digits.push([]);
      digits[at].push(unknown, digit);
    }
  });
  return digits;
}

/** Replaces the residual r by (r − A·digits) / PRIME. */
function advance(residual: Float64Array, matrix: MatrixDigits, digits: readonly number[]): void {
  const size = digits.length;
  for (let at = 0; at < matrix.length; at++) {
    const pairs = matrix[at];
    let low = residual[at];
    let high = 0;
    for (let k = 0; k < pairs.length; k += 2) {
      // Each product is split in two digits at once, so that no sum outgrows a double.
      const product = digits[pairs[k]] * pairs[k + 1];
      const carry = carryOf(product);
      low -= product - carry * PRIME;
      high -= carry;
    }
    // The lowest place is now a multiple of PRIME, and passes whole into the next.
    if (at < size) high += low / PRIME;
    residual[at] = low;
    residual[at + size] += high;
  }
  residual.copyWithin(0, size);
  residual.fill(0, -size);
}

export class Expansion {
  /** By place and then by unknown, the digits found so far. */
  readonly places: Int32Array[] = [];
  /** The digits of the *mix*, a sum of the unknowns with random weights. It has nearly all of their denominators. */
  readonly mix: number[] = [];
  private mixCarry: number = 0;
  private readonly weights: number[];
  /** Laid out like the matrix. Its digits may exceed the base, and those of b are added as their turn comes. */
  private readonly residual: Float64Array;

  constructor(
    private readonly matrix: MatrixDigits,
    private readonly rhsDigits: readonly (readonly number[])[],
    private readonly solveModulo: (rhs: number[]) => number[],
  ) {
    const size = rhsDigits.length;
    const random = createRandom(size);
    this.weights = rhsDigits.map((): number => Math.ceil((random() * TOTAL_WEIGHT) / size));
    this.residual = new Float64Array(matrix.length + 2 * size);
  }

  extendTo(length: number): void {
    while (this.places.length < length) {
      checkClock();
      const digits = this.solveModulo(this.takeLowestPlace());
      advance(this.residual, this.matrix, digits);
      this.places.push(new Int32Array(digits));
      this.extendMix(digits);
    }
  }

  /** Adds the next digits of b to the residual, and gives that modulo the prime. */
  private takeLowestPlace(): number[] {
    const { residual } = this;
    const place = this.places.length;
    return this.rhsDigits.map((digits: readonly number[], equation: number): number => {
      if (place < digits.length) residual[equation] += digits[place];
      return residue(residual[equation]);
    });
  }

  private extendMix(digits: readonly number[]): void {
    let sum = this.mixCarry;
    for (let j = 0; j < digits.length; j++) sum += this.weights[j] * digits[j];
    this.mixCarry = carryOf(sum);
    this.mix.push(residue(sum));
  }
}
