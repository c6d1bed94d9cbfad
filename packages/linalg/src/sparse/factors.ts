import { doubles, integers } from "@pivotkit/model";
import { DROP_TOLERANCE } from "../tolerances.js";
import { Chunks } from "./chunks.js";
import { Lines } from "./lines.js";

/** Marks a row or a position that has no pivot yet. */
export const UNASSIGNED = -1;

/** Pivots within this factor of 1 are ordinary. Beyond it, partial results are dropped more warily. */
const ORDINARY_PIVOT_RANGE = 1e4;

/**
 * The factors R·L⁻¹·B = U, indexed by slot: a pivot's place in the order of elimination, so that L and U are
 * plainly triangular. Logicals come first, then column singletons, row singletons and the kernel. An update
 * kills one slot and adds one after the last, with a row of R that carries the old slot's value over.
 * Diagonals are not stored in the lines.
 */
export class Factors {
  readonly rows: number = 0;
  readonly capacity: number = 0;
  /** Slots in use, dead ones included. */
  slots: number = 0;
  /** Slots before this hold logicals, whose columns of U are empty. */
  logicals: number = 0;
  /** Slots before this have nothing in L. */
  firstLower: number = 0;
  /** The size below which a partial result of a solve is dropped. */
  partialTolerance: number = DROP_TOLERANCE;

  readonly slotOfRow: Int32Array;
  readonly rowOfSlot: Int32Array;
  readonly slotOfPosition: Int32Array;
  readonly positionOfSlot: Int32Array;
  /** Zero in a dead slot, which silences the entries that still point to it. */
  readonly inversePivot: Float64Array;
  /** The diagonal of L. */
  readonly ones: Float64Array;
  readonly lowerColumns: Lines;
  readonly lowerRows: Lines;
  readonly upperColumns: Lines;
  readonly upperRows: Lines;
  /** How far each row of U can grow in place. */
  readonly upperRowLimit: Int32Array;
  /** The rows of R, negated, by update. The first entry of each is a −1 in the slot that died. */
  readonly etas: Lines;
  /** Copies for dense solves. The rows of U have none, as every update would change it throughout. */
  readonly lowerColumnChunks: Chunks;
  readonly lowerRowChunks: Chunks;
  readonly upperColumnChunks: Chunks;

  constructor(rows: number, updates: number) {
    const capacity = rows + updates;
    const pool = 4 * rows + 32;
    this.rows = rows;
    this.capacity = capacity;
    this.slotOfRow = integers(rows);
    this.rowOfSlot = integers(rows);
    this.slotOfPosition = integers(rows);
    this.positionOfSlot = integers(capacity);
    this.inversePivot = doubles(capacity);
    this.ones = doubles(rows).fill(1);
    this.lowerColumns = new Lines(rows, pool);
    this.lowerRows = new Lines(rows, pool);
    this.upperColumns = new Lines(capacity, pool);
    this.upperRows = new Lines(capacity, pool);
    this.upperRowLimit = integers(capacity);
    this.lowerColumnChunks = new Chunks(this.lowerColumns, this.ones, "up");
    this.lowerRowChunks = new Chunks(this.lowerRows, this.ones, "down");
    this.upperColumnChunks = new Chunks(this.upperColumns, this.inversePivot, "down");
    this.etas = new Lines(updates, pool);
  }

  clear(): void {
    this.slots = 0;
    this.lowerColumnChunks.clear();
    this.lowerRowChunks.clear();
    this.upperColumnChunks.clear();
    this.partialTolerance = DROP_TOLERANCE;
    this.lowerColumns.used = this.upperColumns.used = this.etas.used = 0;
    const { slotOfRow, slotOfPosition, rows } = this;
    for (let i = 0; i < rows; i++) slotOfRow[i] = slotOfPosition[i] = UNASSIGNED;
  }

  /** Takes the next slot for a pivot, whose columns of L and U have been written up to the given ends. */
  addPivot(row: number, position: number, pivot: number, lowerEnd: number, upperEnd: number): void {
    const slot = this.slots;
    this.slotOfRow[row] = slot;
    this.rowOfSlot[slot] = row;
    this.lowerColumns.close(slot, lowerEnd);
    this.addUpperColumn(position, pivot, upperEnd);
  }

  addUpperColumn(position: number, pivot: number, upperEnd: number): void {
    const slot = this.slots++;
    this.slotOfPosition[position] = slot;
    this.positionOfSlot[slot] = position;
    this.inversePivot[slot] = 1 / pivot;
    this.upperColumns.close(slot, upperEnd);
    const size = Math.abs(pivot);
    if (size > ORDINARY_PIVOT_RANGE || size < 1 / ORDINARY_PIVOT_RANGE) {
      const tolerance = DROP_TOLERANCE * ORDINARY_PIVOT_RANGE * Math.min(size, 1 / size);
      this.partialTolerance = Math.min(this.partialTolerance, tolerance);
    }
  }
}
