import type { Memory } from "./memory.js";

/** The variables that may enter, or the positions that may leave, as a sparse vector of positive scores. */
export interface Candidates {
  count: number;
  readonly index: Int32Array;
  readonly value: Float64Array;
  /** Where each candidate stands in `index`. */
  readonly slot: Int32Array;
}

/** The candidates of both methods. Each list is also what makes the basis infeasible for the other method. */
export interface CandidateLists {
  /** By variable: how fast it improves the objective. The primal method chooses among these. */
  readonly gains: Candidates;
  /** By position: how far its variable is out of bounds. The dual method chooses among these. */
  readonly violations: Candidates;
  /** The method for which the basis is feasible and the list up to date, and is kept so by each pivot. */
  tracking: "primal" | "dual" | undefined;
}

export function createCandidates<N>(memory: Memory<N>, size: number): Candidates {
  return { count: 0, index: memory.integers(size), value: memory.doubles(size), slot: memory.integers(size) };
}

/** Makes the item a candidate if its score is above the tolerance, and otherwise takes it out. */
export function rate(candidates: Candidates, item: number, score: number, tolerance: number): void {
  const { index, value, slot } = candidates;
  if (score > tolerance) {
    if (value[item] === 0) {
      slot[item] = candidates.count;
      index[candidates.count++] = item;
    }
    value[item] = score;
  } else if (value[item] !== 0) {
    value[item] = 0;
    const last = index[--candidates.count];
    index[slot[item]] = last;
    slot[last] = slot[item];
  }
}
