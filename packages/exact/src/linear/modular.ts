/** The largest primes below 2²⁷. The product of a digit and a residue nearest zero is exact in a double. */
export const PRIMES: readonly number[] = [134217689, 134217649, 134217617];

/** Adding and then subtracting this rounds to a whole number, far quicker than `Math.round`. */
const ROUNDER = 6755399441055744;

/** The whole number nearest value / prime, given 1 / prime. */
export function nearestQuotient(value: number, reciprocal: number): number {
  return value * reciprocal + ROUNDER - ROUNDER;
}

/** The residue nearest zero. */
export function residue(value: number, prime: number, reciprocal: number): number {
  return value - prime * (value * reciprocal + ROUNDER - ROUNDER);
}

export function modularInverse(value: number, prime: number): number {
  let [a, b, factorA, factorB] = [prime, (value + prime) % prime, 0, 1];
  while (b !== 0) {
    const quotient = Math.floor(a / b);
    [a, b, factorA, factorB] = [b, a - quotient * b, factorB, factorA - quotient * factorB];
  }
  return residue(factorA, prime, 1 / prime);
}
