// Rounds each tight row or cut, and sums of rows that follow continuous columns from it (Marchand and Wolsey, 2001). On a
// network, such a sum is the flow balance of a set of nodes.
import { indices } from "@pivotkit/model";
import { bothSides, signOf } from "../domain/sides.js";
import { ranked } from "../numbers.js";
import type { Separator, SeparatorView } from "../plugins/types.js";
import { normOf } from "../rows.js";
import type { Line } from "../types.js";
import { coverKnapsack } from "./cover.js";
import { roundKnapsack } from "./mir.js";
import { Rounder, type Technique } from "./rounder.js";

/** A sum has at most this many rows. */
const LONGEST_PATH = 6;
/** A row this close to a bound is tight. */
const TIGHT = 1e-6;
/** A row with more slack than this share of its norm seldom gives a violated cut. */
const LOOSE_SHARE = 0.1;
/** A row joins a sum only with a multiplier within this many powers of ten of 1. */
const MULTIPLIER_DIGITS = 4;
/** Each entry of a row lowers its score by about this share, which only breaks ties. */
const LENGTH_PENALTY = 1e-9;
/** A round ends after this much work without a cut. */
const PATIENCE = 1e6;

type Multiple = [row: number, multiplier: number];

/** The tight row that removes the sum's continuous column farthest from its bounds. Short rows win ties. */
function nextRow(
  view: SeparatorView,
  rounder: Rounder,
  sum: Line,
  path: readonly number[],
): Multiple | undefined {
  const { matrix, integer } = view.problem;
  const { start, index, value } = matrix;
  const { rows, columns } = rounder;
  let best: Multiple | undefined;
  let bestScore = TIGHT;
  for (let term = 0; term < sum.index.length; term++) {
    const j = sum.index[term];
    const room = rounder.roomOf(j);
    if (j >= columns || integer[j] || room < bestScore) continue;
    view.spend(2 * (start[j + 1] - start[j]));
    for (let k = start[j]; k < start[j + 1]; k++) {
      const i = index[k];
      if (rounder.roomOf(columns + i) > TIGHT || path.includes(i)) continue;
      const multiplier = -sum.value[term] / value[k];
      const score = room * (1 - LENGTH_PENALTY * rows[i].index.length * (0.5 + view.random()));
      if (score < bestScore || Math.abs(Math.log10(Math.abs(multiplier))) > MULTIPLIER_DIGITS) continue;
      best = [i, multiplier];
      bestScore = score;
    }
  }
  return best;
}

/** Whether the row only ties a continuous column to a binary. The rounder uses it as a bound, and alone it gives no cut. */
function isSwitch(view: SeparatorView, { index }: Line): boolean {
  const { integer } = view.problem;
  if (index.length !== 2 || integer[index[0]] === integer[index[1]]) return false;
  const whole = index[integer[index[1]]];
  return view.upper(whole) - view.lower(whole) === 1;
}

function roundRows(view: SeparatorView, techniques: readonly Technique[]): void {
  const rounder = new Rounder(view);
  const { rows, columns, distance } = rounder;
  const isPromising = (side: number): boolean => {
    const row = rows[side >> 1];
    const slack = distance[2 * columns + side];
    if (slack === Infinity || isSwitch(view, row)) return false;
    return slack <= TIGHT || slack <= LOOSE_SHARE * normOf(row);
  };
  let lastChance = view.workLeft - PATIENCE;
  // On a large problem the work runs out, so each round has an order of its own.
  for (const side of ranked(bothSides(indices(rows.length)).filter(isPromising), (): number =>
    view.random(),
  )) {
    if (view.workLeft <= Math.max(0, lastChance)) return;
    const first = side >> 1;
    const slack = distance[2 * columns + side];
    const path: number[] = [];
    for (let next: Multiple | undefined = [first, -signOf(side)]; next; ) {
      path.push(next[0]);
      rounder.addEquation(...next);
      const sum = rounder.sum.take();
      if (rounder.round(sum, techniques)) lastChance = view.workLeft - PATIENCE;
      const goesOn = path.length < LONGEST_PATH && first < view.rows.length && slack <= TIGHT;
      next = goesOn ? nextRow(view, rounder, sum, path) : undefined;
      if (next) rounder.sum.addSum(sum);
    }
  }
}

export function aggregating(name: string, techniques: readonly Technique[]): Separator {
  return { name, start: (view: SeparatorView) => ({ separate: (): void => roundRows(view, techniques) }) };
}

export const mir: Separator = /* @__PURE__ */ aggregating("mir", [roundKnapsack]);
export const cover: Separator = /* @__PURE__ */ aggregating("cover", [coverKnapsack]);
/** Both on the same sums, which cost more to form than to cut. */
export const mirAndCover: Separator = /* @__PURE__ */ aggregating("mir-and-cover", [
  roundKnapsack,
  coverKnapsack,
]);
