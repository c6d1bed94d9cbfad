import { AT_LOWER, addRows, BASIC, removeRows, type Solver } from "@pivotkit/core";
import { indices, type Numbers } from "@pivotkit/model";
import { pack, problemOf } from "../rows.js";
import type { Session } from "../search/session.js";
import type { Stage } from "../search/stage.js";
import type { Row } from "../types.js";

/** A status for each column and then each of `rows`, which are those that the relaxation had. */
export interface SavedBasis<N = number> {
  readonly statuses: Uint8Array;
  readonly rows: readonly Row<N>[];
}

/** A stage's LP relaxation: an open solver that gains lazy rows and cuts. */
export class Relaxation<N = number> {
  readonly solver: Solver<N>;
  /** The stage's rows, then those that were added. */
  rows: readonly Row<N>[];
  /** The point and the objective at the latest `read`. Runs since then leave them as they were. */
  readonly values: Numbers<N>;
  objective: N;
  private knownRows: number;

  constructor(
    private readonly session: Session<N>,
    private readonly stage: Stage<N>,
  ) {
    const { numbers } = session;
    this.solver = session.open(problemOf(numbers, stage));
    this.rows = stage.rows;
    this.values = numbers.array(stage.integer.length);
    this.objective = numbers.zero;
    this.knownRows = session.rows.length;
  }

  read(): void {
    this.solver.readValues(this.values);
    this.objective = this.solver.objective();
  }

  /** With lazy constraints only a heuristic's stage has other columns than the user's, so they fit as they are. */
  addLazyRows(): void {
    const { rows } = this.session;
    if (rows.length === this.knownRows || this.stage.purpose === "heuristic") return;
    this.addRows(rows.slice(this.knownRows));
    this.knownRows = rows.length;
  }

  addRows(added: readonly Row<N>[]): void {
    if (added.length === 0) return;
    this.rows = [...this.rows, ...added];
    addRows(this.solver, {
      entries: pack(this.session.numbers, added, this.values.length),
      lower: added.map((row: Row<N>): N => row.lower),
      upper: added.map((row: Row<N>): N => row.upper),
    });
  }

  removeRows(goes: (row: number) => boolean): void {
    const removed = indices(this.rows.length).filter(goes);
    if (removed.length === 0) return;
    this.rows = this.rows.filter((_: Row<N>, i: number): boolean => !goes(i));
    removeRows(this.solver, removed);
  }

  save(): SavedBasis<N> {
    return { statuses: this.solver.getBasis(), rows: this.rows };
  }

  /** Returns to a basis. Rows that have been added since are basic, and the solver makes up for those that have gone. */
  restore({ statuses, rows }: SavedBasis<N>): void {
    const columns = this.values.length;
    if (rows === this.rows) {
      this.solver.setBasis(statuses);
      return;
    }
    const fitted = new Uint8Array(columns + this.rows.length).fill(BASIC);
    fitted.set(statuses.subarray(0, columns));
    // Rows keep their order, and new ones go last. A cut that has left and come back may count as new.
    for (let i = 0, old = 0; i < this.rows.length && old < rows.length; old++) {
      if (rows[old] === this.rows[i]) fitted[columns + i++] = statuses[columns + old];
    }
    this.solver.setBasis(fitted);
  }

  restoreSlackBasis(): void {
    this.restore({ statuses: new Uint8Array(this.values.length).fill(AT_LOWER), rows: [] });
  }
}
