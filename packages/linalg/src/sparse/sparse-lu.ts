import type { Backend, Factorization, SolvePurpose, SparseVector, WorkingMatrix } from "../backend.js";
import { SMALLEST_UPDATE_PIVOT } from "../tolerances.js";
import { EtaColumns } from "./eta-columns.js";
import { type Factorizer, factorizerFor } from "./factorizer.js";
import { Factors } from "./factors.js";
import { Forecast } from "./forecast.js";
import { addEta, addSpike, applyEtas, applyEtasTransposed } from "./forrest-tomlin.js";
import { sweepMarksDown, sweepMarksUp, sweepUp } from "./sweeps.js";
import { mark, PackedVector, WorkVector } from "./work-vector.js";

/** A pivot is at least this share of the largest entry in its column. `raiseAccuracy` moves along the list. */
const PIVOT_THRESHOLDS = [0.1, 0.25, 0.5, 0.9];

/** After this many factorisations without trouble the threshold steps back, since a high one costs fill. */
const CALM_FACTORISATIONS = 50;

/** An update is refused when its pivot, found by row and by column, differs by more than this share. */
const UPDATE_TOLERANCE = 1e-8;

/**
 * Starting afresh pays once the updates have added as much work to the solves as a fresh start takes. That is this
 * many times the factorisation's own work, since the caller then recomputes its values and prices too.
 */
const RESTART_COST = 2;

/** What a row of R costs beyond its entries. */
const ETA_COST = 4;

/** What a nonzero of the vector costs when R is applied by columns. */
const ETA_COLUMN_COST = 8;

/** What it costs for each slot to sweep the rows of U without marks. */
const SCAN_COST = 2;

const NONE = -1;

class SparseLu implements Factorization {
  private readonly factors: Factors;
  private readonly factorizer: Factorizer;
  private readonly etaColumns: EtaColumns;
  private readonly work: WorkVector;
  private accuracy: number = 0;
  private calm: number = 0;
  private readonly forecast: Forecast;

  /** The latest "column" solve as far as U, if it was made with the present factors. */
  private readonly spike: PackedVector;
  private hasSpike: boolean = false;
  /** The row of U⁻¹ at `inverseRowPosition`, from a "row" solve with the present factors. */
  private readonly inverseRow: PackedVector;
  private inverseRowPosition: number = NONE;

  /** What a fresh start costs, less what the updates have added to the solves since the last one. */
  private budget: number = 0;
  private spikeEntries: number = 0;

  constructor(rows: number) {
    this.factors = new Factors(rows, 32 + 16 * Math.ceil(Math.sqrt(rows)));
    this.factorizer = factorizerFor(rows);
    const slots = this.factors.capacity;
    this.etaColumns = new EtaColumns(slots);
    this.work = new WorkVector(slots);
    this.spike = new PackedVector(slots);
    this.inverseRow = new PackedVector(slots);
    this.forecast = new Forecast(rows);
  }

  factor(matrix: WorkingMatrix, basis: Int32Array): number {
    const replaced = this.factorizer.factor(matrix, basis, this.factors, PIVOT_THRESHOLDS[this.accuracy]);
    if (this.factorizer.grew) this.raiseAccuracy();
    else if (this.accuracy > 0 && ++this.calm % CALM_FACTORISATIONS === 0) this.accuracy--;
    this.budget = RESTART_COST * this.factorizer.work;
    this.spikeEntries = 0;
    this.etaColumns.clear();
    this.forgetPartialResults();
    return replaced;
  }

  solve(vector: SparseVector, purpose: SolvePurpose): void {
    const { factors, work, forecast } = this;
    const { rows, slots, firstLower, logicals, lowerColumns, upperColumns, inversePivot } = factors;
    forecast.select(purpose, false);
    const inputs = vector.count;
    work.take(vector, factors.slotOfRow, forecast.marksPayUp(inputs, lowerColumns.used, upperColumns.used));
    const up = work.marked
      ? sweepMarksUp(work, lowerColumns, factors.ones, firstLower, factors.partialTolerance)
      : factors.lowerColumnChunks.solve(work.value, firstLower, rows);
    const etaWork = this.multiplyByEtas(inputs + up);
    if (purpose === "column") {
      work.pack(this.spike, slots, factors.partialTolerance);
      this.hasSpike = true;
    }
    if (work.marked && !forecast.marksPayDown(inputs + up, upperColumns.used)) work.forgetMarks();
    const down = work.marked
      ? sweepMarksDown(work, upperColumns, inversePivot, logicals, slots, factors.positionOfSlot, vector)
      : factors.upperColumnChunks.solve(work.value, logicals, slots);
    if (!work.marked) work.deliver(vector, factors.slotOfPosition, inversePivot);
    forecast.record(inputs, up, down + vector.count);
    const spikeWork = work.marked ? this.spikeShareOf(down) : this.spikeEntries;
    this.budget -= etaWork + spikeWork;
  }

  solveTransposed(vector: SparseVector, purpose: SolvePurpose): void {
    const { factors, work, forecast } = this;
    const { rows, slots, firstLower, lowerRows, upperRows, ones, inversePivot, partialTolerance } = factors;
    forecast.select(purpose, true);
    const inputs = vector.count;
    const unitPosition = purpose === "row" && inputs === 1 ? vector.index[0] : NONE;
    const first = unitPosition === NONE ? 0 : factors.slotOfPosition[unitPosition];
    work.take(vector, factors.slotOfPosition, forecast.marksPayUp(inputs, SCAN_COST * rows, lowerRows.used));
    const up = work.marked
      ? sweepMarksUp(work, upperRows, inversePivot, first, partialTolerance)
      : sweepUp(work, upperRows, inversePivot, first, slots, partialTolerance);
    if (unitPosition !== NONE) {
      work.pack(this.inverseRow, slots, 0);
      this.inverseRowPosition = unitPosition;
    }
    if (work.marked && !forecast.marksPayDown(inputs + up, lowerRows.used)) work.forgetMarks();
    const etaWork = applyEtasTransposed(factors, work);
    const down = work.marked
      ? sweepMarksDown(work, lowerRows, ones, firstLower, rows, factors.rowOfSlot, vector)
      : factors.lowerRowChunks.solve(work.value, firstLower, rows);
    if (!work.marked) work.deliver(vector, factors.slotOfRow, ones);
    forecast.record(inputs, up, down + vector.count);
    this.budget -= etaWork + this.spikeShareOf(up);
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
    this.calm = 0;
    this.accuracy = Math.min(this.accuracy + 1, PIVOT_THRESHOLDS.length - 1);
  }

  /** Applies R, by rows or by columns, to a vector of at most `nonzeros` entries. Returns the work. */
  private multiplyByEtas(nonzeros: number): number {
    const { factors, work } = this;
    const workByRows = factors.etas.used + ETA_COST * (factors.slots - factors.rows);
    if (work.marked && ETA_COLUMN_COST * nonzeros < workByRows) {
      return 2 * nonzeros + ETA_COST * this.etaColumns.apply(factors, work);
    }
    applyEtas(factors, work);
    return workByRows;
  }

  private findInverseRow(slot: number): void {
    const { factors, work, inverseRow } = this;
    work.value[slot] = 1;
    work.marked = true;
    mark(work.marks, work.summary, slot);
    sweepMarksUp(work, factors.upperRows, factors.inversePivot, slot, factors.partialTolerance);
    work.pack(inverseRow, factors.slots, 0);
    for (let k = 0; k < inverseRow.count; k++) work.value[inverseRow.index[k]] = 0;
    work.forgetMarks();
  }

  private forgetPartialResults(): void {
    this.hasSpike = false;
    this.inverseRowPosition = NONE;
  }

  /** The part of a sweep over U that is due to updates. Spikes are met about twice as often as other entries. */
  private spikeShareOf(visited: number): number {
    return Math.floor((2 * visited * this.spikeEntries) / (this.factors.upperColumns.used + 1));
  }
}

/** A sparse LU factorisation with Markowitz pivoting, Forrest–Tomlin updates and hyper-sparse solves. */
export const sparseBackend: Backend = {
  name: "sparse",
  create: (rows: number): Factorization => new SparseLu(rows),
};
