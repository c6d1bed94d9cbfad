// Columns and rows of the tableau. The pivot's own are kept apart from those that rules and observers ask for,
// so that reading never disturbs an iteration, and reading the pivot's costs nothing.
import type { SparseVector } from "@pivotkit/linalg";
import type { Kernel } from "./kernel.js";

/** The places in a kernel's `vectors`. */
export const WORK = 0;
export const PIVOT_COLUMN = 1;
export const PIVOT_ROW = 2;
const PIVOT_INVERSE_ROW = 3;
export const SOLVED = 4;
export const SOLVED_TRANSPOSED = 5;
const COLUMN = 6;
const ROW = 7;
const INVERSE_ROW = 8;

export function emptyVector<N>(
  kernel: Kernel<N>,
  slot: number,
  length: number = kernel.matrix.rows,
): SparseVector<N> {
  const { vectors } = kernel;
  vectors[slot] = kernel.system.emptyVector(length, vectors[slot]);
  return vectors[slot];
}

export function columnOf<N>(kernel: Kernel<N>, variable: number, forPivot?: boolean): SparseVector<N> {
  if (variable === kernel.loadedVariable) return kernel.vectors[PIVOT_COLUMN];
  const { start, index, value } = kernel.matrix;
  const vector = emptyVector(kernel, forPivot ? PIVOT_COLUMN : COLUMN);
  for (let k = start[variable], end = start[variable + 1]; k < end; k++) {
    vector.index[vector.count++] = index[k];
    vector.value[index[k]] = value[k];
  }
  kernel.factorization.solve(vector, forPivot ? "column" : "other");
  if (forPivot) kernel.loadedVariable = variable;
  return vector;
}

export function inverseRowOf<N>(kernel: Kernel<N>, position: number, forPivot?: boolean): SparseVector<N> {
  if (position === kernel.loadedPosition) return kernel.vectors[PIVOT_INVERSE_ROW];
  const vector = emptyVector(kernel, forPivot ? PIVOT_INVERSE_ROW : INVERSE_ROW);
  vector.index[vector.count++] = position;
  vector.value[position] = kernel.arithmetic.one;
  kernel.factorization.solveTransposed(vector, forPivot ? "row" : "other");
  return vector;
}

export function rowOf<N>(kernel: Kernel<N>, position: number, forPivot?: boolean): SparseVector<N> {
  if (position === kernel.loadedPosition) return kernel.vectors[PIVOT_ROW];
  const vector = emptyVector(kernel, forPivot ? PIVOT_ROW : ROW, kernel.matrix.columns);
  kernel.system.price(kernel, inverseRowOf(kernel, position, forPivot), vector);
  if (forPivot) kernel.loadedPosition = position;
  return vector;
}

/** The column of an entering variable (primal), or the row of a leaving position (dual). */
export function vectorOf<N>(
  kernel: Kernel<N>,
  primal: boolean,
  choice: number,
  forPivot?: boolean,
): SparseVector<N> {
  return primal ? columnOf(kernel, choice, forPivot) : rowOf(kernel, choice, forPivot);
}
