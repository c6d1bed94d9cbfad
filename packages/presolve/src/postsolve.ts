import { BASIC, cleanDuals, cleanFarkas, cleanRay, type Solution } from "@pivotkit/core";
import { bytes, doubles, type Problem } from "@pivotkit/model";
import { sideOf } from "./sides.js";
import { isFixed, type Workspace } from "./workspace.js";

/**
 * An answer on its way back. After each undo step it is an answer to the problem as it stood before that step.
 * Its arrays are by line, and a line that has not come back yet is basic, with zeros.
 */
export interface Restoration {
  /**
   * What costs and finite bounds count for, 1 or 0. A ray is a point of the problem whose finite bounds are zero, and
   * Farkas multipliers are duals of the problem without costs, so the same steps serve for all.
   */
  readonly weight: number;
  /** Whether nonbasic variables lie on their bounds. The point of a stopped solve need not be the vertex of its basis. */
  readonly isVertex: boolean;
  /** Values of columns, activities of rows. */
  readonly point: Float64Array;
  /** Reduced costs of columns, duals of rows. */
  readonly dual: Float64Array;
  readonly status: Uint8Array;
}

/** Takes back one step. */
export type Undo = (restoration: Restoration) => void;

/** All that is needed to carry answers back to the original problem. */
export interface WayBack {
  readonly workspace: Workspace;
  /** The lines that make up the reduced problem. */
  readonly keptColumns: readonly number[];
  readonly keptRows: readonly number[];
  /** How many steps removed a line. Those after them lent a bound. */
  readonly removals: number;
}

/** The parts of an answer to the reduced problem. Missing numbers count as zero. */
interface Parts extends Partial<Pick<Solution, "basis" | "duals" | "ray">> {
  readonly values?: ArrayLike<number>;
}

/** Gives a column a value, which joins its rows' activities, and the reduced cost that their duals leave it. */
export function place(workspace: Workspace, restoration: Restoration, column: number, at: number): void {
  const { next, crossing, value, cost } = workspace;
  const { weight, point, dual } = restoration;
  let reducedCost = weight * cost[column];
  for (let k = next[column]; k !== column; k = next[k]) {
    point[crossing[k]] += value[k] * at;
    reducedCost -= value[k] * dual[crossing[k]];
  }
  point[column] = at;
  dual[column] = reducedCost;
}

export function restore(
  { workspace, keptColumns, keptRows, removals }: WayBack,
  { basis, values, duals, ray }: Parts,
  weight: number,
): Required<Pick<Solution, "basis" | "values" | "duals">> {
  const { columns, lines, steps } = workspace;
  const point = doubles(lines);
  const dual = doubles(lines);
  const status = bytes(lines);
  const restoration = { weight, isVertex: Boolean(duals ?? ray), point, dual, status };
  const kept = keptColumns.concat(keptRows);
  for (let k = 0; basis && k < kept.length; k++) status[kept[k]] = basis[k];
  for (let k = 0; duals && k < keptRows.length; k++) dual[keptRows[k]] = duals[k];
  let step = steps.length;
  while (step > removals) steps[--step](restoration);
  for (let k = 0; k < kept.length; k++) {
    const line = kept[k];
    if (line < columns) place(workspace, restoration, line, values ? values[k] : 0);
    if (basis && status[line] === BASIC) dual[line] = 0;
    // Where no basis tells a line's bounds apart, its dual does.
    else if (!basis || isFixed(workspace, line)) status[line] = sideOf(-dual[line]);
  }
  while (step > 0) steps[--step](restoration);
  return { basis: status.slice(), values: point.slice(0, columns), duals: dual.slice(columns) };
}

export function postsolve(original: Problem, wayBack: WayBack, solution: Solution): Solution {
  const { basis, values, duals } = restore(wayBack, solution, 1);
  const farkas = solution.farkas && restore(wayBack, { duals: solution.farkas }, 0).duals;
  const ray = solution.ray && restore(wayBack, { values: solution.ray }, 0).values;
  // Round-off can leave a dual pressing on a bound that its row lacks, which would void the proof.
  cleanDuals(original, duals);
  if (farkas) cleanFarkas(original, farkas);
  if (ray) cleanRay(original, ray);
  return {
    ...solution,
    basis,
    values: solution.values && values,
    duals: solution.duals && duals,
    farkas,
    ray,
  };
}
