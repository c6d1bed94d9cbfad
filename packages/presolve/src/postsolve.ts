import { AT_LOWER, AT_UPPER, BASIC, type Solution } from "@pivotkit/core";
import type { Remainder } from "./extract.js";
import type { Journal } from "./journal.js";
import { type Cargo, Restoration } from "./restoration.js";

/** All that is needed to carry answers back to the original problem. */
export interface WayBack extends Remainder {
  readonly journal: Journal;
  /** The original's numbers of columns, and of columns and rows together. */
  readonly columns: number;
  readonly variables: number;
}

/** The parts of an answer to the reduced problem. Those that are missing count as zero, or as basic. */
interface Parts {
  readonly values?: ArrayLike<number>;
  readonly duals?: ArrayLike<number>;
  readonly basis?: Uint8Array;
}

export function postsolve(wayBack: WayBack, solution: Solution): Solution {
  const { columns } = wayBack;
  const { values, duals, farkas, ray, crossed } = solution;
  const { value, dual, status } = restore(wayBack, duals ? "optimum" : "vertex", solution);
  // The point of a stopped solve need not be the vertex of its basis.
  const point = values && !duals && !ray ? restore(wayBack, "point", { values }).value : value;
  return {
    ...solution,
    basis: status.slice(),
    ...(values && { values: point.slice(0, columns) }),
    ...(duals && { duals: dual.slice(columns) }),
    ...(farkas && { farkas: restore(wayBack, "farkas", { duals: farkas }).dual.slice(columns) }),
    ...(ray && { ray: restore(wayBack, "ray", { values: ray }).value.slice(0, columns) }),
    ...(crossed !== undefined && { crossed: wayBack.origin[crossed] }),
  };
}

export function restore(wayBack: WayBack, cargo: Cargo, parts: Parts): Restoration {
  const restoration = new Restoration(wayBack.journal, wayBack.variables, cargo);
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
