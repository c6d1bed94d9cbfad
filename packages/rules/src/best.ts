import type { ReadonlyVector } from "@pivotkit/core";
import type { Arithmetic } from "@pivotkit/model";

/** Scores that agree to this relative precision are tied, so that rounding does not decide what paper would not. */
const TIED = 1e-12;

/** The first of the candidates with the highest score. */
export function firstBest(candidates: Int32Array, scoreOf: (candidate: number) => number): number {
  let best = candidates[0];
  let toBeat = -1;
  for (const candidate of candidates) {
    const score = scoreOf(candidate);
    if (score > toBeat) {
      best = candidate;
      toBeat = score * (1 + TIED);
    }
  }
  return best;
}

/** The same in fractions, where only equal scores are tied. */
export function firstBestExactly<N>(
  { compare }: Arithmetic<N>,
  candidates: Int32Array,
  scoreOf: (candidate: number) => N,
): number {
  let best = candidates[0];
  let toBeat: N | undefined;
  for (const candidate of candidates) {
    const score = scoreOf(candidate);
    if (toBeat === undefined || compare(score, toBeat) > 0) {
      best = candidate;
      toBeat = score;
    }
  }
  return best;
}

/** The candidate with the largest squared score over its weight. */
export function bestWeighted({ count, index, value }: ReadonlyVector, weights: Float64Array): number {
  let best = index[0];
  let merit = 0;
  for (let k = 0; k < count; k++) {
    const candidate = index[k];
    const square = value[candidate] * value[candidate];
    if (square > merit * weights[candidate]) {
      merit = square / weights[candidate];
      best = candidate;
    }
  }
  return best;
}

export function squaredLength({ count, index, value }: ReadonlyVector): number {
  let sum = 0;
  for (let k = 0; k < count; k++) sum += value[index[k]] * value[index[k]];
  return sum;
}
