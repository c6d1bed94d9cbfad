// Gomory's mixed-integer cuts: the rounding of the tableau's rows for the most fractional basic variables. Only the
// multipliers come from the solver. Each sum is formed anew from the rows, so an inaccurate factorisation cannot make a
// cut invalid.
import { indices } from "@pivotkit/model";
import { distanceToWhole, ranked } from "../numbers.js";
import type { Separator, SeparatorView } from "../plugins/types.js";
import { normOf } from "../rows.js";
import type { Line } from "../types.js";
import { LEAST_FRACTION, roundKnapsack } from "./mir.js";
import { Rounder } from "./rounder.js";

const MOST_TABLEAU_ROWS = 200;
/** Reading the tableau may take this share of a round's work. */
const READING_SHARE = 0.3;
/** A row whose multiple is shorter than this is left out of a sum. */
const SMALLEST_MULTIPLE = 1e-10;
/** Multiples that span more than this give cuts that trouble the relaxation. */
const WIDEST_SPREAD = 1e7;
/** After sums of this many entries in a row, or this many sums, without a cut, the rest are too dense as well. */
const MOST_MISSED_ENTRIES = 50_000;
const MOST_MISSES = 10;
/** Fractions that differ by less than this are taken in a random order, so that rounds differ. */
const ORDER_NOISE = 0.1;

/** The multiples of rows whose sum is a row of the tableau. */
interface Combination extends Line {
  /** Of all its rows together. */
  readonly entries: number;
  readonly fraction: number;
}

/** Undefined if the multiples are too far apart in size. */
function combinationOf(
  { index, value }: Line,
  rows: readonly Line[],
  norms: readonly number[],
  fraction: number,
): Combination | undefined {
  const combination = { index: [] as number[], value: [] as number[], entries: 0, fraction };
  let smallest = Infinity;
  let largest = 0;
  for (let k = 0; k < index.length; k++) {
    const size = Math.abs(value[k]) * norms[index[k]];
    if (size < SMALLEST_MULTIPLE) continue;
    smallest = Math.min(smallest, size);
    largest = Math.max(largest, size);
    combination.index.push(index[k]);
    combination.value.push(value[k]);
    combination.entries += rows[index[k]].index.length;
  }
  return largest > WIDEST_SPREAD * smallest ? undefined : combination;
}

/** The tableau's rows for the most fractional variables. */
function readTableau(view: SeparatorView, { rows, values, isWhole }: Rounder): Combination[] {
  const fraction = (variable: number): number => isWhole[variable] * distanceToWhole(values[variable]);
  const order = ranked(
    indices(values.length).filter((variable: number): boolean => fraction(variable) > LEAST_FRACTION),
    (variable: number): number => fraction(variable) + ORDER_NOISE * view.random(),
  );
  const norms = rows.map(normOf);
  const afterReading = (1 - READING_SHARE) * view.workLeft;
  const combinations: Combination[] = [];
  for (const variable of order.slice(0, MOST_TABLEAU_ROWS)) {
    if (view.workLeft <= afterReading) break;
    const multipliers = view.multipliers(variable);
    const combination = multipliers && combinationOf(multipliers, rows, norms, fraction(variable));
    if (combination) combinations.push(combination);
  }
  return combinations;
}

function roundTableau(view: SeparatorView): void {
  const rounder = new Rounder(view);
  // Short sums give sparse cuts, and cost the least.
  const promise = ({ fraction, entries }: Combination): number => fraction / entries;
  let misses = 0;
  let missedEntries = 0;
  for (const { index, value, entries } of ranked(readTableau(view, rounder), promise)) {
    if (misses >= MOST_MISSES || missedEntries >= MOST_MISSED_ENTRIES || view.workLeft <= 0) return;
    const sign = view.random() < 0.5 ? 1 : -1;
    for (let k = 0; k < index.length; k++) rounder.addEquation(index[k], sign * value[k]);
    const isCut = rounder.round(rounder.sum.take(), [roundKnapsack]);
    misses = isCut ? 0 : misses + 1;
    missedEntries = isCut ? 0 : missedEntries + entries;
  }
}

export const gomory: Separator = {
  name: "gomory",
  start: (view: SeparatorView) => ({ separate: (): void => roundTableau(view) }),
};
