// Products of a matrix with a vector, summed as `Sum` does but for all lines at once. Each result is by variable:
// the columns, then one logical for each row. Its error is one rounding of the value, plus about (n·2⁻⁵³)² of the
// size for a sum of n terms, which is far below what the rounding of the inputs can do.
import type { SparseMatrix } from "@pivotkit/model";
import { productError, sumError } from "./rounding.js";

/** Sums by variable. */
export interface Sums {
  readonly value: Float64Array;
  /** The sum of the sizes of each sum's terms. It is 0 for an entry that was given rather than summed. */
  readonly size: Float64Array;
}

/** The errors are not finite near overflow and underflow, where the plain sum has to do. */
function corrected(sum: number, errors: number): number {
  return Number.isFinite(errors) ? sum + errors : sum;
}

/** The arrays share a buffer, since on a small problem allocating one takes longer than the sums do. */
function zeroSums(length: number, spare: number): Sums & { readonly spare: Float64Array } {
  const buffer = new ArrayBuffer(8 * (2 * length + spare));
  return {
    value: new Float64Array(buffer, 0, length),
    size: new Float64Array(buffer, 8 * length, length),
    spare: new Float64Array(buffer, 16 * length, spare),
  };
}

/** x, then the rows' activities A·x. */
export function activitiesOf({ rows, columns, start, index, value }: SparseMatrix, x: Float64Array): Sums {
  const { value: sums, size, spare: errors } = zeroSums(columns + rows, rows);
  for (let j = 0; j < columns; j++) {
    const factor = x[j];
    sums[j] = factor;
    if (factor === 0) continue;
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const logical = columns + index[k];
      const term = value[k] * factor;
      const sum = sums[logical] + term;
      errors[index[k]] += productError(value[k], factor, term) + sumError(sums[logical], term, sum);
      sums[logical] = sum;
      size[logical] += Math.abs(term);
    }
  }
  for (let i = 0; i < rows; i++) sums[columns + i] = corrected(sums[columns + i], errors[i]);
  return { value: sums, size };
}

/** The reduced costs cost − Aᵀ·duals, then the duals, which are those of the logicals. No `cost` means zeros. */
export function reducedCostsOf(
  { rows, columns, start, index, value }: SparseMatrix,
  cost: Float64Array | undefined,
  duals: Float64Array,
): Sums {
  const { value: sums, size } = zeroSums(columns + rows, 0);
  for (let j = 0; j < columns; j++) {
    let total = cost === undefined ? 0 : cost[j];
    let termSizes = Math.abs(total);
    let errors = 0;
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const factor = -duals[index[k]];
      if (factor === 0) continue;
      const term = value[k] * factor;
      const sum = total + term;
      errors += productError(value[k], factor, term) + sumError(total, term, sum);
      total = sum;
      termSizes += Math.abs(term);
    }
    sums[j] = corrected(total, errors);
    size[j] = termSizes;
  }
  sums.set(duals, columns);
  return { value: sums, size };
}
