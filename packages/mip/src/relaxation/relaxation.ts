import { AT_LOWER, addRows, removeRows, type Solver } from "@pivotkit/core";
import { indices, type Numbers } from "@pivotkit/model";
import { pack, problemOf } from "../rows.js";
import type { Session } from "../search/session.js";
import type { Stage } from "../search/stage.js";
import type { Row } from "../types.js";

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

  /** Returns to a basis. Rows that have been added since are basic. */
  restore(basis: Uint8Array): void {
    const padded = new Uint8Array(this.values.length + this.rows.length);
    padded.set(basis);
    this.solver.setBasis(padded);
  }

  restoreSlackBasis(): void {
    this.restore(new Uint8Array(this.values.length).fill(AT_LOWER));
  }
}
