import { createVector, indexVector, type SparseVector, type WorkingMatrix } from "@pivotkit/linalg";

/** A column's entries, by row. */
export type Column = Map<number, number>;

/** A fast seeded stream of numbers in [0, 1). */
export function stream(seed: number) {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    const again = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((again ^ (again >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** [A −I], then any `extra` columns. */
export function workingMatrix(rows: number, structural: Column[], extra: Column[] = []): WorkingMatrix {
  const logicals = Array.from({ length: rows }, (_, row) => new Map([[row, -1]]));
  const columns = [...structural, ...logicals, ...extra];
  const start = new Int32Array(columns.length + 1);
  for (const [j, column] of columns.entries()) start[j + 1] = start[j] + column.size;
  return {
    rows,
    columns: columns.length,
    firstLogical: structural.length,
    start,
    index: Int32Array.from(columns.flatMap((column) => [...column.keys()])),
    value: Float64Array.from(columns.flatMap((column) => [...column.values()])),
  };
}

export function fromRows(table: number[][]): WorkingMatrix {
  const columns = table[0].map(
    (_, j) => new Map(table.flatMap((row, i): [number, number][] => (row[j] === 0 ? [] : [[i, row[j]]]))),
  );
  return workingMatrix(table.length, columns);
}

/** Column j has an entry in row j mod `rows`, so the first `rows` columns are a basis unless values cancel. */
export function randomColumns(
  random: () => number,
  rows: number,
  count: number,
  length: number,
  whole = false,
) {
  const entry = () => (random() < 0.5 ? -1 : 1) * (whole ? 1 + Math.floor(2 * random()) : 0.5 + 2 * random());
  return Array.from({ length: count }, (_, j): Column => {
    const column = new Map([[j % rows, entry()]]);
    for (let k = Math.floor(2 * length * random()); k > 0; k--)
      column.set(Math.floor(rows * random()), entry());
    return column;
  });
}

export function firstColumns(rows: number) {
  return Int32Array.from({ length: rows }, (_, j) => j);
}

export function columnOf({ start, index, value }: WorkingMatrix, j: number): Column {
  const column: Column = new Map();
  for (let k = start[j]; k < start[j + 1]; k++) column.set(index[k], value[k]);
  return column;
}

export function vectorOf(rows: number, entries: Iterable<[number, number]>): SparseVector {
  const vector = createVector(rows);
  for (const [i, entry] of entries) vector.value[i] = entry;
  indexVector(vector);
  return vector;
}

/** Whether the vector lists exactly its nonzeros, none of them below the drop tolerance. */
export function isTidy({ count, index, value }: SparseVector) {
  const listed = new Set(index.subarray(0, count));
  return (
    listed.size === count &&
    Array.from(value).every((entry, i) => (listed.has(i) ? Math.abs(entry) >= 1e-14 : entry === 0))
  );
}

/** The largest entry of B·x − b (or Bᵀ·x − b), as a share of the largest term. */
export function residual(
  matrix: WorkingMatrix,
  basis: Int32Array,
  x: SparseVector,
  b: Column,
  transposed: boolean,
) {
  const sums = new Float64Array(matrix.rows);
  let largest = Number.MIN_VALUE;
  const add = (i: number, term: number) => {
    sums[i] += term;
    largest = Math.max(largest, Math.abs(term));
  };
  for (const [i, entry] of b) add(i, -entry);
  for (let position = 0; position < basis.length; position++) {
    for (let k = matrix.start[basis[position]]; k < matrix.start[basis[position] + 1]; k++) {
      const row = matrix.index[k];
      add(transposed ? position : row, matrix.value[k] * x.value[transposed ? row : position]);
    }
  }
  return sums.reduce((most, sum) => Math.max(most, Math.abs(sum)), 0) / largest;
}
