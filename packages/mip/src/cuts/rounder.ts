import type { Domain } from "../domain.js";
import { isIntegerRow, type Line } from "../rows.js";
import { rangeOf, sideOf, signOf, valueOn } from "../sides.js";
import type { State } from "../state.js";
import type { Row } from "../types.js";
import type { Item, Knapsack, KnapsackCut } from "./knapsack.js";
import { offerCut, type Pool } from "./pool.js";
import { addLine, addTerm, type Sum, takeSum } from "./sum.js";

/** Distances that differ by less than this are a tie. */
const TIE = 1e-7;
/** A sum whose constants are larger than this has lost too many digits to be rounded. */
const LARGEST_CONSTANT = 1e9;
const LEAST_VIOLATION = 1e-4;

export type Technique = (knapsack: Knapsack) => KnapsackCut | undefined;

/**
 * Turns sums of rows into cuts, for one point. Variables are the columns, then the rows' activities, so each row
 * is an equation. A sum is restated as a knapsack by measuring each variable from its nearest bound.
 */
export interface Rounder extends Sum {
  readonly domain: Domain;
  readonly pool: Pool;
  readonly rows: readonly Row[];
  readonly columns: number;
  /** By variable. */
  readonly values: Float64Array;
  /** By variable: whether it is whole at every integer point, and so are its bounds. */
  readonly isWhole: Uint8Array;
  /** By side. */
  readonly bound: Float64Array;
  /** By side, how far the point lies from the nearest bound, which may depend on an integer. */
  readonly distance: Float64Array;
  /** By side of a continuous column: the row that is its nearest bound, and its coefficient there. */
  readonly variableBounds: ([row: number, coefficient: number] | undefined)[];
}

export function createRounder({ domain, lp }: State, pool: Pool): Rounder {
  const { integer } = domain;
  const { rows } = lp;
  const columns = integer.length;
  const values = new Float64Array(columns + rows.length);
  const isWholeRow = (row: Row): number =>
    +(
      isIntegerRow(row, integer) &&
      [row.lower, row.upper, ...row.value].every((x: number) => Math.round(x) === x)
    );
  const isWhole = new Uint8Array([...integer, ...rows.map(isWholeRow)]);
  const bound = new Float64Array([
    ...domain.bound,
    ...rows.flatMap((row: Row): number[] => [row.lower, -row.upper]),
  ]);
  lp.solver.readValues(values);
  const distance = bound.map((low: number, side: number): number => Math.max(0, valueOn(side, values) - low));
  const variableBounds: Rounder["variableBounds"] = new Array(bound.length);
  // A row with one continuous and one integer column is a variable bound. It wins a tie with the plain bound.
  rows.forEach(({ index, value }: Row, i: number): void => {
    if (index.length !== 2 || integer[index[0]] === integer[index[1]]) return;
    const k = integer[index[0]];
    for (const opposite of [0, 1]) {
      const side = sideOf(index[k], value[k]) ^ opposite;
      const found = distance[2 * (columns + i) + opposite] / Math.abs(value[k]);
      if (!(found < distance[side] + TIE)) continue;
      distance[side] = found;
      variableBounds[side] = [i, value[k]];
    }
  });
  const dense = new Float64Array(values.length);
  return {
    domain,
    pool,
    rows,
    columns,
    values,
    isWhole,
    bound,
    distance,
    variableBounds,
    dense,
    touched: [],
  };
}

/** Adds a multiple of a row, less its activity, to the sum. */
export function addEquation(rounder: Rounder, row: number, multiplier: number): void {
  const { domain, rows, columns } = rounder;
  addLine(rounder, rows[row], multiplier);
  addTerm(rounder, columns + row, -multiplier);
  domain.work += rows[row].index.length;
}

/** The side to measure a term from. On the term's own side, a continuous term drops out of the knapsack. */
function nearerSide({ distance }: Rounder, variable: number, coefficient: number): number {
  const own = sideOf(variable, coefficient);
  return distance[own ^ 1] < distance[own] - TIE ? own ^ 1 : own;
}

/** Replaces each continuous column that is nearest to a variable bound by that row's activity. */
function substitute(rounder: Rounder, { index, value }: Line): Line {
  for (let k = 0; k < index.length; k++) {
    const coefficient = value[k];
    const variableBound = rounder.variableBounds[nearerSide(rounder, index[k], coefficient)];
    addTerm(rounder, index[k], coefficient);
    if (variableBound) addEquation(rounder, variableBound[0], -coefficient / variableBound[1]);
  }
  return takeSum(rounder, 0);
}

/** Undefined if a variable has no bound to be measured from. */
function restate(rounder: Rounder, { index, value }: Line): Knapsack | undefined {
  const { domain, isWhole, bound, distance } = rounder;
  const items: Item[] = [];
  const slacks: Item[] = [];
  let capacity = 0;
  let size = 0;
  let slackValue = 0;
  let slackSquares = 0;
  for (let k = 0; k < index.length; k++) {
    const side = nearerSide(rounder, index[k], value[k]);
    const weight = signOf(side) * value[k];
    const range = rangeOf(side, bound);
    capacity -= weight * bound[side];
    size += Math.abs(weight * bound[side]);
    if (range === 0 || (!isWhole[index[k]] && weight > 0)) continue;
    const item = { side, weight, range, value: distance[side] };
    if (isWhole[index[k]]) items.push(item);
    else {
      slacks.push(item);
      slackValue += weight * distance[side];
      slackSquares += weight * weight;
    }
  }
  domain.work += 10 * index.length;
  capacity += 1e-15 * size;
  return size < LARGEST_CONSTANT ? { items, slacks, slackValue, slackSquares, capacity } : undefined;
}

/** Adds a multiple of an item to the sum, in terms of the columns. Gives what that adds to the upper bound. */
function addItem(rounder: Rounder, { side }: Item, weight: number): number {
  const { rows, columns, bound } = rounder;
  if (side < 2 * columns) addTerm(rounder, side >> 1, signOf(side) * weight);
  else if (weight) addLine(rounder, rows[(side >> 1) - columns], signOf(side) * weight);
  return weight * bound[side];
}

/** Offers the pool the cuts that the techniques find for equation ≤ 0. True if it takes one. */
export function round(rounder: Rounder, equation: Line, techniques: readonly Technique[]): boolean {
  const knapsack = restate(rounder, substitute(rounder, equation));
  if (!knapsack) return false;
  const { items, slacks, slackValue } = knapsack;
  let found = false;
  for (const technique of techniques) {
    const cut = technique(knapsack);
    if (!cut) continue;
    const { weights, slackFactor, capacity } = cut;
    let violation = slackFactor * slackValue - capacity;
    for (let k = 0; k < items.length; k++) violation += weights[k] * items[k].value;
    if (violation < LEAST_VIOLATION) continue;
    let upper = capacity;
    for (let k = 0; k < items.length; k++) upper += addItem(rounder, items[k], weights[k]);
    for (const slack of slacks) upper += addItem(rounder, slack, slackFactor * slack.weight);
    if (offerCut(rounder.pool, takeSum(rounder, upper))) found = true;
  }
  return found;
}
