import { AT_LOWER, AT_UPPER, BASIC } from "@pivotkit/core";
import { bytes, doubles } from "@pivotkit/model";
import type { Journal } from "./journal.js";

/**
 * What is being carried back. An optimum has a basis and duals, a vertex only a basis, and a point neither.
 * A ray is a point of the problem with every finite bound at zero, and Farkas
 * multipliers are duals of the problem with no costs, so the same undo steps serve for all.
 */
export type Cargo = "optimum" | "vertex" | "point" | "ray" | "farkas";

/**
 * An answer on its way back through the journal. After each undo step it is an answer to the problem as it
 * stood before that step. Its arrays are by variable: the columns, then the rows' logicals.
 */
export class Restoration {
  /** Values of columns, activities of rows. */
  readonly value: Float64Array;
  /** Reduced costs of columns, duals of rows. */
  readonly dual: Float64Array;
  readonly status: Uint8Array;
  readonly cargo: Cargo;
  private readonly journal: Journal;
  private position: number;

  constructor(journal: Journal, variables: number, cargo: Cargo) {
    this.value = doubles(variables);
    this.dual = doubles(variables);
    this.status = bytes(variables);
    this.cargo = cargo;
    this.journal = journal;
    this.position = journal.size;
  }

  undoAll(): void {
    const { steps } = this.journal;
    for (let step = steps.length - 1; step >= 0; step--) steps[step](this);
  }

  read(): number {
    return this.journal.numbers[--this.position];
  }

  readIndex(): number {
    return this.read() | 0;
  }

  readBound(): number {
    const bound = this.read();
    return this.cargo === "ray" && Number.isFinite(bound) ? 0 : bound;
  }

  readCost(): number {
    const cost = this.read();
    return this.cargo === "optimum" ? cost : 0;
  }

  /** Steps back over numbers that were just read, to read them again. */
  reread(count: number): void {
    this.position += count;
  }

  /** A nonbasic variable whose bounds are equal rests on the one that its dual presses against. */
  settleFixed(variable: number): void {
    if (this.status[variable] !== BASIC)
      this.status[variable] = this.dual[variable] < 0 ? AT_UPPER : AT_LOWER;
  }
}
