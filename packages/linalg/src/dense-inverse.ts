import { doubles, InputError, integers } from "@pivotkit/model";
import type { Backend, Factorization, SparseVector, WorkingMatrix } from "./backend.js";
import { withSaving } from "./saving.js";
import { CANCELLED, DROP_TOLERANCE, SMALLEST_UPDATE_PIVOT, UNTRUSTED_PIVOT } from "./tolerances.js";

/** The inverse of this many rows takes 72 MB. */
const MOST_ROWS = 3000;

/** Rounding errors pile up in the inverse, so it is rebuilt after this many updates. */
const MOST_UPDATES = 100;

const OPEN = -1;

/** B⁻¹ in full. A factorisation starts from the basis of logicals and pivots the other columns in. */
function createDenseInverse(rows: number): Factorization {
  if (rows > MOST_ROWS) {
    throw new InputError(
      `The dense backend takes at most 3,000 rows, and this model has ${rows.toLocaleString("en-US")}. Use the sparse backend.`,
    );
  }
  /** By columns. Its lines are in the order of the pivots' rows, so that no position has to move. */
  const inverse = doubles(rows * rows);
  const lineOfPosition = integers(rows);
  const positionOfLine = integers(rows);
  /** A column times the inverse, by line; and the sizes of the terms that went into each entry. */
  const product = doubles(rows);
  const magnitude = doubles(rows);
  const nonzeroLines = integers(rows);
  let updates = 0;

  function assign(line: number, position: number): void {
    lineOfPosition[position] = line;
    positionOfLine[line] = position;
  }

  /** The rank-one update: the row operations that turn `product` into the unit vector of the pivot's line. */
  function eliminate(pivotLine: number): void {
    let count = 0;
    for (let line = 0; line < rows; line++) {
      if (product[line] !== 0 && line !== pivotLine) nonzeroLines[count++] = line;
    }
    for (let base = 0; base < rows * rows; base += rows) {
      if (inverse[base + pivotLine] === 0) continue;
      inverse[base + pivotLine] /= product[pivotLine];
      const factor = inverse[base + pivotLine];
      for (let k = 0; k < count; k++) {
        const at = base + nonzeroLines[k];
        const term = factor * product[nonzeroLines[k]];
        const result = inverse[at] - term;
        inverse[at] = Math.abs(result) > CANCELLED * Math.abs(term) ? result : 0;
      }
    }
  }

  /** Swaps a column for the open logical with the largest pivot. Returns false if it depends on the others. */
  function pivotIn({ start, index, value }: WorkingMatrix, column: number, position: number): boolean {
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
    eliminate(best);
    assign(best, position);
    return true;
  }

  function factor(matrix: WorkingMatrix, basis: Int32Array): number {
    updates = 0;
    inverse.fill(0);
    positionOfLine.fill(OPEN);
    const others: number[] = [];
    for (let position = 0; position < rows; position++) {
      inverse[position * rows + position] = -1;
      const row = basis[position] - matrix.firstLogical;
      if (row >= 0 && row < rows && positionOfLine[row] === OPEN) assign(row, position);
      else others.push(position);
    }
    // Short columns first: the inverse stays sparse for longer, and zeros are skipped.
    const length = (position: number): number =>
      matrix.start[basis[position] + 1] - matrix.start[basis[position]];
    const dependent = others
      .sort((a: number, b: number): number => length(a) - length(b))
      .filter((position: number): boolean => !pivotIn(matrix, basis[position], position));
    for (const position of dependent) {
      const row = positionOfLine.indexOf(OPEN);
      basis[position] = matrix.firstLogical + row;
      assign(row, position);
    }
    return dependent.length;
  }

  function solve(vector: SparseVector): void {
    const { count, index, value } = vector;
    product.fill(0);
    for (let k = 0; k < count; k++) {
      const factor = value[index[k]];
      for (let line = 0, base = index[k] * rows; line < rows; line++)
        product[line] += factor * inverse[base + line];
    }
    vector.count = 0;
    for (let position = 0; position < rows; position++)
      deliver(vector, position, product[lineOfPosition[position]]);
  }

  function solveTransposed(vector: SparseVector): void {
    const { count, index, value } = vector;
    for (let k = 0; k < count; k++) {
      nonzeroLines[k] = lineOfPosition[index[k]];
      product[k] = value[index[k]];
    }
    vector.count = 0;
    for (let row = 0; row < rows; row++) {
      let sum = 0;
      for (let k = 0; k < count; k++) sum += product[k] * inverse[row * rows + nonzeroLines[k]];
      deliver(vector, row, sum);
    }
  }

  function update(position: number, column: SparseVector): boolean {
    if (++updates > MOST_UPDATES) return false;
    if (!(Math.abs(column.value[position]) >= SMALLEST_UPDATE_PIVOT)) return false;
    for (let line = 0; line < rows; line++) product[line] = column.value[positionOfLine[line]];
    eliminate(lineOfPosition[position]);
    return true;
  }

  function save(): () => void {
    const saved = { inverse: inverse.slice(), lines: lineOfPosition.slice(), updates };
    return (): void => {
      inverse.set(saved.inverse);
      for (let position = 0; position < rows; position++) assign(saved.lines[position], position);
      updates = saved.updates;
    };
  }

  return withSaving({ factor, solve, solveTransposed, update }, save);
}

function deliver(vector: SparseVector, i: number, entry: number): void {
  const kept = Math.abs(entry) > DROP_TOLERANCE;
  vector.value[i] = kept ? entry : 0;
  if (kept) vector.index[vector.count++] = i;
}

/** The textbook's explicit inverse with a rank-one update. It refuses models of more than 3,000 rows. */
export const denseBackend: Backend = { name: "dense", create: createDenseInverse };
