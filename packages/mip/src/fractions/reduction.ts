// Lattice basis reduction (Lenstra, Lenstra and Lovász, 1982), in the integral form of de Weger: with a whole Gram matrix
// every division is exact, so the numbers stay short. See Cohen, "A Course in Computational Algebraic Number Theory",
// section 2.6.3.
import { sequence } from "@pivotkit/model";
import type { SearchNumbers } from "../numbers.js";

/** A basis of the whole points: x = Σ z[k]·vectors[k] is whole just when each z[k] = coordinates[k]·x is. */
export interface LatticeBasis<N> {
  readonly vectors: N[][];
  readonly coordinates: N[][];
}

/**
 * A basis whose vectors are short and nearly orthogonal, the shortest first, where uᵀ·gram·u is the square of u's length.
 * The matrix must be whole and positive definite. `poll` is called at each step.
 */
export function reduceBasis<N>(
  numbers: SearchNumbers<N>,
  gram: readonly N[][],
  poll: () => void,
): LatticeBasis<N> {
  const { add, subtract, multiply, divide, negate, compare, sign, round, fromNumber, zero, one } = numbers;
  const size = gram.length;
  const identity = (): N[][] =>
    sequence(size, (k: number): N[] => sequence(size, (j: number): N => (j === k ? one : zero)));
  const vectors = identity();
  const coordinates = identity();
  /** minors[k] is the Gram determinant of the first k vectors. */
  const minors: N[] = [one];
  /** weights[k][j] / minors[j + 1] is the Gram–Schmidt coefficient of vector k along vector j. */
  const weights: N[][] = sequence(size, (): N[] => []);

  for (let k = 0; k < size; k++) {
    poll();
    for (let j = 0; j <= k; j++) {
      let entry = gram[k][j];
      for (let i = 0; i < j; i++) {
        entry = divide(
          subtract(multiply(minors[i + 1], entry), multiply(weights[k][i], weights[j][i])),
          minors[i],
        );
      }
      if (j < k) weights[k][j] = entry;
      else minors[k + 1] = entry;
    }
  }

  const addMultiple = (target: N[], factor: N, source: readonly N[]): void => {
    for (let i = 0; i < source.length; i++) target[i] = add(target[i], multiply(factor, source[i]));
  };

  /** Shortens vector k by a whole multiple of vector j. */
  const shorten = (k: number, j: number): void => {
    const multiple = round(divide(weights[k][j], minors[j + 1]));
    if (sign(multiple) === 0) return;
    addMultiple(vectors[k], negate(multiple), vectors[j]);
    addMultiple(coordinates[j], multiple, coordinates[k]);
    addMultiple(weights[k], negate(multiple), [...weights[j], minors[j + 1]]);
  };

  /** Exchanges vectors k − 1 and k, which makes `minor` the determinant of the first k. */
  const exchange = (k: number, minor: N): void => {
    const weight = weights[k][k - 1];
    for (const list of [vectors, coordinates]) [list[k - 1], list[k]] = [list[k], list[k - 1]];
    [weights[k - 1], weights[k]] = [weights[k].slice(0, -1), [...weights[k - 1], weight]];
    for (const later of weights.slice(k + 1)) {
      const old = later[k];
      later[k] = divide(subtract(multiply(minors[k + 1], later[k - 1]), multiply(weight, old)), minors[k]);
      later[k - 1] = divide(add(multiply(minor, old), multiply(weight, later[k])), minors[k + 1]);
    }
    minors[k] = minor;
  };

  for (let k = 1; k < size; ) {
    poll();
    shorten(k, k - 1);
    const weight = weights[k][k - 1];
    const minor = divide(add(multiply(minors[k - 1], minors[k + 1]), multiply(weight, weight)), minors[k]);
    // Lovász's condition: an exchange must shrink the determinant to under three quarters.
    if (compare(multiply(fromNumber(4), minor), multiply(fromNumber(3), minors[k])) < 0) {
      exchange(k, minor);
      k = Math.max(1, k - 1);
    } else {
      for (let j = k - 2; j >= 0; j--) shorten(k, j);
      k++;
    }
  }
  return { vectors, coordinates };
}
