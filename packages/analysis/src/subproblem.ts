import {
  boundsOf,
  type Column,
  type Entry,
  entriesOf,
  type Instance,
  indices,
  type Problem,
  problemOf,
} from "@pivotkit/model";

/** The columns that have an entry in any of these rows. */
export function columnsIn<N>({ matrix }: Problem<N>, rows: readonly number[]): number[] {
  const wanted = new Set(rows);
  return indices(matrix.columns).filter((j: number) =>
    entriesOf(matrix, j).some(([row]: Entry<N>) => wanted.has(row)),
  );
}

/** These rows and columns alone, with no objective, and then any `added` columns. */
export function subproblem<N>(
  { problem, arithmetic }: Instance<N>,
  rows: readonly number[],
  columns: readonly number[],
  added: readonly Column<N>[] = [],
): Problem<N> {
  const newRow = new Map(rows.map((row: number, i: number) => [row, i]));
  const kept = columns.map(
    (j: number): Column<N> => ({
      entries: entriesOf(problem.matrix, j)
        .filter(([row]: Entry<N>) => newRow.has(row))
        .map(([row, value]: Entry<N>): Entry<N> => [newRow.get(row) as number, value]),
      cost: arithmetic.zero,
      bounds: boundsOf(problem, j),
    }),
  );
  return problemOf(
    arithmetic,
    [...kept, ...added],
    rows.map((row: number) => boundsOf(problem, problem.matrix.columns + row)),
  );
}
