// Scale factors are powers of two, so that scaling and its undoing are both exact.
import { doubles, type Problem, type SparseMatrix } from "@pivotkit/model";
import { withoutDust } from "./dust.js";

/** A scaled problem has the entries row[i]·aᵢⱼ·column[j] and the costs objective·cⱼ·column[j]. */
export interface ScaleFactors {
  readonly row: Float64Array;
  readonly column: Float64Array;
  readonly objective: number;
}

/** Entries all within this factor of 1 are left as they are: scaling them saves no pivots. */
const WELL_SCALED = 32;

const GEOMETRIC_PASSES = 3;

/** The largest cost is brought into this range, and the largest bound above its start, where tolerances mean something. */
const SMALLEST_TOP = 1 / 8;
const LARGEST_TOP_COST = 2 ** 20;

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The nearest power of two within 2^±300, or 1 for a factor that a row or column without entries gave. */
function nearestPowerOfTwo(factor: number): number {
  if (!(factor > 0 && factor < Infinity)) return 1;
  bits.setFloat64(0, Math.min(Math.max(factor, 2 ** -300), 2 ** 300) * Math.SQRT2);
  bits.setUint32(0, bits.getUint32(0) & 0x7ff00000);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

function isWellScaled({ columns, start, value }: SparseMatrix): boolean {
  for (let k = 0, end = start[columns]; k < end; k++) {
    const size = Math.abs(value[k]);
    if (size > WELL_SCALED || size < 1 / WELL_SCALED) return false;
  }
  return true;
}

/** Centres each column, then each row, on 1: its largest and smallest entry become each other's inverse. */
function geometricPass(
  { rows, columns, start, index, value }: SparseMatrix,
  row: Float64Array,
  least: Float64Array,
  most: Float64Array,
  withColumns: boolean,
): void {
  least.fill(Infinity);
  most.fill(0);
  for (let j = 0; j < columns; j++) {
    const end = start[j + 1];
    let factor = 1;
    if (withColumns) {
      let smallest = Infinity;
      let largest = 0;
      for (let k = start[j]; k < end; k++) {
        const size = Math.abs(value[k]) * row[index[k]];
        if (size < smallest) smallest = size;
        if (size > largest) largest = size;
      }
      factor = 1 / Math.sqrt(smallest * largest);
    }
    for (let k = start[j]; k < end; k++) {
      const size = Math.abs(value[k]) * factor;
      if (size < least[index[k]]) least[index[k]] = size;
      if (size > most[index[k]]) most[index[k]] = size;
    }
  }
  for (let i = 0; i < rows; i++) row[i] = nearestPowerOfTwo(1 / Math.sqrt(least[i] * most[i]));
}

/** For each column of `entries`, the factor that brings its largest entry near 1 once `others` are applied. */
export function equilibrate(
  { columns, start, index, value }: SparseMatrix,
  others: Float64Array,
): Float64Array {
  const factors = doubles(columns);
  for (let j = 0; j < columns; j++) {
    let largest = 0;
    for (let k = start[j], end = start[j + 1]; k < end; k++)
      largest = Math.max(largest, Math.abs(value[k]) * others[index[k]]);
    factors[j] = nearestPowerOfTwo(1 / largest);
  }
  return factors;
}

function objectiveFactor(cost: Float64Array, column: Float64Array | undefined): number {
  let largest = 0;
  for (let j = 0; j < cost.length; j++)
    largest = Math.max(largest, Math.abs(cost[j]) * (column === undefined ? 1 : column[j]));
  if (largest > LARGEST_TOP_COST) return nearestPowerOfTwo(LARGEST_TOP_COST / largest);
  return largest < SMALLEST_TOP ? nearestPowerOfTwo(1 / largest) : 1;
}

/** The largest finite bound, once each is multiplied (1) or divided (-1) by its factor. */
function largestBound(
  lower: Float64Array,
  upper: Float64Array,
  factors: Float64Array | undefined,
  power: 1 | -1,
): number {
  let largest = 0;
  for (let k = 0; k < lower.length && largest < SMALLEST_TOP; k++) {
    const factor = factors === undefined ? 1 : power > 0 ? factors[k] : 1 / factors[k];
    if (lower[k] > -Infinity) largest = Math.max(largest, Math.abs(lower[k]) * factor);
    if (upper[k] < Infinity) largest = Math.max(largest, Math.abs(upper[k]) * factor);
  }
  return largest;
}

/** What to multiply every value by, so that not all bounds vanish within the feasibility tolerance. */
function valueFactor(problem: Problem, row?: Float64Array, column?: Float64Array): number {
  const ofRows = largestBound(problem.rowLower, problem.rowUpper, row, 1);
  const largest =
    ofRows < SMALLEST_TOP ? Math.max(ofRows, largestBound(problem.lower, problem.upper, column, -1)) : ofRows;
  return largest < SMALLEST_TOP ? nearestPowerOfTwo(1 / largest) : 1;
}

/** Factors that bring the entries, the costs and the bounds close to 1, or undefined if they are close already. */
export function chooseFactors(problem: Problem): ScaleFactors | undefined {
  const { cost } = problem;
  const isPlain = isWellScaled(problem.matrix);
  const matrix = isPlain ? problem.matrix : withoutDust(problem.matrix);
  const wellScaled = isPlain || isWellScaled(matrix);
  if (wellScaled && objectiveFactor(cost, undefined) === 1 && valueFactor(problem) === 1) return undefined;
  const row = doubles(matrix.rows).fill(1);
  const least = doubles(matrix.rows);
  const most = doubles(matrix.rows);
  for (let pass = 0; pass < GEOMETRIC_PASSES && !wellScaled; pass++)
    geometricPass(matrix, row, least, most, pass > 0);
  const column = wellScaled ? doubles(matrix.columns).fill(1) : equilibrate(matrix, row);
  const values = valueFactor(problem, row, column);
  for (let i = 0; i < row.length; i++) row[i] *= values;
  for (let j = 0; j < column.length; j++) column[j] /= values;
  return { row, column, objective: objectiveFactor(cost, column) };
}
