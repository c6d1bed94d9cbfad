// An inverse as a product of elementary matrices, or *etas* (Dantzig and Orchard-Hays, 1954). The factors L and U and
// the changes of basis all take this form. Applying them forward is FTRAN, and applying their transposes backward is BTRAN.
import { invert, isZero, multiply, subtractProduct } from "../arithmetic.js";
import { checkClock } from "../clock.js";
import { type Fraction, ONE, ZERO } from "../fraction.js";

/** The inverse of the identity with one column replaced: `index` and `value` are that column but for its pivot. */
export interface Eta<T> {
  readonly pivot: number;
  readonly inversePivot: T;
  readonly index: number[];
  readonly value: T[];
}

/** The arithmetic of an elimination. Each field has its own loops, since shared ones would be several times slower. */
export interface Field<T> {
  /** Every operation that gives zero gives this very value. */
  readonly zero: T;
  readonly one: T;
  invert(a: T): T;
  multiply(a: T, b: T): T;
  /** a − b·c. */
  subtractProduct(a: T, b: T, c: T): T;
  /** Overwrites `vector` with the product of the etas and itself, the first eta being applied first. */
  forward(etas: Eta<T>[], vector: T[]): T[];
  /** The same with the transpose of their product. */
  backward(etas: Eta<T>[], vector: T[]): T[];
}

export function toEta<T>(pivot: number, inversePivot: T, others: Map<number, T>): Eta<T> {
  return { pivot, inversePivot, index: [...others.keys()], value: [...others.values()] };
}

export function forward(etas: Eta<Fraction>[], vector: Fraction[]): Fraction[] {
  for (const { pivot, inversePivot, index, value } of etas) {
    if (isZero(vector[pivot])) continue;
    checkClock();
    const factor = multiply(vector[pivot], inversePivot);
    for (let k = 0; k < index.length; k++)
      vector[index[k]] = subtractProduct(vector[index[k]], factor, value[k]);
    vector[pivot] = factor;
  }
  return vector;
}

export function backward(etas: Eta<Fraction>[], vector: Fraction[]): Fraction[] {
  for (let step = etas.length - 1; step >= 0; step--) {
    const { pivot, inversePivot, index, value } = etas[step];
    let sum = vector[pivot];
    for (let k = 0; k < index.length; k++) sum = subtractProduct(sum, vector[index[k]], value[k]);
    if (!isZero(sum)) checkClock();
    vector[pivot] = multiply(sum, inversePivot);
  }
  return vector;
}

export const rationals: Field<Fraction> = {
  zero: ZERO,
  one: ONE,
  invert,
  multiply,
  subtractProduct,
  forward,
  backward,
};
