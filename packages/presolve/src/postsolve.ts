import { AT_LOWER, AT_UPPER, BASIC, checkSolution, defaultTolerances, type Solution } from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";
import type { Remainder } from "./extract.js";
import type { Journal } from "./journal.js";
import { type LentBound, takeBackBounds } from "./reductions/implied-bound.js";
import { type Cargo, Restoration } from "./restoration.js";

/** Entries of a ray or of Farkas multipliers below this share of the largest are left over from cancellation. */
const NOISE_SHARE = 1e-13;

/** All that is needed to carry answers back to the original problem. */
export interface WayBack extends Remainder {
  readonly journal: Journal;
  readonly lent: readonly LentBound[];
  readonly original: Problem;
}

/** The parts of an answer to the reduced problem. Those that are missing count as zero, or as basic. */
interface Parts {
  readonly values?: ArrayLike<number>;
  readonly duals?: ArrayLike<number>;
  readonly basis?: Uint8Array;
}

export function postsolve(wayBack: WayBack, reduced: Solution): Solution {
  const { original } = wayBack;
  const solution = takeBackBounds(wayBack.problem, wayBack.lent, wayBack.renumbered, reduced);
  const { columns } = original.matrix;
  const { values, duals, farkas, ray, crossed } = solution;
  const { value, dual, status } = restore(wayBack, duals ? "optimum" : "vertex", solution);
  const restored: Solution = {
    ...solution,
    basis: status.slice(),
    // The point of a stopped solve need not be the vertex of its basis.
    ...(values && { values: duals || ray ? value.slice(0, columns) : restorePoint(wayBack, values) }),
    ...(duals && { duals: clearUnsupported(original, dual.slice(columns)) }),
    ...(farkas && { farkas: restoreFarkas(wayBack, farkas) }),
    ...(ray && { ray: restoreRay(wayBack, ray) }),
    ...(crossed !== undefined && { crossed: wayBack.origin[crossed] }),
  };
  // In a badly scaled model the tiny entries may be the true ones, so they go only if they void the proof.
  const direction = restored.farkas ?? restored.ray;
  if (direction && !checkSolution(original, restored, defaultTolerances)) clearNoise(direction);
  return restored;
}

export function restorePoint(wayBack: WayBack, values: ArrayLike<number>): Float64Array {
  return restore(wayBack, "point", { values }).value.slice(0, wayBack.original.matrix.columns);
}

function restoreFarkas(wayBack: WayBack, farkas: Float64Array): Float64Array {
  const { original } = wayBack;
  const { dual } = restore(wayBack, "farkas", { duals: farkas });
  return clearUnsupported(original, dual.slice(original.matrix.columns));
}

function restoreRay(wayBack: WayBack, ray: Float64Array): Float64Array {
  const { matrix, lower, upper } = wayBack.original;
  const restored = restore(wayBack, "ray", { values: ray }).value.slice(0, matrix.columns);
  for (let j = 0; j < restored.length; j++) {
    if (Number.isFinite(restored[j] > 0 ? upper[j] : lower[j])) restored[j] = 0;
  }
  return restored;
}

/** Round-off can leave a multiplier pressing on a bound that its row lacks, which would void the proof. */
function clearUnsupported({ rowLower, rowUpper }: Problem, multipliers: Float64Array): Float64Array {
  for (let i = 0; i < multipliers.length; i++) {
    if (!Number.isFinite(multipliers[i] > 0 ? rowLower[i] : rowUpper[i])) multipliers[i] = 0;
  }
  return multipliers;
}

function clearNoise(vector: Float64Array): void {
  const largest = vector.reduce((most: number, entry: number): number => Math.max(most, Math.abs(entry)), 0);
  for (let k = 0; k < vector.length; k++) if (Math.abs(vector[k]) <= NOISE_SHARE * largest) vector[k] = 0;
}

function restore(wayBack: WayBack, cargo: Cargo, parts: Parts): Restoration {
  const { rows, columns } = wayBack.original.matrix;
  const restoration = new Restoration(wayBack.journal, columns + rows, cargo);
  loadNumbers(wayBack, restoration, parts);
  loadStatuses(wayBack, restoration, parts.basis);
  restoration.undoAll();
  return restoration;
}

function loadNumbers({ problem, origin }: WayBack, restoration: Restoration, { values, duals }: Parts): void {
  const { rows, columns, start, index, value: entries } = problem.matrix;
  const { value, dual, cargo } = restoration;
  for (let i = 0; duals && i < rows; i++) dual[origin[columns + i]] = duals[i];
  for (let j = 0; j < columns; j++) {
    const columnValue = values ? values[j] : 0;
    let reducedCost = cargo === "optimum" ? problem.cost[j] : 0;
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const row = origin[columns + index[k]];
      value[row] += entries[k] * columnValue;
      reducedCost -= entries[k] * dual[row];
    }
    value[origin[j]] = columnValue;
    dual[origin[j]] = reducedCost;
  }
}

function loadStatuses({ problem, origin }: WayBack, restoration: Restoration, basis?: Uint8Array): void {
  const { dual, status } = restoration;
  const { columns } = problem.matrix;
  for (let k = 0; k < origin.length; k++) {
    const variable = origin[k];
    if (basis === undefined) {
      // Farkas multipliers come with no basis of their own: each takes the bound that its sign names.
      status[variable] = dual[variable] === 0 ? BASIC : dual[variable] > 0 ? AT_LOWER : AT_UPPER;
      continue;
    }
    status[variable] = basis[k];
    const isFixed =
      k < columns
        ? problem.lower[k] === problem.upper[k]
        : problem.rowLower[k - columns] === problem.rowUpper[k - columns];
    if (basis[k] === BASIC) dual[variable] = 0;
    else if (isFixed) restoration.settleFixed(variable);
  }
}
