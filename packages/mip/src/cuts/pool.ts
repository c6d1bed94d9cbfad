import { divide, divideEvenly, type EditableRow, tightenCoefficients } from "../presolve/strengthen.js";
import { LpRow } from "../relaxation.js";
import { activityOf, largestSize, normOf, rowFrom } from "../rows.js";
import { sideOf, valueOn } from "../sides.js";
import type { State } from "../state.js";
import type { Row } from "../types.js";
import type { Accumulator } from "./accumulator.js";

/** A cut, and the distance by which it cuts off the point. */
export interface Candidate {
  readonly row: Row;
  readonly efficacy: number;
}

/** A term this much smaller than the largest is replaced by its bound, which keeps the relaxation stable. */
const SMALLEST_SHARE = 1e-6;
/** A term this much smaller is rounding error. */
const NOISE = 1e-13;
/** Every cut that is not whole is weakened by this share of its size, to cover rounding errors. */
const SAFETY = 1e-11;
const LEAST_VIOLATION = 1e-5;
const LEAST_EFFICACY = 1e-4;
/** Of two cuts whose normals have a higher cosine than this, a round takes only the better. */
const MOST_PARALLEL = 0.6;
/** A cut leaves the pool when it has not been violated in this many rounds. */
const POOL_AGE = 30;

/** The cuts that are known, of which each round gives the best to the relaxation. */
export class CutPool {
  /** Counts the matrix entries visited in separation. */
  work: number = 0;
  /** A cut with more entries than this is dense, and slows every later pivot. */
  readonly longest: number;
  /** How many more dense cuts the pool accepts. */
  denseLeft: number = 0;
  private readonly cuts: Map<number, LpRow> = new Map();

  constructor(private readonly state: State) {
    this.longest = 100 + 0.15 * state.lp.columns;
  }

  /** Makes terms ≤ limit safe for the relaxation. Gives undefined if it cannot, or the point is not cut off. */
  clean(terms: Accumulator, limit: number): Candidate | undefined {
    const { globalBound, domain, lp } = this.state;
    let largest = 0;
    for (let k = 0; k < terms.count; k++) largest = Math.max(largest, Math.abs(terms.value[terms.index[k]]));
    const index: number[] = [];
    const value: number[] = [];
    let upper = limit;
    for (let k = 0; k < terms.count; k++) {
      const j = terms.index[k];
      const weight = Math.abs(terms.value[j]);
      const side = sideOf(j, terms.value[j]);
      if (weight > SMALLEST_SHARE * largest && globalBound[side] < -globalBound[side ^ 1]) {
        index.push(j);
        value.push(terms.value[j]);
      } else if (globalBound[side] > -Infinity) upper -= weight * globalBound[side];
      else if (weight > NOISE * largest) return undefined;
    }
    this.work += 5 * terms.count;
    if (index.length === 0 || (index.length > this.longest && this.denseLeft <= 0)) return undefined;
    const row: EditableRow = rowFrom(index, value, -Infinity, upper);
    if (!row.value.every(Number.isInteger) || !Number.isInteger(upper)) {
      row.upper += SAFETY * (largest + Math.abs(upper));
    }
    tightenCoefficients(row, domain.integer, globalBound);
    divide(row, 2 ** Math.floor(Math.log2(largestSize(row.value))));
    const violation = activityOf(row, lp.values) - row.upper;
    if (!(violation > LEAST_VIOLATION + 1e-9 * Math.abs(row.upper))) return undefined;
    const efficacy = violation / normOf(row);
    divideEvenly(row, domain.integer, 1000);
    return efficacy > LEAST_EFFICACY ? { row, efficacy } : undefined;
  }

  offer(terms: Accumulator, limit: number): void {
    const candidate = this.clean(terms, limit);
    if (candidate !== undefined) this.add(candidate);
  }

  /** Keeps the cut, unless the pool has a parallel one that is at least as tight. */
  add({ row }: Candidate): void {
    const cut = new LpRow(row, this.state.domain.integer, true);
    // The normal's projection on a fixed irregular direction identifies it. A collision only loses a cut.
    let projection = 0;
    for (let k = 0; k < row.index.length; k++) projection += row.value[k] * Math.sin(row.index[k] + 1);
    const key = Math.round((1e9 * projection) / cut.norm);
    const twin = this.cuts.get(key);
    if (twin !== undefined && twin.upper / twin.norm <= cut.upper / cut.norm + 1e-9) return;
    this.cuts.set(key, cut);
    if (row.index.length > this.longest) this.denseLeft--;
  }

  /** Up to `most` violated cuts that are deep and point in different directions. */
  select(most: number): LpRow[] {
    const { values, columns } = this.state.lp;
    const ranked: { cut: LpRow; score: number }[] = [];
    for (const [key, cut] of this.cuts) {
      if (cut.position >= 0) continue;
      this.work += cut.index.length;
      const violation = activityOf(cut, values) - cut.upper;
      if (violation > LEAST_EFFICACY * cut.norm) ranked.push({ cut, score: this.score(cut, violation) });
      else if (++cut.age > POOL_AGE) this.cuts.delete(key);
    }
    ranked.sort((a, b) => b.score - a.score);
    const chosen: LpRow[] = [];
    const dense = new Float64Array(ranked.length > 0 ? columns : 0);
    for (const { cut } of ranked) {
      if (chosen.length >= most) break;
      for (let k = 0; k < cut.index.length; k++) dense[cut.index[k]] = cut.value[k] / cut.norm;
      if (chosen.every((other: LpRow) => activityOf(other, dense) <= MOST_PARALLEL * other.norm))
        chosen.push(cut);
      for (const j of cut.index) dense[j] = 0;
    }
    return chosen;
  }

  /** The depth of the cut among the columns that are off their bounds, with a preference for short cuts. */
  private score({ index, value }: LpRow, violation: number): number {
    const { globalBound, lp } = this.state;
    let [sum, count] = [0, 0];
    for (let k = 0; k < index.length; k++) {
      const side = sideOf(index[k], value[k]);
      if (valueOn(side, lp.values) <= globalBound[side] + 1e-6) continue;
      sum += value[k] * value[k];
      count++;
    }
    return violation / Math.sqrt(sum * count + 1e-9);
  }
}
