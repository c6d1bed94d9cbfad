import { sideOf, signOf, valueOn } from "../sides.js";
import type { State } from "../state.js";
import { Accumulator } from "./accumulator.js";
import { coverKnapsack } from "./cover.js";
import type { Implications, VariableBound } from "./implications.js";
import { Knapsack, type KnapsackCut } from "./knapsack.js";
import { roundKnapsack } from "./mir.js";
import type { Candidate, CutPool } from "./pool.js";

/** Distances that differ by less than this are a tie. */
const TIE = 1e-7;
/** A sum whose constants are larger than this has lost too many digits to be rounded. */
const LARGEST_CONSTANT = 1e9;

/**
 * Turns sums of rows into cuts, for one point. Variables are the columns, then the rows' activities. A sum is
 * restated as a knapsack by measuring each variable from its nearest bound, which may depend on an integer.
 */
export class Rounder {
  /** The equation to round: a sum of rows, each less its activity variable. */
  readonly sum: Accumulator;
  /** By side, how far the point lies from the nearest bound. */
  readonly distance: Float64Array;
  private readonly bound: Float64Array;
  private readonly variableBound: (VariableBound | undefined)[];
  private readonly integer: Uint8Array;
  private readonly terms: Accumulator;
  private readonly knapsack: Knapsack;
  private readonly cut: KnapsackCut;

  constructor(
    private readonly state: State,
    implications: Implications,
    readonly pool: CutPool,
  ) {
    const { values, rows, columns } = state.lp;
    const { length } = values;
    this.sum = new Accumulator(length);
    this.terms = new Accumulator(length);
    this.knapsack = new Knapsack(length);
    this.cut = { weight: new Float64Array(length), slackFactor: 0, capacity: 0 };
    this.integer = new Uint8Array(length);
    this.integer.set(state.domain.integer);
    this.bound = new Float64Array(2 * length);
    this.bound.set(state.globalBound);
    for (let i = 0; i < rows.length; i++) {
      this.integer[columns + i] = rows[i].whole ? 1 : 0;
      this.bound[2 * (columns + i)] = rows[i].lower;
      this.bound[2 * (columns + i) + 1] = -rows[i].upper;
    }
    this.distance = this.bound.map((low: number, side: number) => Math.max(0, valueOn(side, values) - low));
    this.variableBound = new Array(2 * length).fill(undefined);
    for (let side = 0; side < 2 * columns; side++) {
      if (!this.integer[side >> 1]) this.chooseBound(side, implications.variableBounds[side]);
    }
  }

  addRow(row: number, multiplier: number): void {
    const { rows, columns } = this.state.lp;
    this.sum.addRow(rows[row], multiplier);
    this.sum.add(columns + row, -multiplier);
    this.pool.work += rows[row].index.length;
  }

  /** Offers the pool the best cut for sign·sum ≤ 0. True if there is one. */
  round(sign: number, mir: boolean, cover: boolean): boolean {
    const { knapsack, cut } = this;
    this.pool.work += 10 * this.sum.count;
    if (!this.restate(sign)) return false;
    const rounded = mir && roundKnapsack(knapsack, cut) ? this.inColumns() : undefined;
    const covered = cover && coverKnapsack(knapsack, cut) ? this.inColumns() : undefined;
    const best = (covered?.efficacy ?? 0) >= (rounded?.efficacy ?? 0) ? covered : rounded;
    if (best !== undefined) this.pool.add(best);
    return best !== undefined;
  }

  /** Takes the nearest variable bound, unless the plain bound is nearer still. */
  private chooseBound(side: number, bounds: readonly VariableBound[]): void {
    const { values } = this.state.lp;
    for (const candidate of bounds) {
      const { column, slope, constant } = candidate;
      if (this.bound[2 * column] === -this.bound[2 * column + 1]) continue;
      const distance = Math.max(0, valueOn(side, values) - constant - slope * values[column]);
      if (distance > this.distance[side] + (this.variableBound[side] ? -TIE : TIE)) continue;
      this.distance[side] = distance;
      this.variableBound[side] = candidate;
    }
  }

  /** The side to measure a continuous term from. On the term's `own` side it drops out of the knapsack. */
  private nearerSide(own: number): number {
    return this.distance[own ^ 1] < this.distance[own] - TIE ? own ^ 1 : own;
  }

  /** Fills the knapsack. False if a variable has no bound to be measured from. */
  private restate(sign: number): boolean {
    const { sum, terms, knapsack, bound, distance } = this;
    let [capacity, size] = [0, 0];
    terms.clear();
    knapsack.count = knapsack.slackCount = knapsack.slackValue = knapsack.slackSquares = 0;
    for (let k = 0; k < sum.count; k++) {
      const variable = sum.index[k];
      const coefficient = sign * sum.value[variable];
      if (coefficient === 0) continue;
      const own = sideOf(variable, coefficient);
      const fixed = bound[own] === -bound[own ^ 1];
      if (this.integer[variable] && !fixed) {
        terms.add(variable, coefficient);
        continue;
      }
      const side = fixed ? own : this.nearerSide(own);
      const weight = signOf(side) * coefficient;
      const dependent = fixed ? undefined : this.variableBound[side];
      const constant = weight * (dependent ? dependent.constant : bound[side]);
      capacity -= constant;
      size += Math.abs(constant);
      if (dependent) terms.add(dependent.column, weight * dependent.slope);
      if (side === own) continue;
      knapsack.slackSide[knapsack.slackCount] = side;
      knapsack.slackWeight[knapsack.slackCount++] = -weight;
      knapsack.slackValue -= weight * distance[side];
      knapsack.slackSquares += weight * weight;
    }
    for (let k = 0; k < terms.count; k++) {
      const variable = terms.index[k];
      if (terms.value[variable] === 0) continue;
      const side = 2 * variable + (distance[2 * variable] <= distance[2 * variable + 1] ? 0 : 1);
      const weight = signOf(side) * terms.value[variable];
      capacity -= weight * bound[side];
      size += Math.abs(weight * bound[side]);
      knapsack.side[knapsack.count] = side;
      knapsack.weight[knapsack.count] = weight;
      knapsack.range[knapsack.count] = -bound[side ^ 1] - bound[side];
      knapsack.value[knapsack.count++] = distance[side];
    }
    knapsack.capacity = capacity + 1e-15 * size;
    return size < LARGEST_CONSTANT && knapsack.count > 0;
  }

  /** The knapsack's cut in terms of the columns, if it cuts off the point. */
  private inColumns(): Candidate | undefined {
    const { knapsack, cut, terms, bound } = this;
    const { rows, columns } = this.state.lp;
    let violation = -cut.capacity - cut.slackFactor * knapsack.slackValue;
    for (let k = 0; k < knapsack.count; k++) violation += cut.weight[k] * knapsack.value[k];
    if (violation < 1e-4) return undefined;
    let limit = cut.capacity;
    const addTerm = (side: number, weight: number, dependent?: VariableBound): void => {
      if (weight === 0) return;
      const variable = side >> 1;
      if (variable < columns) terms.add(variable, signOf(side) * weight);
      else {
        terms.addRow(rows[variable - columns], signOf(side) * weight);
        this.pool.work += rows[variable - columns].index.length;
      }
      if (dependent) terms.add(dependent.column, -weight * dependent.slope);
      limit += weight * (dependent ? dependent.constant : bound[side]);
    };
    terms.clear();
    for (let k = 0; k < knapsack.count; k++) addTerm(knapsack.side[k], cut.weight[k]);
    for (let k = 0; k < knapsack.slackCount; k++) {
      const side = knapsack.slackSide[k];
      addTerm(side, -cut.slackFactor * knapsack.slackWeight[k], this.variableBound[side]);
    }
    return this.pool.clean(terms, limit);
  }
}
