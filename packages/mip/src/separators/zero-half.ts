// Zero-half cuts (Caprara and Fischetti, 1996). Take rows with whole coefficients, and measure every variable from its
// nearest bound. If in some sum of them the constant is odd, and the variables with odd coefficients are together less
// than 1 from their bounds, then half of that sum, rounded, cuts off the point. Such sums are sought by elimination modulo 2
// (Koster, Zymolka and Kutschka, 2009). The cut itself is made by the rounder, so the search needs no care about errors.
import { indices } from "@pivotkit/model";
import { ranked } from "../numbers.js";
import type { Separator, SeparatorView } from "../plugins/types.js";
import { INTEGRALITY } from "../tolerances.js";
import { roundKnapsack } from "./mir.js";
import { Rounder } from "./rounder.js";

/** A sum whose odd variables lie farther from their bounds than this gives too shallow a cut. */
const MOST_DISTANCE = 0.6;
const MOST_CUTS = 10;
/** A sum of rows that have more entries than this together gives a dense cut, which costs more than it gains. */
const MOST_ENTRIES = 150;

/** A sum of rows modulo 2. Both lists rise. */
interface Parity {
  rows: readonly number[];
  /** The variables that have odd coefficients and are not at a bound. */
  odd: readonly number[];
  hasOddConstant: boolean;
}

/** The members of just one of two rising lists. */
function eitherButNotBoth(a: readonly number[], b: readonly number[]): number[] {
  const merged: number[] = [];
  let k = 0;
  for (const member of a) {
    while (k < b.length && b[k] < member) merged.push(b[k++]);
    if (b[k] === member) k++;
    else merged.push(member);
  }
  while (k < b.length) merged.push(b[k++]);
  return merged;
}

function parityOf(rounder: Rounder, row: number): Parity {
  const { index, value } = rounder.rows[row];
  const odd: number[] = [];
  let constant = 0;
  const addOdd = (variable: number): void => {
    const room = rounder.roomOf(variable);
    const isFromLower = rounder.distance[2 * variable] === room;
    if (room < Infinity) constant += Math.round(rounder.values[variable] + (isFromLower ? -room : room));
    if (room > INTEGRALITY) odd.push(variable);
  };
  for (let k = 0; k < index.length; k++) if (value[k] % 2 !== 0) addOdd(index[k]);
  addOdd(rounder.columns + row);
  return {
    rows: [row],
    odd: odd.sort((a: number, b: number): number => a - b),
    hasOddConstant: constant % 2 !== 0,
  };
}

/** Removes the variables from all sums but one each, the farthest from its bounds first. */
function eliminate(
  view: SeparatorView,
  rounder: Rounder,
  sums: readonly Parity[],
  onSum: (sum: Parity) => void,
): void {
  const holders = new Map<number, Set<Parity>>();
  const toggle = (variable: number, sum: Parity): void => {
    const set = holders.get(variable) ?? new Set();
    holders.set(variable, set);
    if (!set.delete(sum)) set.add(sum);
  };
  for (const sum of sums) for (const variable of sum.odd) toggle(variable, sum);
  const columns = [...holders.keys()].filter((variable: number): boolean => variable < rounder.columns);
  // A loose row would pass its slack on to every sum that it joins.
  const burden = ({ odd, rows }: Parity): number =>
    odd.length + rows.length + ((odd.at(-1) ?? 0) >= rounder.columns ? sums.length : 0);
  for (const column of ranked(
    columns,
    (j: number): number => rounder.roomOf(j) * (1 + 0.1 * view.random()),
  )) {
    const [pivot, ...others] = ranked(
      [...(holders.get(column) ?? [])],
      (sum: Parity): number => -burden(sum),
    );
    if (view.workLeft <= 0) return;
    if (!pivot) continue;
    for (const variable of pivot.odd) toggle(variable, pivot);
    for (const sum of others) {
      for (const variable of pivot.odd) toggle(variable, sum);
      sum.odd = eitherButNotBoth(sum.odd, pivot.odd);
      sum.rows = eitherButNotBoth(sum.rows, pivot.rows);
      sum.hasOddConstant = sum.hasOddConstant !== pivot.hasOddConstant;
      view.spend(10 * pivot.odd.length + 2 * (sum.odd.length + sum.rows.length));
      onSum(sum);
    }
  }
}

function separateHalves(view: SeparatorView): void {
  const rounder = new Rounder(view);
  const { columns } = rounder;
  const sums = indices(rounder.rows.length)
    .filter(
      (i: number): boolean =>
        rounder.isWhole[columns + i] === 1 && rounder.roomOf(columns + i) < MOST_DISTANCE,
    )
    .filter((i: number): boolean => rounder.rows[i].index.length <= MOST_ENTRIES)
    .map((i: number): Parity => parityOf(rounder, i));
  const violated = new Map<string, readonly number[]>();
  const note = ({ rows, odd, hasOddConstant }: Parity): void => {
    if (!hasOddConstant) return;
    const distance = odd.reduce(
      (total: number, variable: number): number => total + rounder.roomOf(variable),
      0,
    );
    const entries = rows.reduce(
      (total: number, i: number): number => total + rounder.rows[i].index.length,
      0,
    );
    if (distance < MOST_DISTANCE && entries <= MOST_ENTRIES) violated.set(rows.join(), rows);
  };
  sums.forEach(note);
  eliminate(view, rounder, sums, note);
  for (const rows of ranked([...violated.values()], (each: readonly number[]): number => -each.length).slice(
    0,
    MOST_CUTS,
  )) {
    // Each row is taken towards the bound that it is near, so that the sum is an inequality in the columns.
    for (const i of rows)
      rounder.addEquation(
        i,
        rounder.distance[2 * (columns + i)] < rounder.distance[2 * (columns + i) + 1] ? -0.5 : 0.5,
      );
    rounder.round(rounder.sum.take(), [roundKnapsack]);
  }
}

export const zeroHalf: Separator = {
  name: "zero-half",
  effort: 0.1,
  start: (view: SeparatorView) => ({ separate: (): void => separateHalves(view) }),
};
