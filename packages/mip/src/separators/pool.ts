// The cuts that are known, of which each round gives the best to the relaxation. A cut's depth is the distance by which
// it cuts off the relaxation's point.
import { addUp, Sum } from "@pivotkit/numerics";
import type { Domain } from "../domain/domain.js";
import { rangeOf, sideOf } from "../domain/sides.js";
import { ranked, scaleOf } from "../numbers.js";
import type { Account } from "../plugins/ledger.js";
import { activityOf, mapTerms, normOf } from "../rows.js";
import type { Line, Row } from "../types.js";
import { Directions } from "./directions.js";
import type { RoundedRow } from "./split.js";
import { strengthen } from "./strengthen.js";

/** A term this much smaller than the largest is replaced by its bound, which keeps the relaxation stable. */
const SMALLEST_SHARE = 1e-6;
const LEAST_DEPTH = 1e-4;
/** A violation below this share of a cut's bound is more than the simplex method can see. */
const UNSEEN_SHARE = 1e-9;
/** Of two cuts whose normals have a higher cosine than this, a round takes only the better. */
const MOST_PARALLEL = 0.6;
/** A cut leaves the pool when it has not been violated in this many rounds. */
const POOL_AGE = 30;

/** Σ value·x ≤ upper. */
export class Cut implements Row {
  readonly index: readonly number[];
  readonly value: readonly number[];
  readonly lower: number = -Infinity;
  readonly upper: number;
  readonly norm: number;
  /** In how many rounds it has not been violated. */
  age = 0;
  /** As its separator gave it, for a search that must prove it. */
  offered: RoundedRow | undefined;

  constructor(
    row: Row,
    /** Of the separator that found it. */
    readonly account: Account,
  ) {
    this.index = row.index;
    this.value = row.value;
    this.upper = row.upper;
    this.norm = normOf(row);
  }

  depthAt(values: Float64Array): number {
    return (activityOf(this, values) - this.upper - UNSEEN_SHARE * Math.abs(this.upper)) / this.norm;
  }
}

/** For a search that proves its cuts: the proved cut to use in the place of this one, if there is one. */
export type Vouch = (cut: Cut) => Cut | undefined;

export class Pool {
  /** How many more dense cuts the pool accepts. */
  denseLeft = 0;
  private readonly cuts = new Set<Cut>();
  /** A cut with more entries than this is dense, and slows every later pivot. */
  private readonly longest: number;
  private readonly limit = new Sum();

  /** `values` is the point to cut off. */
  constructor(
    private readonly domain: Domain,
    private readonly values: Float64Array,
    private readonly vouch?: Vouch,
  ) {
    this.longest = 100 + 0.15 * values.length;
  }

  /** Makes line ≤ upper fit for the relaxation and keeps it. False if it cannot, or the point is not cut off. */
  offer(line: Line, upper: number, account: Account): boolean {
    const { domain } = this;
    domain.control.work += 5 * line.index.length;
    const row = this.withoutSmallTerms(line, upper);
    if (row.upper === Infinity || row.index.length === 0) return false;
    if (row.index.length > this.longest && this.denseLeft-- <= 0) return false;
    const cut = new Cut(this.vouch ? row : strengthen(row, domain.integer, domain.rootBound), account);
    if (this.vouch) cut.offered = { ...line, lower: -Infinity, upper };
    if (!(cut.depthAt(this.values) > LEAST_DEPTH)) return false;
    domain.sink?.({ kind: "cut", row: cut, reason: { kind: "plugin", name: account.name } });
    this.cuts.add(cut);
    return true;
  }

  /** Up to `most` violated cuts of at most `longest` entries that are deep and short, and point in different directions. */
  select(most: number, longest: number): Cut[] {
    const { domain, values, cuts } = this;
    const scores = new Map<Cut, number>();
    for (const cut of cuts) {
      const depth = cut.depthAt(values);
      domain.control.work += cut.index.length;
      if (depth > LEAST_DEPTH && cut.index.length <= longest)
        scores.set(cut, depth / cut.index.length ** 0.25);
      else if (++cut.age > POOL_AGE) cuts.delete(cut);
    }
    const chosen: Cut[] = [];
    const directions = new Directions(values.length);
    for (const cut of ranked([...scores.keys()], (each: Cut): number => scores.get(each) as number)) {
      if (chosen.length >= most) break;
      if (directions.highestCosine(cut, cut.norm) > MOST_PARALLEL) continue;
      for (const taken of this.vouchedFor(cut)) {
        chosen.push(taken);
        directions.add(taken, taken.norm);
      }
    }
    return chosen;
  }

  /** The cut itself, or what a search that proves its cuts puts in its place: another, or none. */
  private vouchedFor(cut: Cut): Cut[] {
    const proved = this.vouch ? this.vouch(cut) : cut;
    if (proved === cut) return [cut];
    this.cuts.delete(cut);
    if (!proved || !(proved.depthAt(this.values) > LEAST_DEPTH)) return [];
    this.cuts.add(proved);
    return [proved];
  }

  /** Scales the cut by a power of two, and pays by its bound for each term that is fixed or small. */
  private withoutSmallTerms({ index, value }: Line, upper: number): Row {
    const { rootBound } = this.domain;
    const scale = scaleOf(value);
    const limit = this.limit.clear().add(upper / scale);
    const row = mapTerms(
      { index, value, lower: -Infinity, upper },
      (coefficient: number, j: number): number => {
        const weight = Math.abs(coefficient) / scale;
        const side = sideOf(j, coefficient);
        if (weight > SMALLEST_SHARE && rangeOf(side, rootBound) > 0) return coefficient / scale;
        if (weight > 0) limit.addProduct(-weight, rootBound[side]);
        return 0;
      },
    );
    row.upper = addUp(limit.upper, limit.inputError);
    return row;
  }
}
