import { signOf, valueOn } from "../sides.js";
import type { State } from "../state.js";
import { Accumulator } from "./accumulator.js";
import type { Implications } from "./implications.js";
import type { CutPool } from "./pool.js";

const MOST_LITERALS = 500;
const LEAST_VIOLATION = 0.02;
const MOST_EXTENSIONS = 100;

/** Adds literals that the point leaves at zero, while each excludes all the members. */
function extend(clique: number[], implications: Implications, pool: CutPool): void {
  let candidates = [...(implications.excludedBy(clique[0]) ?? [])];
  const largest = clique.length + MOST_EXTENSIONS;
  for (let k = 1; candidates.length > 0 && k < largest; k++) {
    if (k === clique.length) clique.push(candidates.pop() as number);
    const excluded = new Set(implications.excludedBy(clique[k]));
    pool.work += 10 * excluded.size;
    candidates = candidates.filter((literal: number): boolean => excluded.has(literal));
  }
}

/** Grows, from each fractional literal, a set of which at most one can hold. */
export function separateCliques(
  state: State,
  implications: Implications,
  pool: CutPool,
  literals: number[],
): void {
  const { globalBound, lp } = state;
  const weight = (literal: number): number => valueOn(literal, lp.values) - globalBound[literal];
  const ranked = literals.toSorted((a: number, b: number) => weight(b) - weight(a)).slice(0, MOST_LITERALS);
  const size = ranked.length;
  const rank = new Int32Array(globalBound.length).fill(-1);
  for (let a = 0; a < size; a++) rank[ranked[a]] = a;
  const conflict = new Uint8Array(size * size);
  for (let a = 0; a < size; a++) {
    for (const other of implications.excludedBy(ranked[a]) ?? []) {
      if (rank[other] >= 0) conflict[a * size + rank[other]] = conflict[rank[other] * size + a] = 1;
    }
  }
  const covered = new Uint8Array(size);
  const terms = new Accumulator(lp.columns);
  pool.work += size * size;
  for (let first = 0; first < size; first++) {
    if (covered[first]) continue;
    state.control.poll();
    const members = [first];
    for (let a = 0; a < size; a++) {
      if (conflict[first * size + a] && members.every((b: number) => conflict[a * size + b])) members.push(a);
    }
    const clique = members.map((a: number): number => ranked[a]);
    if (clique.reduce((sum: number, literal: number) => sum + weight(literal), 0) < 1 + LEAST_VIOLATION)
      continue;
    for (const a of members) covered[a] = 1;
    extend(clique, implications, pool);
    terms.clear();
    let limit = 1;
    for (const literal of clique) {
      // A column that has been fixed since it was probed no longer stands for this literal.
      if (globalBound[literal] + globalBound[literal ^ 1] !== -1) continue;
      terms.add(literal >> 1, signOf(literal));
      limit += globalBound[literal];
    }
    pool.offer(terms, limit);
  }
}

/** Offers the variable bounds that the point breaks. */
export function separateImpliedBounds({ lp }: State, implications: Implications, pool: CutPool): void {
  const terms = new Accumulator(lp.columns);
  for (let side = 0; side < 2 * lp.columns; side++) {
    for (const { column, slope, constant } of implications.variableBounds[side]) {
      if (valueOn(side, lp.values) >= constant + slope * lp.values[column] - 1e-4) continue;
      terms.clear();
      terms.add(side >> 1, -signOf(side));
      terms.add(column, slope);
      pool.offer(terms, -constant);
    }
  }
}
