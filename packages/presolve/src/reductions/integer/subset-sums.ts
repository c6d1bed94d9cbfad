// A row of integer columns with whole entries takes only some values. Dynamic programming over a set of bits lists those
// between one end of its activity range and the opposite bound, which then moves in to the nearest (Martello and Toth,
// "Knapsack Problems", 1990, chapter 4). A range that holds none of the values has no point.
import type { Outcome, Workspace } from "../../workspace.js";

/** The set of bits is at most this long. */
const WIDEST_ROOM = 1e6;
const BITS_PER_WORD = 64;

/** A column that adds `weight` to the activity up to `count` times. */
interface Item {
  readonly weight: number;
  readonly count: number;
}

interface Knapsack {
  /** Of the row's bound. */
  readonly side: number;
  readonly items: readonly Item[];
  /** How far the bound lies from the opposite end of the activity range. */
  readonly room: number;
}

/** Undefined unless every number in it is whole and exact. */
function knapsackOf(workspace: Workspace, row: number, side: number): Knapsack | undefined {
  const { next, crossing, value } = workspace.matrix;
  let room = side * workspace.bound(row, side);
  if (!Number.isSafeInteger(room) || workspace.boundDrift(row, side) > 0) return undefined;
  const items: Item[] = [];
  for (let k = next[row]; k !== row; k = next[k]) {
    const column = crossing[k];
    const from = workspace.bound(column, -side * value[k]);
    const term = side * value[k] * from;
    room -= term;
    const isWhole = Number.isSafeInteger(value[k]) && Number.isSafeInteger(from);
    if (!workspace.integer[column] || !isWhole || !Number.isSafeInteger(term) || !Number.isSafeInteger(room))
      return undefined;
    items.push({ weight: Math.abs(value[k]), count: workspace.upper[column] - workspace.lower[column] });
  }
  return { side, items, room };
}

/** The largest sum of items that fits the room, or the room itself if the work runs out. */
function largestSum({ budget }: Workspace, { items, room }: Knapsack): number {
  const full = 1n << BigInt(room);
  let sums = 1n;
  for (const { weight, count } of items) {
    // Lots of 1, 2, 4 and so on, and then the rest, make up every count.
    for (
      let left = Math.min(Math.ceil(count), Math.floor(room / weight)), lot = 1;
      left > 0;
      left -= lot, lot *= 2
    ) {
      sums = BigInt.asUintN(room + 1, sums | (sums << BigInt(weight * Math.min(lot, left))));
      if (sums >= full || !budget.spend(1 + room / BITS_PER_WORD)) return room;
    }
  }
  return sums.toString(2).length - 1;
}

export function tightenToSubsetSums(workspace: Workspace, row: number): Outcome {
  const { next, value } = workspace.matrix;
  let hasWeights = false;
  for (let k = next[row]; k !== row && !hasWeights; k = next[k]) hasWeights = Math.abs(value[k]) > 1;
  if (!hasWeights) return "unchanged";
  const knapsacks = [-1, 1]
    .flatMap((side: number): Knapsack | [] => knapsackOf(workspace, row, side) ?? [])
    .filter(({ room }: Knapsack): boolean => room > 0 && room <= WIDEST_ROOM)
    .sort((a: Knapsack, b: Knapsack): number => a.room - b.room);
  let outcome: Outcome = "unchanged";
  for (const knapsack of knapsacks) {
    const { side } = knapsack;
    const bound = workspace.bound(row, side) - side * (knapsack.room - largestSum(workspace, knapsack));
    if (bound === workspace.bound(row, side)) continue;
    // An opposite bound that is not whole is left for the row's rounding to settle.
    const opposite = workspace.bound(row, -side);
    if (side * (opposite - bound) > 0) {
      const isExact = Number.isSafeInteger(opposite) && workspace.boundDrift(row, -side) === 0;
      return isExact ? "infeasible" : outcome;
    }
    workspace.setBound(row, side, bound, 0);
    workspace.noteChange(row);
    outcome = "reduced";
  }
  return outcome;
}
