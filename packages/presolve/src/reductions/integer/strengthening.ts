// Changes to one row that keep its integer points and cut off fractional ones (Savelsbergh, "Preprocessing and
// probing techniques for mixed integer programming problems", 1994).
import { commonDivisor, decimalScale, Tracked } from "@pivotkit/numerics";
import { measure, roomAt, subtractEnd, wholeBound } from "../../activities.js";
import { NEGLIGIBLE } from "../../tolerances.js";
import type { Outcome, Workspace } from "../../workspace.js";

/** A coefficient is changed only if it moves by this share of its size. */
const LEAST_CHANGE = 1e-4;

/** A coefficient is not cut down to less than this share of its size and of 1: the solver would take it for noise. */
const SMALLEST_COEFFICIENT = 1e-6;

/** Fractional coefficients are scaled to whole ones only while those stay below this. */
const LARGEST_WHOLE_COEFFICIENT = 1e4;

/** The row's entries as whole numbers with no common divisor, and the step by which its activity moves. */
function wholeForm(workspace: Workspace, row: number): { entries: number[]; step: Tracked } | undefined {
  const { next, crossing, value } = workspace.matrix;
  let scale = 1;
  for (let k = next[row]; k !== row; k = next[k]) {
    if (!workspace.integer[crossing[k]]) return undefined;
    if (!Number.isSafeInteger(value[k])) scale = Math.max(scale, decimalScale(value[k]));
  }
  if (scale === Infinity) return undefined;
  const entries: number[] = [];
  const scaled = new Tracked();
  for (let k = next[row]; k !== row; k = next[k]) {
    if (scaled.set(0, 0).addProduct(value[k], 0, scale, 0).drift > 0) return undefined;
    entries.push(scaled.value);
  }
  const divisor = commonDivisor(entries);
  if (divisor === 0) return undefined;
  // The quotient of two whole numbers is rounded correctly, so its shortest decimal is the step itself.
  return {
    entries: entries.map((entry: number): number => entry / divisor),
    step: new Tracked().set(divisor / scale, 0),
  };
}

/** Divides a row of integer columns by its entries' common divisor, and rounds its bounds inwards. */
export function divideRow(workspace: Workspace, row: number): Outcome {
  const { matrix } = workspace;
  const form = wholeForm(workspace, row);
  if (!form) return "unchanged";
  const { entries, step } = form;
  const [lower, upper] = [-1, 1].map((side: number): number => {
    const bound = new Tracked().set(workspace.bound(row, side), workspace.boundDrift(row, side));
    return wholeBound(bound.divide(step.value, 0), side);
  });
  if ([lower, upper].some((bound: number): boolean => Number.isFinite(bound) && !Number.isSafeInteger(bound)))
    return "unchanged";
  if (lower > upper) return "infeasible";

  const isModest = (entry: number): boolean => Math.abs(entry) <= LARGEST_WHOLE_COEFFICIENT;
  const divides = step.value > 1 || (step.value < 1 && entries.every(isModest));
  if (divides) {
    workspace.prepareRewrite(row);
    for (let k = matrix.next[row], at = 0; k !== row; k = matrix.next[k]) matrix.change(k, entries[at++], 0);
  }
  let changed = divides;
  for (const [side, steps] of [
    [-1, lower],
    [1, upper],
  ]) {
    const bound = new Tracked().addProduct(steps, 0, divides ? 1 : step.value, 0);
    const isSame = bound.value === workspace.bound(row, side) && workspace.boundDrift(row, side) === 0;
    if (bound.drift > 0 || isSame) continue;
    workspace.setBound(row, side, bound.value, 0);
    changed = true;
  }
  if (!changed) return "unchanged";
  workspace.noteChange(row);
  return "reduced";
}

/** A short decimal that is surely no less than the amount by which the row can exceed its bound in `side`. */
function largestExcess(workspace: Workspace, row: number, side: number): number {
  const room = new Tracked().set(workspace.bound(row, side), workspace.boundDrift(row, side));
  const excess = -side * subtractEnd(workspace, row, side, room).value;
  return room.drift === 0 ? excess : Number(((excess + room.drift) * (1 + 1e-8)).toPrecision(9));
}

/** In a row with one bound, no integer column needs more weight than the row can exceed that bound by. */
export function tightenCoefficients(workspace: Workspace, row: number): Outcome {
  const { matrix, integer } = workspace;
  const { next, crossing, value } = matrix;
  if (workspace.hasBound(row, -1) === workspace.hasBound(row, 1)) return "unchanged";
  const side = workspace.hasBound(row, 1) ? 1 : -1;
  let heaviest = 0;
  for (let k = next[row]; k !== row; k = next[k])
    if (integer[crossing[k]]) heaviest = Math.max(heaviest, Math.abs(value[k]));
  measure(workspace, row);
  if (!(-roomAt(workspace, row, side, side).value < heaviest * (1 - LEAST_CHANGE))) return "unchanged";
  const excess = largestExcess(workspace, row, side);
  const bound = new Tracked();
  let outcome: Outcome = "unchanged";
  for (let k = next[row]; k !== row; k = next[k]) {
    const weight = Math.abs(value[k]);
    if (!integer[crossing[k]] || excess >= weight * (1 - LEAST_CHANGE)) continue;
    if (!(excess > SMALLEST_COEFFICIENT * Math.min(1, weight))) continue;
    // The row stays the same where the column pushes hardest, and cannot be broken anywhere else.
    const hardest = workspace.bound(crossing[k], side * value[k]);
    const entry = Math.sign(value[k]) * excess;
    const drift = workspace.boundDrift(row, side);
    bound
      .set(workspace.bound(row, side), drift)
      .addProduct(-value[k], 0, hardest, 0)
      .addProduct(entry, 0, hardest, 0);
    if (bound.drift > drift + NEGLIGIBLE * Math.min(1, excess)) continue;
    workspace.prepareRewrite(row);
    matrix.change(k, entry, 0);
    workspace.setBound(row, side, bound.value, bound.drift);
    outcome = "reduced";
  }
  if (outcome === "reduced") workspace.noteChange(row);
  return outcome;
}
