import {
  clearVector,
  createVector,
  type Factorization,
  type SolvePurpose,
  type SparseVector,
  type WorkingMatrix,
} from "@pivotkit/linalg";
import type { Arithmetic, Numbers } from "@pivotkit/model";
import type { BasisState } from "../simplex/basis-state.js";
import type { DoubleReader } from "../simplex/kernel.js";
import type { ReadonlyVector } from "../tableau.js";
import type { BulkOperations } from "./bulk.js";

/** Columns and rows of the tableau in exact numbers. Each is a new vector, since the arithmetic costs far more. */
export class ExactVectors<N> {
  /** The pivot's column and row, once loaded. */
  private loadedColumn: { variable: number; column: SparseVector<N> } | undefined;
  private loadedRow: { position: number; inverseRow: SparseVector<N>; row: SparseVector<N> } | undefined;

  constructor(
    readonly arithmetic: Arithmetic<N>,
    private readonly bulk: BulkOperations<N>,
    readonly matrix: WorkingMatrix<N>,
    private readonly basis: BasisState,
    readonly factorization: Factorization<N>,
  ) {}

  forget(): void {
    this.loadedColumn = this.loadedRow = undefined;
  }

  /** The vector with the given entries. */
  tabulate(length: number, entryAt: (index: number) => N): SparseVector<N> {
    const vector = { count: 0, index: new Int32Array(length), value: this.arithmetic.array(length) };
    for (let i = 0; i < length; i++) {
      vector.value[i] = entryAt(i);
      if (this.arithmetic.sign(vector.value[i]) !== 0) vector.index[vector.count++] = i;
    }
    return vector;
  }

  loadColumn(variable: number): SparseVector<N> {
    if (this.loadedColumn?.variable !== variable)
      this.loadedColumn = { variable, column: this.column(variable, "column") };
    return this.loadedColumn.column;
  }

  loadRow(position: number): SparseVector<N> {
    if (this.loadedRow?.position !== position) {
      const inverseRow = this.inverseRow(position, "row");
      this.loadedRow = { position, inverseRow, row: this.price(inverseRow) };
    }
    return this.loadedRow.row;
  }

  column(variable: number, purpose: SolvePurpose = "other"): SparseVector<N> {
    if (this.loadedColumn?.variable === variable) return this.loadedColumn.column;
    const { rows, start, index, value } = this.matrix;
    const column = { count: 0, index: new Int32Array(rows), value: this.arithmetic.array(rows) };
    for (let k = start[variable]; k < start[variable + 1]; k++) {
      column.index[column.count++] = index[k];
      column.value[index[k]] = value[k];
    }
    this.factorization.solve(column, purpose);
    return column;
  }

  inverseRow(position: number, purpose: SolvePurpose = "other"): SparseVector<N> {
    if (this.loadedRow?.position === position) return this.loadedRow.inverseRow;
    const { zero, one } = this.arithmetic;
    const unit = this.tabulate(this.matrix.rows, (p: number): N => (p === position ? one : zero));
    this.factorization.solveTransposed(unit, purpose);
    return unit;
  }

  row(position: number): SparseVector<N> {
    return this.loadedRow?.position === position ? this.loadedRow.row : this.price(this.inverseRow(position));
  }

  /** weightsᵀ·[A −I] for the nonbasic variables. */
  price(weights: SparseVector<N>): SparseVector<N> {
    const sums = this.bulk.price(
      this.matrix,
      weights.value,
      (j: number): boolean => this.basis.position[j] < 0,
    );
    return this.tabulate(sums.length, (j: number): N => sums[j]);
  }

  /** target −= factor·rates, where `places` says which entry of the target each rate belongs to. */
  subtractMultiple(target: Numbers<N>, factor: N, rates: SparseVector<N>, places?: Int32Array): void {
    if (this.arithmetic.sign(factor) === 0) return;
    const listed = Array.from(rates.index.subarray(0, rates.count));
    const changed = listed.map((i: number): number => places?.[i] ?? i);
    const results = this.bulk.subtractMultiple(
      changed.map((j: number): N => target[j]),
      factor,
      listed.map((i: number): N => rates.value[i]),
    );
    for (let k = 0; k < changed.length; k++) target[changed[k]] = results[k];
  }
}

/** The nearest double that keeps the sign and is finite, so that a rule can still tell what is nonzero. */
export function approximate<N>(arithmetic: Arithmetic<N>, value: N): number {
  const size = Math.abs(arithmetic.toNumber(value));
  return arithmetic.sign(value) * Math.min(Math.max(size, Number.MIN_VALUE), Number.MAX_VALUE);
}

/** Shows exact vectors to a rule in doubles. */
export class Shadows<N> implements DoubleReader {
  private readonly shadows: Record<string, SparseVector | undefined> = {};
  /** A shadow that is handed back is solved from its exact original, whose numbers are shorter. */
  private readonly originals: Map<ReadonlyVector, SparseVector<N>> = new Map();

  constructor(private readonly vectors: ExactVectors<N>) {}

  column(variable: number): ReadonlyVector {
    return this.shadow("column", this.vectors.column(variable));
  }

  row(position: number): ReadonlyVector {
    return this.shadow("row", this.vectors.row(position));
  }

  inverseRow(position: number): ReadonlyVector {
    return this.shadow("inverseRow", this.vectors.inverseRow(position));
  }

  solve(vector: ReadonlyVector): ReadonlyVector {
    const exact = this.exactCopy(vector);
    this.vectors.factorization.solve(exact, "weights");
    return this.shadow("solve", exact);
  }

  solveTransposed(vector: ReadonlyVector): ReadonlyVector {
    const exact = this.exactCopy(vector);
    this.vectors.factorization.solveTransposed(exact, "weights");
    return this.shadow("solveTransposed", exact);
  }

  dot(variable: number, vector: ReadonlyVector): number {
    const { arithmetic, matrix } = this.vectors;
    let sum = 0;
    for (let k = matrix.start[variable]; k < matrix.start[variable + 1]; k++) {
      sum += arithmetic.toNumber(matrix.value[k]) * vector.value[matrix.index[k]];
    }
    return sum;
  }

  private exactCopy(vector: ReadonlyVector): SparseVector<N> {
    const { arithmetic, matrix } = this.vectors;
    const original = this.originals.get(vector);
    return this.vectors.tabulate(
      matrix.rows,
      (i: number): N => original?.value[i] ?? arithmetic.fromNumber(vector.value[i]),
    );
  }

  private shadow(kind: keyof DoubleReader, exact: SparseVector<N>): ReadonlyVector {
    this.shadows[kind] ??= createVector(exact.value.length);
    const shadow = this.shadows[kind];
    if (this.originals.get(shadow) === exact) return shadow;
    clearVector(shadow);
    for (const i of exact.index.subarray(0, exact.count)) {
      shadow.index[shadow.count++] = i;
      shadow.value[i] = approximate(this.vectors.arithmetic, exact.value[i]);
    }
    this.originals.set(shadow, exact);
    return shadow;
  }
}
