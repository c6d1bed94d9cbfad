// The inverse of the basis matrix B, and the columns and rows of the tableau that come from it.
// FTRAN solves with B, and gives a column. BTRAN solves with Bᵀ, and gives a row of B⁻¹. PRICE multiplies that by
// the nonbasic columns, and gives a row of the tableau.
//
// The pivot's own vectors are *loaded*, and kept apart from those that plug-ins and observers *read*. A read leaves
// no trace in the factorisation, so looking never changes a path, and reading what is loaded costs nothing.

import type { Factorization, SparseVector, WorkingMatrix } from "@pivotkit/linalg";
import type { Arithmetic } from "@pivotkit/model";
import { approximate } from "../numbers.js";
import type { ReadonlyVector } from "../tableau.js";
import { AGREEMENT, FRESH_AGREEMENT } from "../tolerances.js";
import type { Heading } from "./heading.js";
import type { Memory } from "./memory.js";
import { type Restore, saveFields, savePlugin, together } from "./save.js";

/** A pivot that is inaccurate after fewer updates than this is the fault of the factorisation, not of the updates. */
const FEW_UPDATES = 10;

/** PRICE for one matrix. */
export interface RowPricer<N> {
  /** Writes weightsᵀ·[A −I] for the nonbasic variables into an empty vector. */
  price(weights: SparseVector<N>, result: SparseVector<N>): void;
  /** Hears that a variable, or any number of them, may have entered or left the basis. */
  follow(variable: number): void;
  followAll(): void;
}

/** What the inverse needs of its number type. */
export interface VectorKernels<N> {
  readonly arithmetic: Arithmetic<N>;
  /** A vector of zeros in place of one that has been used. It may be the same one, cleared. */
  clearedVector(used: SparseVector<N>): SparseVector<N>;
  /** Copies a vector into an empty one. */
  copyVector(source: ReadonlyVector<N>, target: SparseVector<N>): void;
  createRowPricer(matrix: WorkingMatrix<N>, heading: Heading, memory: Memory<N>): RowPricer<N>;
}

/** Each use has a vector of its own, which stays valid until the same use comes again. */
const SCRATCH = 0;
const PIVOT_COLUMN = 1;
const PIVOT_ROW = 2;
const PIVOT_INVERSE_ROW = 3;
const COLUMN = 4;
const ROW = 5;
const INVERSE_ROW = 6;
const SOLVED = 7;
const SOLVED_TRANSPOSED = 8;

export class BasisInverse<N> {
  readonly rowPricer: RowPricer<N>;
  isFactored: boolean = false;
  /** The basis changes since the factorisation that have added rounding errors. In fractions none does. */
  updates: number = 0;
  /** How often the basis was found singular or a pivot inaccurate. */
  accidents: number = 0;
  private readonly vectors: Record<number, SparseVector<N>> = {};
  private loadedVariable: number = -1;
  private loadedPosition: number = -1;

  constructor(
    private readonly kernels: VectorKernels<N>,
    private readonly memory: Memory<N>,
    private readonly matrix: WorkingMatrix<N>,
    private readonly heading: Heading,
    readonly factorization: Factorization<N>,
  ) {
    this.rowPricer = kernels.createRowPricer(matrix, heading, memory);
  }

  /** FTRAN of the entering variable's column. */
  loadColumn(variable: number): SparseVector<N> {
    const column = this.matrixColumn(variable, PIVOT_COLUMN);
    this.factorization.solve(column, "column");
    this.loadedVariable = variable;
    return column;
  }

  /** BTRAN and PRICE of the leaving position's row. */
  loadRow(position: number): SparseVector<N> {
    const inverseRow = this.unitVector(position, PIVOT_INVERSE_ROW);
    this.factorization.solveTransposed(inverseRow, "row");
    const row = this.emptyVector(PIVOT_ROW, this.matrix.columns);
    this.rowPricer.price(inverseRow, row);
    this.loadedPosition = position;
    return row;
  }

  unload(): void {
    this.loadedVariable = -1;
    this.loadedPosition = -1;
  }

  /** The loaded column and row each hold the pivot element. Returns it if they agree, and otherwise 0. */
  verifiedElement(): number {
    const { arithmetic } = this.kernels;
    const byColumn = approximate(arithmetic, this.vectors[PIVOT_COLUMN].value[this.loadedPosition]);
    const byRow = approximate(arithmetic, this.vectors[PIVOT_ROW].value[this.loadedVariable]);
    if (Math.abs(1 - byRow / byColumn) < (this.updates === 0 ? FRESH_AGREEMENT : AGREEMENT)) return byColumn;
    if (this.updates < FEW_UPDATES) {
      this.accidents++;
      this.factorization.raiseAccuracy?.();
    }
    return 0;
  }

  /** Follows the loaded pivot, which the heading already shows. */
  update(leaving: number): void {
    const position = this.loadedPosition;
    this.rowPricer.follow(this.loadedVariable);
    this.rowPricer.follow(leaving);
    this.unload();
    if (!this.kernels.arithmetic.exact) this.updates++;
    this.isFactored = this.factorization.update(position, this.vectors[PIVOT_COLUMN]);
  }

  /** Factorises afresh, and says whether logicals had to replace dependent columns in `heading.variables`. */
  factorise(): boolean {
    const repaired = this.factorization.factor(this.matrix, this.heading.variables) > 0;
    if (repaired) this.accidents++;
    this.unload();
    this.isFactored = true;
    this.updates = 0;
    return repaired;
  }

  /** Plans a new factorisation, and says whether that can help. */
  distrust(): boolean {
    if (this.updates > 0) this.isFactored = false;
    return this.updates > 0;
  }

  column(variable: number): SparseVector<N> {
    if (variable === this.loadedVariable) return this.vectors[PIVOT_COLUMN];
    const column = this.matrixColumn(variable, COLUMN);
    this.factorization.solve(column, "weights");
    return column;
  }

  inverseRow(position: number): SparseVector<N> {
    if (position === this.loadedPosition) return this.vectors[PIVOT_INVERSE_ROW];
    const inverseRow = this.unitVector(position, INVERSE_ROW);
    this.factorization.solveTransposed(inverseRow, "weights");
    return inverseRow;
  }

  row(position: number): SparseVector<N> {
    if (position === this.loadedPosition) return this.vectors[PIVOT_ROW];
    const row = this.emptyVector(ROW, this.matrix.columns);
    this.rowPricer.price(this.inverseRow(position), row);
    return row;
  }

  solve(source: ReadonlyVector<N>): SparseVector<N> {
    const vector = this.copyOf(source, SOLVED);
    this.factorization.solve(vector, "weights");
    return vector;
  }

  solveTransposed(source: ReadonlyVector<N>): SparseVector<N> {
    const vector = this.copyOf(source, SOLVED_TRANSPOSED);
    this.factorization.solveTransposed(vector, "weights");
    return vector;
  }

  /** An empty vector by row, for the core's own solves. */
  scratch(): SparseVector<N> {
    return this.emptyVector(SCRATCH, this.matrix.rows);
  }

  /** The heading must be put back first. Exact factors are made again, since any factorisation gives the same numbers. */
  save(): Restore | undefined {
    const fields = together(saveFields(this), saveFields(this.rowPricer));
    if (!this.isFactored) return fields;
    const refactorise = (): void => {
      this.factorise();
    };
    return together(
      fields,
      this.kernels.arithmetic.exact ? refactorise : savePlugin("The backend", this.factorization),
    );
  }

  private emptyVector(use: number, length: number): SparseVector<N> {
    const { memory } = this;
    const used = this.vectors[use];
    const vector = used
      ? this.kernels.clearedVector(used)
      : { count: 0, index: memory.integers(length), value: memory.numbers(length) };
    this.vectors[use] = vector;
    return vector;
  }

  private unitVector(position: number, use: number): SparseVector<N> {
    const vector = this.emptyVector(use, this.matrix.rows);
    vector.index[vector.count++] = position;
    vector.value[position] = this.kernels.arithmetic.one;
    return vector;
  }

  private matrixColumn(variable: number, use: number): SparseVector<N> {
    const { rows, start, index, value } = this.matrix;
    const vector = this.emptyVector(use, rows);
    for (let k = start[variable], end = start[variable + 1]; k < end; k++) {
      vector.index[vector.count++] = index[k];
      vector.value[index[k]] = value[k];
    }
    return vector;
  }

  private copyOf(source: ReadonlyVector<N>, use: number): SparseVector<N> {
    // A plug-in may hand back what this same use gave it.
    if ((source as unknown) === this.vectors[use]) return this.vectors[use];
    const vector = this.emptyVector(use, this.matrix.rows);
    this.kernels.copyVector(source, vector);
    return vector;
  }
}
