import { doubles, InputError, integers } from "@pivotkit/model";
import type { Backend, Factorization, SparseVector, WorkingMatrix } from "./backend.js";
import { CANCELLED, DROP_TOLERANCE, SMALLEST_UPDATE_PIVOT, UNTRUSTED_PIVOT } from "./tolerances.js";

/** The inverse of this many rows takes 72 MB. */
const MOST_ROWS = 3000;

/** Rounding errors pile up in the inverse, so it is rebuilt after this many updates. */
const MOST_UPDATES = 100;

const OPEN = -1;

/** B⁻¹ in full. A factorisation starts from the basis of logicals and pivots the other columns in. */
class DenseInverse implements Factorization {
  private readonly rows: number;
  /** By columns. Its lines are in the order of the pivots' rows, so that no position has to move. */
  private readonly inverse: Float64Array;
  private readonly lineOfPosition: Int32Array;
  private readonly positionOfLine: Int32Array;
  /** A column times the inverse, by line; and the sizes of the terms that went into each entry. */
  private readonly product: Float64Array;
  private readonly magnitude: Float64Array;
  private readonly nonzeroLines: Int32Array;
  private updates: number = 0;

  constructor(rows: number) {
    this.rows = rows;
    this.inverse = doubles(rows * rows);
    this.product = doubles(rows);
    this.magnitude = doubles(rows);
    this.lineOfPosition = integers(rows);
    this.positionOfLine = integers(rows);
    this.nonzeroLines = integers(rows);
  }

  factor(matrix: WorkingMatrix, basis: Int32Array): number {
    const { rows, lineOfPosition, positionOfLine } = this;
    this.updates = 0;
    this.inverse.fill(0);
    lineOfPosition.fill(OPEN);
    positionOfLine.fill(OPEN);
    const others: number[] = [];
    for (let position = 0; position < rows; position++) {
      this.inverse[position * rows + position] = -1;
      const row = basis[position] - matrix.firstLogical;
      if (row >= 0 && row < rows && positionOfLine[row] === OPEN) this.assign(row, position);
      else others.push(position);
    }
    // Short columns first: the inverse stays sparse for longer, and zeros are skipped.
    const length = (position: number): number =>
      matrix.start[basis[position] + 1] - matrix.start[basis[position]];
    others.sort((a: number, b: number): number => length(a) - length(b));
    const dependent = others.filter(
      (position: number): boolean => !this.pivotIn(matrix, basis[position], position),
    );
    for (const position of dependent) {
      const row = positionOfLine.indexOf(OPEN);
      basis[position] = matrix.firstLogical + row;
      this.assign(row, position);
    }
    return dependent.length;
  }

  solve(vector: SparseVector): void {
    const { rows, inverse, product } = this;
    product.fill(0);
    for (let k = 0; k < vector.count; k++) {
      const base = vector.index[k] * rows;
      const factor = vector.value[vector.index[k]];
      for (let line = 0; line < rows; line++) product[line] += factor * inverse[base + line];
    }
    vector.count = 0;
    for (let position = 0; position < rows; position++) {
      deliver(vector, position, product[this.lineOfPosition[position]]);
    }
  }

  solveTransposed(vector: SparseVector): void {
    const { rows, inverse, product, nonzeroLines } = this;
    const { count } = vector;
    for (let k = 0; k < count; k++) {
      nonzeroLines[k] = this.lineOfPosition[vector.index[k]];
      product[k] = vector.value[vector.index[k]];
    }
    vector.count = 0;
    for (let row = 0; row < rows; row++) {
      let sum = 0;
      for (let k = 0; k < count; k++) sum += product[k] * inverse[row * rows + nonzeroLines[k]];
      deliver(vector, row, sum);
    }
  }

  update(position: number, column: SparseVector): boolean {
    if (++this.updates > MOST_UPDATES) return false;
    if (!(Math.abs(column.value[position]) >= SMALLEST_UPDATE_PIVOT)) return false;
    for (let line = 0; line < this.rows; line++) this.product[line] = column.value[this.positionOfLine[line]];
    this.eliminate(this.lineOfPosition[position]);
    return true;
  }

  private assign(line: number, position: number): void {
    this.lineOfPosition[position] = line;
    this.positionOfLine[line] = position;
  }

  /** Swaps a column for the open logical with the largest pivot. Returns false if it depends on the others. */
  private pivotIn({ start, index, value }: WorkingMatrix, column: number, position: number): boolean {
    const { rows, inverse, product, magnitude, positionOfLine } = this;
    product.fill(0);
    magnitude.fill(0);
    for (let k = start[column]; k < start[column + 1]; k++) {
      for (let line = 0, base = index[k] * rows; line < rows; line++) {
        const term = value[k] * inverse[base + line];
        product[line] += term;
        magnitude[line] += Math.abs(term);
      }
    }
    let best = OPEN;
    let largest = 0;
    for (let line = 0; line < rows; line++) {
      const size = Math.abs(product[line]);
      if (size <= CANCELLED * magnitude[line]) product[line] = 0;
      if (positionOfLine[line] === OPEN && size > largest && size > UNTRUSTED_PIVOT * magnitude[line]) {
        best = line;
        largest = size;
      }
    }
    if (best === OPEN) return false;
    this.eliminate(best);
    this.assign(best, position);
    return true;
  }

  /** The rank-one update: the row operations that turn `product` into the unit vector of the pivot's line. */
  private eliminate(pivotLine: number): void {
    const { rows, inverse, product, nonzeroLines } = this;
    let count = 0;
    for (let line = 0; line < rows; line++)
      if (product[line] !== 0 && line !== pivotLine) nonzeroLines[count++] = line;
    for (let base = 0; base < rows * rows; base += rows) {
      if (inverse[base + pivotLine] === 0) continue;
      const factor = inverse[base + pivotLine] / product[pivotLine];
      inverse[base + pivotLine] = factor;
      for (let k = 0; k < count; k++) {
        const at = base + nonzeroLines[k];
        const term = factor * product[nonzeroLines[k]];
        const result = inverse[at] - term;
        inverse[at] = Math.abs(result) > CANCELLED * Math.abs(term) ? result : 0;
      }
    }
  }
}

function deliver(vector: SparseVector, i: number, entry: number): void {
  const kept = Math.abs(entry) > DROP_TOLERANCE;
  vector.value[i] = kept ? entry : 0;
  if (kept) vector.index[vector.count++] = i;
}

/** The textbook's explicit inverse with a rank-one update. It refuses models of more than 3,000 rows. */
export const denseBackend: Backend = {
  name: "dense",
  create(rows: number): Factorization {
    if (rows > MOST_ROWS) {
      throw new InputError(
        `The dense backend takes at most 3,000 rows, and this model has ${rows.toLocaleString("en-US")}. Use the sparse backend.`,
      );
    }
    return new DenseInverse(rows);
  },
};
