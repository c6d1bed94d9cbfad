// A program that computes a model's entries leaves *dust*, such as 5.6e-17, where it means zero. Dust stays in the
// problem, but scale factors that were centred on it would spoil every other entry of its row and column.
import { largestSize } from "@pivotkit/core";
import type { SparseMatrix } from "@pivotkit/model";

/** An entry is dust below this share of both its row's and its column's largest. No choice of units explains that. */
const DUST = 1e-12;

function hasEntryBelow({ columns, start, value }: SparseMatrix, size: number): boolean {
  for (let k = 0, end = start[columns]; k < end; k++) if (Math.abs(value[k]) < size) return true;
  return false;
}

/** The matrix by which to choose scale factors. */
export function withoutDust(matrix: SparseMatrix): SparseMatrix {
  const { rows, columns, start, index, value } = matrix;
  if (!hasEntryBelow(matrix, DUST * largestSize(value))) return matrix;
  const entries = start[columns];
  const largestInRow = new Float64Array(rows);
  for (let k = 0; k < entries; k++)
    largestInRow[index[k]] = Math.max(largestInRow[index[k]], Math.abs(value[k]));
  const kept = {
    rows,
    columns,
    start: new Int32Array(columns + 1),
    index: new Int32Array(entries),
    value: new Float64Array(entries),
  };
  for (let j = 0, end = 0; j < columns; j++) {
    const largestInColumn = largestSize(value.subarray(start[j], start[j + 1]));
    for (let k = start[j]; k < start[j + 1]; k++) {
      if (Math.abs(value[k]) < DUST * Math.min(largestInColumn, largestInRow[index[k]])) continue;
      kept.index[end] = index[k];
      kept.value[end++] = value[k];
    }
    kept.start[j + 1] = end;
  }
  return kept;
}
