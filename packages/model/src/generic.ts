// Small tools for code that works in both number types and runs too seldom for its speed to matter.
import type { Arithmetic, Numbers } from "./arithmetic.js";
import type { Model } from "./model.js";
import type { Problem, SparseMatrix } from "./problem.js";

export type Bounds<N> = readonly [lower: N, upper: N];
export type Entry<N> = readonly [row: number, value: N];

export interface Column<N> {
  readonly entries: readonly Entry<N>[];
  readonly cost: N;
  readonly bounds: Bounds<N>;
}

export function sequence<T>(length: number, entry: (index: number) => T): T[] {
  // `Array.from` takes several times as long.
  const entries: T[] = [];
  for (let index = 0; index < length; index++) entries.push(entry(index));
  return entries;
}

export function indices(length: number): number[] {
  return sequence(length, (index: number): number => index);
}

export function toNumbers<N>(arithmetic: Arithmetic<N>, values: readonly N[]): Numbers<N> {
  return (arithmetic.exact ? values : Float64Array.from(values as readonly number[])) as Numbers<N>;
}

/** The value, negated if `sign` is negative. */
export function signed<N>(arithmetic: Arithmetic<N>, sign: number, value: N): N {
  return sign < 0 ? arithmetic.negate(value) : value;
}

export function absolute<N>(arithmetic: Arithmetic<N>, value: N): N {
  return signed(arithmetic, arithmetic.sign(value), value);
}

/** The absolute value as a double. */
export function magnitude<N>(arithmetic: Arithmetic<N>, value: N): number {
  return Math.abs(arithmetic.toNumber(value));
}

/** The bounds of a column, or of row i as variable `columns + i`. */
export function boundsOf<N>(problem: Problem<N>, variable: number): Bounds<N> {
  const row = variable - problem.matrix.columns;
  return row < 0
    ? [problem.lower[variable], problem.upper[variable]]
    : [problem.rowLower[row], problem.rowUpper[row]];
}

/** The name of a column, or of row i as variable `columns + i`. */
export function nameOf(model: Pick<Model, "variableNames" | "constraintNames">, variable: number): string {
  return model.variableNames[variable] ?? model.constraintNames[variable - model.variableNames.length];
}

export function entriesOf<N>({ start, index, value }: SparseMatrix<N>, column: number): Entry<N>[] {
  const first = start[column];
  return sequence(start[column + 1] - first, (k: number): Entry<N> => [index[first + k], value[first + k]]);
}

/** The problem that has these columns, and rows with these bounds. */
export function problemOf<N>(
  arithmetic: Arithmetic<N>,
  columns: readonly Column<N>[],
  rows: readonly Bounds<N>[],
): Problem<N> {
  const numbers = <T>(items: readonly T[], pick: (item: T) => N): Numbers<N> =>
    toNumbers(arithmetic, items.map(pick));
  const entries = columns.flatMap((column: Column<N>) => column.entries);
  const start = [0];
  for (const column of columns) start.push(start[start.length - 1] + column.entries.length);
  return {
    matrix: {
      rows: rows.length,
      columns: columns.length,
      start: Int32Array.from(start),
      index: Int32Array.from(entries, (entry: Entry<N>): number => entry[0]),
      value: numbers(entries, (entry: Entry<N>): N => entry[1]),
    },
    cost: numbers(columns, (column: Column<N>): N => column.cost),
    lower: numbers(columns, (column: Column<N>): N => column.bounds[0]),
    upper: numbers(columns, (column: Column<N>): N => column.bounds[1]),
    rowLower: numbers(rows, (bounds: Bounds<N>): N => bounds[0]),
    rowUpper: numbers(rows, (bounds: Bounds<N>): N => bounds[1]),
  };
}
