import { doubles } from "@pivotkit/model";
import type { Backend, Factorization, SolvePurpose, SparseVector, WorkingMatrix } from "../backend.js";
import { SMALLEST_UPDATE_PIVOT } from "../tolerances.js";
import { type Factorizer, factorizerFor } from "./factorizer.js";
import { Factors } from "./factors.js";
import { addEta, addSpike, applyEtas, applyEtasTransposed } from "./forrest-tomlin.js";
import { sweepDown, sweepMarksDown, sweepMarksUp, sweepUp } from "./sweeps.js";
import { mark, PackedVector, WorkVector } from "./work-vector.js";

/** A pivot is at least this share of the largest entry in its column. `raiseAccuracy` moves along the list. */
const PIVOT_THRESHOLDS = [0.1, 0.3, 0.6, 1];

/** An update is refused when its pivot, found by row and by column, differs by more than this share. */
const UPDATE_TOLERANCE = 1e-8;

/** Marks pay while a sweep visits fewer entries than this many for each row. */
const MARKING_LIMIT = 0.7;

/** The weight of the latest solve in the running estimates. */
const SMOOTHING = 0.1;

const NONE = -1;

class SparseLu implements Factorization {
  private readonly factors: Factors;
  private readonly factorizer: Factorizer;
  private readonly work: WorkVector;
  private accuracy: number = 0;
  /** Entries visited by recent sweeps: up and down, for each kind of solve. */
  private readonly expectedVisits: Float64Array;

  /** The latest "column" solve as far as U, if it was made with the present factors. */
  private readonly spike: PackedVector;
  private hasSpike: boolean = false;
  /** The row of U⁻¹ at `inverseRowPosition`, from a "row" solve with the present factors. */
  private readonly inverseRow: PackedVector;
  private inverseRowPosition: number = NONE;

  /** What a factorisation costs, less what the updates have added to the solves since the last one. */
  private budget: number = 0.5;
  private spikeEntries: number = 0;

  constructor(rows: number) {
    this.factors = new Factors(rows, 32 + 8 * Math.ceil(Math.sqrt(rows)));
    this.factorizer = factorizerFor(rows);
    const slots = this.factors.capacity;
    this.work = new WorkVector(slots);
    this.spike = new PackedVector(slots);
    this.inverseRow = new PackedVector(slots);
    this.expectedVisits = doubles(2 * SOLVE_KINDS);
  }

  factor(matrix: WorkingMatrix, basis: Int32Array): number {
    const replaced = this.factorizer.factor(matrix, basis, this.factors, PIVOT_THRESHOLDS[this.accuracy]);
    if (this.factorizer.grew) this.raiseAccuracy();
    this.budget = this.factorizer.work;
    this.spikeEntries = 0;
    this.forgetPartialResults();
    return replaced;
  }

  solve(vector: SparseVector, purpose: SolvePurpose): void {
    const { factors, work } = this;
    const { rows, slots, firstLower, logicals, lowerColumns, upperColumns, ones, inversePivot } = factors;
    const { partialTolerance, positionOfSlot } = factors;
    const kind = 2 * solveKind(purpose);
    work.take(vector, factors.slotOfRow, this.marksPay(kind, vector.count));
    const up = work.marked
      ? sweepMarksUp(work, lowerColumns, ones, firstLower, rows, partialTolerance)
      : sweepUp(work, lowerColumns, ones, firstLower, rows, partialTolerance);
    applyEtas(factors, work);
    if (purpose === "column") {
      work.pack(this.spike, slots, partialTolerance);
      this.hasSpike = true;
    }
    if (work.marked && !this.marksPay(kind + 1, up)) work.forgetMarks();
    const down = work.marked
      ? sweepMarksDown(work, upperColumns, inversePivot, logicals, slots, positionOfSlot, vector)
      : sweepDown(work, upperColumns, inversePivot, logicals, slots, positionOfSlot, vector);
    this.record(kind, up, down);
    this.budget -=
      factors.etas.used + 3 * (slots - rows) + (down * this.spikeEntries) / (upperColumns.used + 1);
  }

  solveTransposed(vector: SparseVector, purpose: SolvePurpose): void {
    const { factors, work } = this;
    const { rows, slots, firstLower, lowerRows, upperRows, ones, inversePivot } = factors;
    const { partialTolerance, rowOfSlot } = factors;
    const kind = 2 * (purpose === "row" ? 4 : 5);
    const unitPosition = purpose === "row" && vector.count === 1 ? vector.index[0] : NONE;
    work.take(vector, factors.slotOfPosition, this.marksPay(kind, vector.count));
    const first = unitPosition === NONE ? 0 : factors.slotOfPosition[unitPosition];
    const up = work.marked
      ? sweepMarksUp(work, upperRows, inversePivot, first, slots, partialTolerance)
      : sweepUp(work, upperRows, inversePivot, first, slots, partialTolerance);
    if (unitPosition !== NONE) {
      work.pack(this.inverseRow, slots, 0);
      this.inverseRowPosition = unitPosition;
    }
    if (work.marked && !this.marksPay(kind + 1, up)) work.forgetMarks();
    applyEtasTransposed(factors, work);
    const down = work.marked
      ? sweepMarksDown(work, lowerRows, ones, firstLower, rows, rowOfSlot, vector)
      : sweepDown(work, lowerRows, ones, firstLower, rows, rowOfSlot, vector);
    this.record(kind, up, down);
    this.budget -= slots - rows + (up * this.spikeEntries) / (factors.upperColumns.used + 1);
  }

  update(position: number, column: SparseVector): boolean {
    const { factors, spike, inverseRow } = this;
    const columnPivot = column.value[position];
    if (!this.hasSpike || this.budget < 0 || factors.slots === factors.capacity) return false;
    if (!(Math.abs(columnPivot) >= SMALLEST_UPDATE_PIVOT)) return false;
    const slot = factors.slotOfPosition[position];
    if (this.inverseRowPosition !== position) this.findInverseRow(slot);
    this.forgetPartialResults();
    if (inverseRow.count === 0 || inverseRow.index[0] !== slot) return false;
    const pivot = addEta(factors, inverseRow, spike, this.work.value);
    const rowPivot = pivot * factors.inversePivot[slot];
    if (!(Math.abs(rowPivot - columnPivot) <= UPDATE_TOLERANCE * Math.abs(columnPivot))) return false;
    addSpike(factors, position, spike, pivot);
    this.spikeEntries += spike.count;
    return true;
  }

  raiseAccuracy(): void {
    this.accuracy = Math.min(this.accuracy + 1, PIVOT_THRESHOLDS.length - 1);
  }

  private findInverseRow(slot: number): void {
    const { factors, work, inverseRow } = this;
    work.value[slot] = 1;
    work.marked = true;
    mark(work.marks, work.blocks, slot);
    sweepMarksUp(
      work,
      factors.upperRows,
      factors.inversePivot,
      slot,
      factors.slots,
      factors.partialTolerance,
    );
    work.pack(inverseRow, factors.slots, 0);
    for (let k = 0; k < inverseRow.count; k++) work.value[inverseRow.index[k]] = 0;
    work.forgetMarks();
  }

  private forgetPartialResults(): void {
    this.hasSpike = false;
    this.inverseRowPosition = NONE;
  }

  private marksPay(sweep: number, nonzeros: number): boolean {
    return this.expectedVisits[sweep] + nonzeros < MARKING_LIMIT * this.factors.rows;
  }

  private record(kind: number, up: number, down: number): void {
    const { expectedVisits } = this;
    expectedVisits[kind] += SMOOTHING * (up - expectedVisits[kind]);
    expectedVisits[kind + 1] += SMOOTHING * (down - expectedVisits[kind + 1]);
  }
}

const SOLVE_KINDS = 6;

function solveKind(purpose: SolvePurpose): number {
  return purpose === "column" ? 0 : purpose === "weights" ? 1 : purpose === "flips" ? 2 : 3;
}

/** A sparse LU factorisation with Markowitz pivoting, Forrest–Tomlin updates and hyper-sparse solves. */
export const sparseBackend: Backend = {
  name: "sparse",
  create: (rows: number): Factorization => new SparseLu(rows),
};
