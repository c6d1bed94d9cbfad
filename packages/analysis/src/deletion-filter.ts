/**
 * Tries a set of rows. If they cannot all hold, it returns those of them that its proof uses.
 * "unknown" is a test that ended without a verdict.
 */
export type RowTest = (rows: readonly number[]) => readonly number[] | "feasible" | "unknown";

export interface Filtered {
  readonly rows: readonly number[];
  readonly minimal: boolean;
}

/**
 * Shrinks an infeasible set of rows until each one is needed: a row goes if the rest are still infeasible
 * without it (Chinneck's deletion filter). Rows are tried in blocks, which grow while they can be dropped.
 */
export function deletionFilter(infeasible: readonly number[], test: RowTest, deadline: number): Filtered {
  let rows = infeasible;
  let untried = infeasible;
  let block = 1;
  const undecided = new Set<number>();
  while (untried.length > 0 && performance.now() < deadline) {
    const dropped = new Set(untried.slice(0, block));
    const outcome = test(rows.filter((row: number) => !dropped.has(row)));
    if (typeof outcome !== "string") {
      const kept = new Set(outcome);
      rows = outcome;
      untried = untried.filter((row: number) => kept.has(row));
      block *= 2;
    } else if (dropped.size > 1) {
      block = dropped.size >> 1;
    } else {
      if (outcome === "unknown") undecided.add(untried[0]);
      untried = untried.slice(1);
      block = 1;
    }
  }
  return { rows, minimal: untried.length === 0 && !rows.some((row: number) => undecided.has(row)) };
}
