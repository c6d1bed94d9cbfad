import {
  clearVector,
  createVector,
  type Factorization,
  type SolvePurpose,
  type SparseVector,
  type WorkingMatrix,
} from "@pivotkit/linalg";
import type { BasisState } from "../simplex/basis-state.js";
import type { DoubleReader } from "../simplex/kernel.js";
import type { ReadonlyVector } from "../tableau.js";
import { columnDot, RowMatrix } from "./row-matrix.js";
import { CANCELLED } from "./tolerances.js";

/**
 * Columns and rows of the tableau. The pivot's own are kept apart from those that rules and observers ask
 * for, so that reading never disturbs an iteration, and reading the pivot's costs nothing.
 */
export class TableauVectors implements DoubleReader {
  readonly pivotColumn: SparseVector;
  readonly pivotInverseRow: SparseVector;
  readonly pivotRow: SparseVector;
  readonly rowMatrix: RowMatrix;
  private loadedVariable: number = -1;
  private loadedPosition: number = -1;
  private spareColumn: SparseVector | undefined = undefined;
  private spareInverseRow: SparseVector | undefined = undefined;
  private spareRow: SparseVector | undefined = undefined;
  private solved: SparseVector | undefined = undefined;
  private solvedTransposed: SparseVector | undefined = undefined;

  constructor(
    private readonly matrix: WorkingMatrix,
    private readonly basis: BasisState,
    private readonly factorization: Factorization,
  ) {
    this.pivotColumn = createVector(matrix.rows);
    this.pivotInverseRow = createVector(matrix.rows);
    this.pivotRow = createVector(matrix.columns);
    this.rowMatrix = new RowMatrix(matrix);
  }

  /** Call when the basis or its factorisation has changed. */
  forget(): void {
    this.loadedVariable = -1;
    this.loadedPosition = -1;
  }

  loadColumn(variable: number): void {
    if (this.loadedVariable === variable) return;
    this.solveColumn(variable, this.pivotColumn, "column");
    this.loadedVariable = variable;
  }

  loadRow(position: number): void {
    if (this.loadedPosition === position) return;
    this.solveUnit(position, this.pivotInverseRow, "row");
    clearVector(this.pivotRow);
    this.rowMatrix.price(this.pivotInverseRow, this.basis.position, this.pivotRow);
    this.loadedPosition = position;
  }

  column(variable: number): SparseVector {
    if (variable === this.loadedVariable) return this.pivotColumn;
    this.spareColumn ??= createVector(this.matrix.rows);
    return this.solveColumn(variable, this.spareColumn, "other");
  }

  inverseRow(position: number): SparseVector {
    if (position === this.loadedPosition) return this.pivotInverseRow;
    this.spareInverseRow ??= createVector(this.matrix.rows);
    return this.solveUnit(position, this.spareInverseRow, "other");
  }

  row(position: number): SparseVector {
    if (position === this.loadedPosition) return this.pivotRow;
    this.spareRow ??= createVector(this.matrix.columns);
    clearVector(this.spareRow);
    this.rowMatrix.price(this.inverseRow(position), this.basis.position, this.spareRow);
    return this.spareRow;
  }

  solve(vector: ReadonlyVector): SparseVector {
    this.solved ??= createVector(this.matrix.rows);
    this.factorization.solve(copyVector(vector, this.solved), "weights");
    return this.solved;
  }

  solveTransposed(vector: ReadonlyVector): SparseVector {
    this.solvedTransposed ??= createVector(this.matrix.rows);
    this.factorization.solveTransposed(copyVector(vector, this.solvedTransposed), "weights");
    return this.solvedTransposed;
  }

  dot(variable: number, vector: ReadonlyVector): number {
    return columnDot(this.matrix, variable, vector.value);
  }

  private solveColumn(variable: number, target: SparseVector, purpose: SolvePurpose): SparseVector {
    const { start, index, value } = this.matrix;
    clearVector(target);
    let count = 0;
    for (let k = start[variable], end = start[variable + 1]; k < end; k++) {
      target.index[count++] = index[k];
      target.value[index[k]] = value[k];
    }
    target.count = count;
    this.factorization.solve(target, purpose);
    return target;
  }

  private solveUnit(position: number, target: SparseVector, purpose: SolvePurpose): SparseVector {
    clearVector(target);
    target.index[0] = position;
    target.value[position] = 1;
    target.count = 1;
    this.factorization.solveTransposed(target, purpose);
    return target;
  }
}

function copyVector(source: ReadonlyVector, target: SparseVector): SparseVector {
  if (source === target) return target;
  clearVector(target);
  const { count, index, value } = source;
  const { index: targetIndex, value: targetValue } = target;
  for (let k = 0; k < count; k++) {
    const i = index[k];
    targetIndex[k] = i;
    targetValue[i] = value[i];
  }
  target.count = count;
  return target;
}

/** Adds a multiple of a variable's column to a vector. */
export function addColumn(
  target: SparseVector,
  { start, index, value }: WorkingMatrix,
  variable: number,
  factor: number,
): void {
  for (let k = start[variable], end = start[variable + 1]; k < end; k++) {
    const i = index[k];
    const before = target.value[i];
    if (before === 0) target.index[target.count++] = i;
    target.value[i] = before + factor * value[k] || CANCELLED;
  }
}
