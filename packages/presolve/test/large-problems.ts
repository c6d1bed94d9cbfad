import type { Problem } from "@pivotkit/model";

type Column = { cost: number; upper?: number; entries: [row: number, value: number][] };

function build(
  rows: number,
  boundsOf: (i: number) => [number, number],
  columns: number,
  columnOf: (j: number) => Column,
): Problem {
  const start = new Int32Array(columns + 1);
  const cost = new Float64Array(columns);
  const upper = new Float64Array(columns);
  const index: number[] = [];
  const value: number[] = [];
  for (let j = 0; j < columns; j++) {
    const column = columnOf(j);
    cost[j] = column.cost;
    upper[j] = column.upper ?? Infinity;
    for (const [row, entry] of column.entries) {
      if (row < 0 || row >= rows) continue;
      index.push(row);
      value.push(entry);
    }
    start[j + 1] = index.length;
  }
  return {
    matrix: { rows, columns, start, index: Int32Array.from(index), value: Float64Array.from(value) },
    cost,
    lower: new Float64Array(columns),
    upper,
    rowLower: Float64Array.from({ length: rows }, (_, i) => boundsOf(i)[0]),
    rowUpper: Float64Array.from({ length: rows }, (_, i) => boundsOf(i)[1]),
  };
}

/** Shapes with `size` columns on which a careless presolve takes quadratic time. */
export const largeProblems: Record<string, (size: number) => Problem> = {
  transport(size) {
    const side = Math.floor(Math.sqrt(size));
    return build(
      2 * side,
      (i) => (i < side ? [-Infinity, 20] : [10, 10]),
      side * side,
      (j) => ({
        cost: 1 + ((j * 7919) % 101),
        entries: [
          [j % side, 1],
          [side + Math.floor(j / side), 1],
        ],
      }),
    );
  },
  "one long equation of singletons": (size) =>
    build(
      1,
      () => [size / 4, size / 4],
      size,
      (j) => ({ cost: j % 97, upper: 1, entries: [[0, 1 + (j % 13)]] }),
    ),
  "one long row of slacks": (size) =>
    build(
      1,
      () => [size, 2 * size],
      size,
      (j) => ({ cost: 0, upper: 1, entries: [[0, 1 + (j % 13)]] }),
    ),
  "a chain of doubletons under a long row": (size) =>
    build(
      size,
      (i) => (i === 0 ? [size, Infinity] : [0, 0]),
      size,
      (j) => ({
        cost: 1,
        entries: [
          [0, 1],
          [j === 0 ? -1 : j, 1],
          [j + 1, -1],
        ],
      }),
    ),
  "a star of doubletons under a long row": (size) =>
    build(
      size,
      (i) => (i === 0 ? [size, Infinity] : [0, 0]),
      size,
      (j) => ({
        cost: 1,
        upper: 2 * size - j,
        entries:
          j === 0
            ? Array.from({ length: size }, (_, i) => [i, 1])
            : [
                [0, 1],
                [j, -1],
              ],
      }),
    ),
  "a chain of dominated columns under a long row": (size) =>
    build(
      size,
      (i) => [-Infinity, i === 0 ? size : 0],
      size,
      (j) => ({
        cost: 1,
        entries: [
          [0, 1],
          [j === 0 ? -1 : j, -1],
          [j + 1, 1],
        ],
      }),
    ),
};
