import type { WorkingMatrix } from "@pivotkit/linalg";
import type { Arithmetic } from "@pivotkit/model";
import type { Draw } from "../generators/draw.js";

/**
 * A working matrix whose bases are known in advance. Each column has a home row, j mod rows, in which its entry
 * outweighs all its others together. So any columns with different homes form a well-conditioned basis.
 */
export interface TestMatrix<N> {
  readonly matrix: WorkingMatrix<N>;
  /** Every column in full. */
  readonly columns: readonly (readonly number[])[];
  /** After the columns that have homes: no entries, twice column 0, and the sum of columns 0 and 1. */
  readonly dependent: readonly [empty: number, multiple: number, sum: number];
}

/** Each row is home to two columns of the model, then its logical, then a column such as Phase I adds. */
export const COLUMNS_PER_ROW = 4;
const LOGICAL = 2;

function dominantColumn(rows: number, home: number, draw: Draw): number[] {
  const column = new Array<number>(rows).fill(0);
  for (let k = draw(1, 4); k > 0; k--) column[draw(0, rows - 1)] = draw(-4, 4);
  const others = column.reduce((sum: number, entry: number): number => sum + Math.abs(entry), 0);
  column[home] = (others + draw(1, 5)) * (2 * draw(0, 1) - 1);
  return column;
}

export function shuffled(items: readonly number[], draw: Draw): number[] {
  const result = [...items];
  for (let k = result.length - 1; k > 0; k--) {
    const other = draw(0, k);
    [result[k], result[other]] = [result[other], result[k]];
  }
  return result;
}

/** The indices of the nonzeros, in no order, as the interface allows. */
export function nonzeros(dense: readonly number[], draw: Draw): number[] {
  return shuffled(
    [...dense.keys()].filter((i: number): boolean => dense[i] !== 0),
    draw,
  );
}

export function testMatrix<N>(rows: number, arithmetic: Arithmetic<N>, draw: Draw): TestMatrix<N> {
  const dense = (entry: (row: number) => number): number[] =>
    Array.from({ length: rows }, (_: unknown, row: number): number => entry(row));
  const columns = Array.from({ length: COLUMNS_PER_ROW * rows }, (_: unknown, j: number): number[] =>
    Math.floor(j / rows) === LOGICAL
      ? dense((row: number): number => (row === j % rows ? -1 : 0))
      : dominantColumn(rows, j % rows, draw),
  );
  const first = columns.length;
  columns.push(
    dense((): number => 0),
    dense((row: number): number => 2 * columns[0][row]),
    dense((row: number): number => columns[0][row] + columns[1][row]),
  );
  const lists = columns.map((column: number[]): number[] => nonzeros(column, draw));
  const start = new Int32Array(columns.length + 1);
  const index = Int32Array.from(lists.flat());
  const value = arithmetic.array(index.length);
  for (const [j, list] of lists.entries()) {
    start[j + 1] = start[j] + list.length;
    for (const [k, row] of list.entries()) value[start[j] + k] = arithmetic.fromNumber(columns[j][row]);
  }
  const matrix = { rows, columns: columns.length, start, index, value, firstLogical: LOGICAL * rows };
  return { matrix, columns, dependent: [first, first + 1, first + 2] };
}
