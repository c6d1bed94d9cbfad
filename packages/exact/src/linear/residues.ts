// Arithmetic modulo a prime, in doubles. A *residue* is kept as the member of its class that is nearest zero.
import { euclid } from "../integers.js";
import type { Eta, Field } from "./etas.js";

/** The largest prime below 2²⁷. The product of two residues nearest zero is exact in a double. */
export const PRIME = 134217689;
const RECIPROCAL = 1 / 134217689;
export const BIG_PRIME = 134217689n;
/** The bits that one digit in base PRIME holds, very nearly. */
export const DIGIT_BITS = 27;

/** 1.5 · 2⁵², at which doubles are 1 apart. Adding and then subtracting this rounds to a whole number, far quicker than `Math.round`. */
const ROUNDER = 6755399441055744;

/** The whole number nearest value / PRIME. */
export function carryOf(value: number): number {
  return value * RECIPROCAL + ROUNDER - ROUNDER;
}

/** The residue nearest zero. */
export function residue(value: number): number {
  return (value - PRIME * carryOf(value)) | 0;
}

/** Euclid's algorithm ends at the remainder 1, whose cofactor is the inverse. */
function invert(a: number): number {
  const [, [, cofactor]] = euclid([BIG_PRIME, 0n], [BigInt((a + PRIME) % PRIME), 1n], 1);
  return Number(cofactor);
}

export const residues: Field<number> = {
  zero: 0,
  one: 1,
  invert,
  multiply: (a: number, b: number): number => residue(a * b),
  subtractProduct: (a: number, b: number, c: number): number => residue(a - b * c),
  forward(etas: Eta<number>[], vector: number[]): number[] {
    for (const { pivot, inversePivot, index, value } of etas) {
      if (vector[pivot] === 0) continue;
      const factor = residue(vector[pivot] * inversePivot);
      for (let k = 0; k < index.length; k++) vector[index[k]] = residue(vector[index[k]] - factor * value[k]);
      vector[pivot] = factor;
    }
    return vector;
  },
  backward(etas: Eta<number>[], vector: number[]): number[] {
    for (let step = etas.length - 1; step >= 0; step--) {
      const { pivot, inversePivot, index, value } = etas[step];
      let sum = vector[pivot];
      for (let k = 0; k < index.length; k++) sum -= residue(vector[index[k]] * value[k]);
      vector[pivot] = residue(residue(sum) * inversePivot);
    }
    return vector;
  },
};
