import type { Factorization } from "./backend.js";

/**
 * Gives a factorisation its `save` and `restore`. They are not enumerable, so a spread copy, which may well add state
 * of its own, does not claim that they cover it. `save` returns the function that puts the state back.
 */
export function withSaving(factorization: Factorization, save: () => () => void): Factorization {
  return Object.defineProperties(factorization, {
    save: { value: save, writable: true },
    restore: { value: (putBack: () => void): void => putBack(), writable: true },
  });
}
