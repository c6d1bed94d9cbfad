import { AT_LOWER, addRows, type Solver, type Status } from "@pivotkit/core";
import type { Numbers } from "@pivotkit/model";
import { pack, problemOf } from "./rows.js";
import type { Session, Stage } from "./session.js";
import type { Row } from "./types.js";

/** How a run ended. A relaxation that lies beyond the cutoff counts as "infeasible". */
export type Outcome = Status | "cutoff";

/** A stage's LP relaxation: an open solver that gains lazy rows and cuts. */
export interface Relaxation<N = number> {
  readonly solver: Solver<N>;
  rows: readonly Row<N>[];
  /** The point of the latest `solve`, by column. */
  readonly values: Numbers<N>;
  /** No point within the bounds of the latest `solve` is better than this. */
  objective: N;
  /** How far the latest run's point may be from optimal, where that is more than rounding error. */
  doubt: N;
  /** Pivots within the present bounds, and leaves `values` and `objective` as they were. */
  run(iterationLimit?: number): Outcome;
  /** Runs, from the slack basis if the first try fails, and reads the point. */
  solve(iterationLimit?: number): Outcome;
  addRows(rows: readonly Row<N>[]): void;
  /** Returns to a basis. Rows that have been added since are basic. */
  restore(basis: Uint8Array): void;
}

export function openRelaxation<N>(
  session: Session<N>,
  stage: Stage<N>,
  run: (iterationLimit?: number) => Outcome,
): Relaxation<N> {
  const { numbers, rows } = session;
  const columns = stage.integer.length;
  const solver = session.open(problemOf(numbers, stage));
  let knownRows = rows.length;
  const lp: Relaxation<N> = {
    solver,
    rows: [...stage.rows],
    values: numbers.array(columns),
    objective: numbers.zero,
    doubt: numbers.zero,
    run,
    solve(iterationLimit?: number): Outcome {
      // With lazy constraints the search proper keeps the user's columns, so their rows fit as they are.
      if (!stage.isHeuristic) lp.addRows(rows.slice(knownRows));
      knownRows = rows.length;
      let outcome = run(iterationLimit);
      if (outcome === "numerical-failure" || outcome === "cycled") {
        lp.restore(new Uint8Array(columns).fill(AT_LOWER));
        outcome = run(iterationLimit);
      }
      if (outcome === "optimal") {
        solver.readValues(lp.values);
        lp.objective = numbers.subtract(solver.objective(), lp.doubt);
      }
      return outcome;
    },
    addRows(added: readonly Row<N>[]): void {
      if (added.length === 0) return;
      lp.rows = [...lp.rows, ...added];
      addRows(solver, {
        entries: pack(numbers, added, columns),
        lower: added.map((row: Row<N>): N => row.lower),
        upper: added.map((row: Row<N>): N => row.upper),
      });
    },
    restore(basis: Uint8Array): void {
      const padded = new Uint8Array(columns + lp.rows.length);
      padded.set(basis);
      solver.setBasis(padded);
    },
  };
  return lp;
}
