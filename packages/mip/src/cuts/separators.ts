import { indices } from "@pivotkit/model";
import { probe } from "../domain.js";
import { distanceToWhole, ranked } from "../numbers.js";
import { type Line, normOf } from "../rows.js";
import { bothSides, signOf, valueOn } from "../sides.js";
import type { State } from "../state.js";
import type { CutFamilies } from "../types.js";
import { coverKnapsack } from "./cover.js";
import { LEAST_FRACTION, roundKnapsack } from "./mir.js";
import { offerCut, type Pool } from "./pool.js";
import { addEquation, createRounder, type Rounder, round, type Technique } from "./rounder.js";
import { addLine, takeSum } from "./sum.js";

/** Matrix entries that the sums of rows, or probing, may visit in one round. */
const ROUND_WORK = 1e7;
const PROBING_WORK = 1e6;
/** A sum has at most this many rows. */
const LONGEST_PATH = 6;
const TIGHT = 1e-6;
/** A row joins a sum only with a multiplier within this many powers of ten of 1. */
const MULTIPLIER_DIGITS = 4;
const MOST_TABLEAU_ROWS = 100;
/** Multipliers of a tableau row that span more than this give cuts that are not worth their risk. */
const WIDEST_SPREAD = 1e7;
/** After this many tableau rows in a row without a cut, the rest are likely to be too dense as well. */
const MOST_MISSES = 10;

type Multiple = [row: number, multiplier: number];

/** How far the point lies from the variable's nearest bound. */
function roomOf({ distance }: Rounder, variable: number): number {
  return Math.min(distance[2 * variable], distance[2 * variable + 1]);
}

/**
 * Rounds each tight row or cut, and sums of rows that follow continuous columns from it (Marchand and Wolsey's
 * aggregation). On a network, such a sum is the flow balance of a set of nodes.
 */
function roundRows({ session, stage, lp }: State, rounder: Rounder, techniques: readonly Technique[]): void {
  const { domain, rows, columns, distance } = rounder;
  const { random } = session;
  const { start, index, value } = lp.solver.getProblem().matrix;
  const lastWork = domain.work + ROUND_WORK;

  /** The tight row that removes the sum's continuous column farthest from its bounds. Short rows win ties. */
  const nextRow = (sum: Line, path: readonly number[]): Multiple | undefined => {
    let best: Multiple | undefined;
    let bestScore = TIGHT;
    for (let term = 0; term < sum.index.length; term++) {
      const j = sum.index[term];
      const room = roomOf(rounder, j);
      if (j >= columns || domain.integer[j] || room < bestScore) continue;
      for (let k = start[j]; k < start[j + 1]; k++) {
        const i = index[k];
        if (i >= stage.rows.length || roomOf(rounder, columns + i) > TIGHT || path.includes(i)) continue;
        const multiplier = -sum.value[term] / value[k];
        const score = room * (1 - 1e-9 * rows[i].index.length * (0.5 + random()));
        if (score < bestScore || Math.abs(Math.log10(Math.abs(multiplier))) > MULTIPLIER_DIGITS) continue;
        best = [i, multiplier];
        bestScore = score;
      }
    }
    return best;
  };

  // On a large problem the work runs out, so each round has an order of its own.
  for (const side of ranked(bothSides(indices(rows.length)), random)) {
    const first = side >> 1;
    const slack = distance[2 * columns + side];
    if (domain.work > lastWork || slack > 0.1 * normOf(rows[first])) continue;
    session.poll();
    const path: number[] = [];
    for (let next: Multiple | undefined = [first, -signOf(side)]; next; ) {
      path.push(next[0]);
      addEquation(rounder, ...next);
      const sum = takeSum(rounder, 0);
      round(rounder, sum, techniques);
      const goesOn = path.length < LONGEST_PATH && first < stage.rows.length && slack <= TIGHT;
      next = goesOn ? nextRow(sum, path) : undefined;
      if (next) addLine(rounder, sum, 1);
    }
  }
}

/**
 * Gomory's cuts: rounds the tableau rows of the most fractional basic variables. Only the multipliers come from
 * the solver. Each sum is formed anew from the rows, so an inaccurate factorisation cannot make a cut invalid.
 */
function roundTableau({ session, lp }: State, rounder: Rounder): void {
  const { rows, columns, values, isWhole } = rounder;
  const { random } = session;
  const { solver } = lp;
  const fraction = (position: number): number => {
    const variable = solver.basicVariable(position);
    return isWhole[variable] * distanceToWhole(values[variable]);
  };
  const positions = indices(rows.length).filter(
    (position: number): boolean => fraction(position) > LEAST_FRACTION,
  );
  const norms = rows.map(normOf);
  let misses = 0;
  for (const position of ranked(positions, (at: number) => fraction(at) + 0.1 * random()).slice(
    0,
    MOST_TABLEAU_ROWS,
  )) {
    session.poll();
    const { count, index, value } = solver.row(position);
    const basic = solver.basicVariable(position);
    const sign = random() < 0.5 ? 1 : -1;
    let smallest = Infinity;
    let largest = 0;
    if (basic >= columns) addEquation(rounder, basic - columns, sign);
    for (let k = 0; k < count; k++) {
      const row = index[k] - columns;
      const size = row < 0 ? 0 : Math.abs(value[index[k]]) * norms[row];
      if (size < 1e-10) continue;
      smallest = Math.min(smallest, size);
      largest = Math.max(largest, size);
      addEquation(rounder, row, sign * value[index[k]]);
    }
    const sum = takeSum(rounder, 0);
    if (largest > WIDEST_SPREAD * smallest) continue;
    misses = round(rounder, sum, [roundKnapsack]) ? 0 : misses + 1;
    if (misses >= MOST_MISSES) break;
  }
}

/** Probes the fractional binaries. Each bound that follows from one is also a row in the two columns. */
function implyBounds({ session, fractional }: State, pool: Pool): void {
  const { domain, values } = pool;
  const { bound } = domain;
  const lastWork = domain.work + PROBING_WORK;
  for (const literal of ranked(bothSides(fractional()), session.random)) {
    if (domain.work > lastWork) break;
    for (const [side, implied] of probe(domain, literal)) {
      const rise = implied - bound[side];
      const upper = rise * bound[literal] - bound[side];
      if (!(rise < 1e6 && rise * valueOn(literal, values) - valueOn(side, values) > upper + 1e-4)) continue;
      offerCut(pool, {
        index: [literal >> 1, side >> 1],
        value: [rise * signOf(literal), -signOf(side)],
        lower: -Infinity,
        upper,
      });
    }
  }
}

/** Fills the pool with cuts for the root's point, of the families that are switched on. */
export function separate(state: State, pool: Pool): void {
  const {
    gomory = true,
    mir = true,
    cover = true,
    impliedBound = true,
  } = (state.session.options.cuts ?? {}) as CutFamilies;
  const rounder = createRounder(state, pool);

  if (gomory) roundTableau(state, rounder);
  pool.denseLeft = 0;
  roundRows(state, rounder, [...(mir ? [roundKnapsack] : []), ...(cover ? [coverKnapsack] : [])]);
  if (impliedBound) implyBounds(state, pool);
}
