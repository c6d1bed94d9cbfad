import type { Arithmetic, Instance, Numbers, Problem } from "@pivotkit/model";

export function toNumbers<N>(arithmetic: Arithmetic<N>, entries: readonly N[]): Numbers<N> {
  const numbers = arithmetic.array(entries.length);
  const slots: { [index: number]: N } = numbers;
  for (let k = 0; k < entries.length; k++) slots[k] = entries[k];
  return numbers;
}

/** The columns that have an entry in any of these rows. */
export function columnsIn<N>({ matrix }: Problem<N>, rows: readonly number[]): number[] {
  const wanted = new Set(rows);
  const columns: number[] = [];
  for (let j = 0; j < matrix.columns; j++) {
    const entries = matrix.index.subarray(matrix.start[j], matrix.start[j + 1]);
    if (entries.some((row: number) => wanted.has(row))) columns.push(j);
  }
  return columns;
}

/** These rows and columns alone, with no objective. */
export function subproblem<N>(
  { problem, arithmetic }: Instance<N>,
  rows: readonly number[],
  columns: readonly number[],
): Problem<N> {
  const { matrix } = problem;
  const newRow = new Int32Array(matrix.rows).fill(-1);
  for (let i = 0; i < rows.length; i++) newRow[rows[i]] = i;
  const start = [0];
  const index: number[] = [];
  const value: N[] = [];
  for (const j of columns) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      if (newRow[matrix.index[k]] < 0) continue;
      index.push(newRow[matrix.index[k]]);
      value.push(matrix.value[k]);
    }
    start.push(index.length);
  }
  const pick = (numbers: Numbers<N>, places: readonly number[]): Numbers<N> =>
    toNumbers(
      arithmetic,
      places.map((place: number): N => numbers[place]),
    );
  return {
    matrix: {
      rows: rows.length,
      columns: columns.length,
      start: Int32Array.from(start),
      index: Int32Array.from(index),
      value: toNumbers(arithmetic, value),
    },
    cost: arithmetic.array(columns.length),
    lower: pick(problem.lower, columns),
    upper: pick(problem.upper, columns),
    rowLower: pick(problem.rowLower, rows),
    rowUpper: pick(problem.rowUpper, rows),
  };
}
