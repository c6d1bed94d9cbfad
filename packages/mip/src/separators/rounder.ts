// Turns sums of rows into cuts, for one point. Variables are the columns, then the rows' activities, so each row is an
// equation. A sum is restated as a knapsack by measuring each variable from its nearest bound, a technique cuts the
// knapsack, and that cut is written in the columns again. Each step pays in the right-hand side for what it may have
// lost to rounding.
import { UNIT_ROUNDOFF } from "@pivotkit/numerics";
import { rangeOf, sideOf, signOf, valueOn } from "../domain/sides.js";
import { distanceToWhole } from "../numbers.js";
import type { SeparatorView } from "../plugins/types.js";
import { FAR, INTEGRALITY } from "../tolerances.js";
import type { Row } from "../types.js";
import type { Item, Knapsack, KnapsackCut } from "./knapsack.js";
import { type RoughLine, SparseSum } from "./sparse-sum.js";
import type { RoundedRow, Rounding } from "./split.js";

/** Distances that differ by less than this are a tie. */
const TIE = 1e-7;
/** A sum whose constants are larger than this has lost too many digits to be rounded. */
const LARGEST_CONSTANT = 1e9;
/** A variable bound from the problem's own rows has at most this many entries, and one from a cut has two. */
const LONGEST_VARIABLE_BOUND = 8;
const LEAST_VIOLATION = 1e-4;
/**
 * A technique's cut is exact for a knapsack whose weights differ by this many roundings, beside one for each term of its
 * sums. Most come from dividing by a fraction as small as `LEAST_FRACTION`.
 */
const TECHNIQUE_ROUNDINGS = 512;

export type Technique = (knapsack: Knapsack) => KnapsackCut | undefined;

/** A row with one continuous column and a few integer ones, and the continuous one's coefficient there. */
type VariableBound = readonly [row: number, coefficient: number];

const isWholeOrInfinite = (bound: number): boolean => Number.isSafeInteger(bound) || !Number.isFinite(bound);

function hasWholeActivity({ index, value, lower, upper }: Row, integer: Uint8Array): boolean {
  for (let k = 0; k < index.length; k++)
    if (!integer[index[k]] || !Number.isSafeInteger(value[k])) return false;
  return isWholeOrInfinite(lower) && isWholeOrInfinite(upper);
}

export class Rounder {
  readonly rows: readonly Row[];
  readonly columns: number;
  /** By variable. */
  readonly values: Float64Array;
  /** By variable: whether it is whole at every integer point, and so are its bounds. */
  readonly isWhole: Uint8Array;
  /** By side, how far the point lies from the nearest bound, which may depend on an integer. */
  readonly distance: Float64Array;
  readonly sum: SparseSum;
  /** By variable: whether it should be whole, and is not at the point. */
  private readonly isFractional: Uint8Array;
  /** By side. */
  private readonly bound: Float64Array;
  /** By variable: the largest size that it can have. For one that can go `FAR`, see `NOISE`. */
  private readonly reach: Float64Array;
  /** By side of a continuous column, if a variable bound is nearer than its own. */
  private readonly variableBounds: (VariableBound | undefined)[];

  constructor(private readonly view: SeparatorView) {
    const { integer } = view.problem;
    const rows = view.relaxationRows;
    const columns = integer.length;
    const variables = columns + rows.length;
    this.rows = rows;
    this.columns = columns;
    this.values = new Float64Array(variables);
    this.values.set(view.values);
    this.values.set(view.activities, columns);
    this.isWhole = new Uint8Array(variables);
    this.bound = new Float64Array(2 * variables);
    this.reach = new Float64Array(variables);
    for (let j = 0; j < columns; j++) this.describeColumn(j);
    for (let i = 0; i < rows.length; i++) this.describeRow(i);
    this.isFractional = new Uint8Array(variables);
    for (let variable = 0; variable < variables; variable++) {
      if (this.isWhole[variable] && distanceToWhole(this.values[variable]) > INTEGRALITY)
        this.isFractional[variable] = 1;
    }
    this.distance = new Float64Array(2 * variables);
    for (let side = 0; side < 2 * variables; side++)
      this.distance[side] = Math.max(0, valueOn(side, this.values) - this.bound[side]);
    this.variableBounds = new Array(2 * variables);
    for (let i = 0; i < rows.length; i++) this.noteVariableBound(i);
    this.sum = new SparseSum(this.reach);
    view.spend(20 * variables + 2 * view.problem.matrix.index.length);
  }

  /** How far the point lies from the variable's nearest bound. */
  roomOf(variable: number): number {
    return Math.min(this.distance[2 * variable], this.distance[2 * variable + 1]);
  }

  /** Adds a multiple of a row, less its activity, to the sum. */
  addEquation(row: number, multiplier: number): void {
    this.sum.addLine(this.rows[row], multiplier);
    this.sum.addTerm(this.columns + row, -multiplier);
    this.view.spend(this.rows[row].index.length);
  }

  /** Offers the cuts that the techniques find for equation ≤ 0. True if one is taken. */
  round(equation: RoughLine, techniques: readonly Technique[]): boolean {
    const substituted = this.substitute(equation);
    // A point whose integers are whole in the sum meets every cut that the sum can give.
    const knapsack =
      substituted.index.some((variable: number): number => this.isFractional[variable]) &&
      this.restate(substituted);
    if (!knapsack) return false;
    let found = false;
    for (const technique of techniques) {
      this.view.spend(5 * knapsack.items.length);
      const cut = technique(knapsack);
      if (cut && this.offer({ rows: this.rows, bound: this.bound, equation: substituted, knapsack, cut }))
        found = true;
    }
    return found;
  }

  private describeColumn(j: number): void {
    const [lower, upper] = [this.view.lower(j), this.view.upper(j)];
    this.isWhole[j] = this.view.problem.integer[j];
    this.bound[2 * j] = lower;
    this.bound[2 * j + 1] = -upper;
    this.reach[j] = upper - lower < FAR ? Math.max(-lower, upper) : 1 + 2 * Math.abs(this.values[j]);
  }

  private describeRow(i: number): void {
    const row = this.rows[i];
    const variable = this.columns + i;
    let reach = 0;
    for (let k = 0; k < row.index.length; k++) reach += Math.abs(row.value[k]) * this.reach[row.index[k]];
    this.isWhole[variable] = hasWholeActivity(row, this.view.problem.integer) ? 1 : 0;
    this.bound[2 * variable] = row.lower;
    this.bound[2 * variable + 1] = -row.upper;
    this.reach[variable] = Math.min(reach, Math.max(-row.lower, row.upper));
  }

  /** A variable bound wins a tie with the plain bound. */
  private noteVariableBound(i: number): void {
    const { index, value } = this.rows[i];
    const { distance, isWhole } = this;
    if (index.length < 2 || index.length > (i < this.view.rows.length ? LONGEST_VARIABLE_BOUND : 2)) return;
    const k = index.findIndex((j: number): boolean => !isWhole[j]);
    if (k < 0 || index.some((j: number, place: number): boolean => place > k && !isWhole[j])) return;
    for (const opposite of [0, 1]) {
      const side = sideOf(index[k], value[k]) ^ opposite;
      const found = distance[2 * (this.columns + i) + opposite] / Math.abs(value[k]);
      if (!(found < distance[side] + TIE)) continue;
      distance[side] = found;
      this.variableBounds[side] = [i, value[k]];
    }
  }

  /** The side to measure a term from. On the term's own side, a continuous term drops out of the knapsack. */
  private nearerSide(variable: number, coefficient: number): number {
    const own = sideOf(variable, coefficient);
    return this.distance[own ^ 1] < this.distance[own] - TIE ? own ^ 1 : own;
  }

  /** Replaces each continuous column that is nearest to a variable bound by that row's activity. */
  private substitute(equation: RoughLine): RoughLine {
    const { index, value } = equation;
    let substitutes = false;
    for (let k = 0; k < index.length; k++) {
      const variableBound = this.variableBounds[this.nearerSide(index[k], value[k])];
      if (!variableBound) continue;
      if (!substitutes) this.sum.addSum(equation);
      substitutes = true;
      this.addEquation(variableBound[0], -value[k] / variableBound[1]);
    }
    return substitutes ? this.sum.take() : equation;
  }

  /** Undefined if a variable has no bound to be measured from. */
  private restate({ index, value, error }: RoughLine): Knapsack | undefined {
    const { isWhole, bound, distance } = this;
    const items: Item[] = [];
    const slacks: Item[] = [];
    let capacity = error;
    let constantSize = 0;
    let termSize = 0;
    let slackValue = 0;
    let slackSquares = 0;
    for (let k = 0; k < index.length; k++) {
      const side = this.nearerSide(index[k], value[k]);
      const weight = signOf(side) * value[k];
      const range = rangeOf(side, bound);
      capacity -= weight * bound[side];
      constantSize += Math.abs(weight * bound[side]);
      if (range === 0 || (!isWhole[index[k]] && weight > 0)) continue;
      const reach = Math.min(range, this.reach[index[k]] + Math.abs(bound[side]));
      const item = { side, weight, range, value: distance[side] };
      termSize += Math.abs(weight) * (range < FAR ? range : reach);
      if (isWhole[index[k]]) items.push(item);
      else {
        slacks.push(item);
        slackValue += weight * distance[side];
        slackSquares += weight * weight;
      }
    }
    this.view.spend(10 * index.length);
    capacity += (TECHNIQUE_ROUNDINGS + index.length) * UNIT_ROUNDOFF * (constantSize + termSize);
    return constantSize < LARGEST_CONSTANT
      ? { items, slacks, slackValue, slackSquares, capacity }
      : undefined;
  }

  private offer(rounding: Rounding): boolean {
    const { items, slacks, slackValue } = rounding.knapsack;
    const { weights, slackFactor, capacity } = rounding.cut;
    let violation = slackFactor * slackValue - capacity;
    for (let k = 0; k < items.length; k++) violation += weights[k] * items[k].value;
    if (!(violation >= LEAST_VIOLATION)) return false;
    let upper = capacity;
    let size = Math.abs(capacity);
    for (let k = 0; k < items.length + slacks.length; k++) {
      const isSlack = k >= items.length;
      const item = isSlack ? slacks[k - items.length] : items[k];
      const weight = isSlack ? slackFactor * item.weight : weights[k];
      if (weight === 0) continue;
      const { side } = item;
      if (side < 2 * this.columns) this.sum.addTerm(side >> 1, signOf(side) * weight);
      else this.sum.addLine(this.rows[(side >> 1) - this.columns], signOf(side) * weight);
      const constant = weight * this.bound[side];
      upper += constant;
      size += 2 * Math.abs(constant) + Math.abs(upper);
    }
    const { index, value, error } = this.sum.take();
    upper += 2 * (error + UNIT_ROUNDOFF * size);
    const cut: RoundedRow = { index, value, lower: -Infinity, upper, rounding };
    return this.view.addCut(cut);
  }
}
