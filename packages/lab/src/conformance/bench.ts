import type { Backend, Factorization, SolvePurpose, SparseVector } from "@pivotkit/linalg";
import type { Arithmetic } from "@pivotkit/model";
import type { Draw } from "../generators/draw.js";
import { ensure } from "./report.js";
import { COLUMNS_PER_ROW, nonzeros, shuffled, type TestMatrix, testMatrix } from "./test-matrix.js";

/** The bases are well conditioned and the right-hand sides below 10, so a sound method does far better. */
const RESIDUAL_TOLERANCE = 1e-8;

/** Drives one factorisation as the core does, and checks each answer by multiplying it back. */
export class Bench<N> {
  readonly factorization: Factorization<N>;
  data: TestMatrix<N>;
  basis: Int32Array;

  constructor(
    backend: Backend<N>,
    readonly rows: number,
    private readonly arithmetic: Arithmetic<N>,
    private readonly draw: Draw,
  ) {
    this.factorization = backend.create(rows);
    this.data = testMatrix(rows, arithmetic, draw);
    this.basis = new Int32Array(rows);
  }

  /** Factors a random basis of a new matrix. */
  renew(): void {
    const { rows, draw } = this;
    this.data = testMatrix(rows, this.arithmetic, draw);
    const homes = shuffled([...this.basis.keys()], draw);
    this.basis = Int32Array.from(homes, (home: number): number => home + rows * draw(0, COLUMNS_PER_ROW - 1));
    this.factor(0);
  }

  /** Factors the basis, in which `dependent` columns depend on the others. */
  factor(dependent: number): void {
    const { basis, rows } = this;
    const { matrix } = this.data;
    const contents = (): string => [matrix.start, matrix.index, Array.from(matrix.value)].join("|");
    const [given, before] = [basis.slice(), contents()];
    const repaired = this.factorization.factor(matrix, basis);
    ensure(contents() === before, "factor changed the matrix.");
    ensure(
      repaired === dependent,
      `factor returned ${repaired} for a basis with ${dependent} dependent columns.`,
    );
    const changed = basis.filter((column: number, position: number): boolean => column !== given[position]);
    ensure(
      changed.length === dependent,
      `factor changed ${changed.length} positions of a basis with ${dependent} dependent columns.`,
    );
    const isLogical = (column: number): boolean =>
      column >= matrix.firstLogical && column < matrix.firstLogical + rows;
    ensure(changed.every(isLogical), "factor replaced a dependent column with one that is not a logical.");
  }

  solve(dense: readonly number[], purpose: SolvePurpose): SparseVector<N> {
    return this.answer("solve", dense, purpose, (row: number, position: number): number =>
      this.entry(row, position),
    );
  }

  /** A dense and a sparse right-hand side. */
  checkSolves(purpose: SolvePurpose): void {
    for (const dense of this.rightHandSides()) this.solve(dense, purpose);
  }

  checkTransposedSolves(): void {
    const entry = (position: number, row: number): number => this.entry(row, position);
    const [dense, unit] = this.rightHandSides();
    this.answer("solveTransposed", dense, "other", entry);
    this.answer("solveTransposed", unit, "row", entry);
  }

  /** Other solves come between the entering column's and the update, as they do with steepest edge. */
  pivot(): void {
    const { rows, basis, draw } = this;
    const position = draw(0, rows - 1);
    const entering = (basis[position] + rows * draw(1, COLUMNS_PER_ROW - 1)) % (rows * COLUMNS_PER_ROW);
    const column = this.solve(this.data.columns[entering], "column");
    this.checkTransposedSolves();
    this.checkSolves(draw(0, 1) === 0 ? "weights" : "flips");
    const kept = this.factorization.update(position, column);
    ensure(typeof kept === "boolean", `update returned ${kept}, and not true or false.`);
    basis[position] = entering;
    if (!kept) this.factor(0);
  }

  private entry(row: number, position: number): number {
    return this.data.columns[this.basis[position]][row];
  }

  private rightHandSides(): number[][] {
    const { rows: length, draw } = this;
    const one = draw(0, length - 1);
    return [
      Array.from({ length }, (): number => draw(-9, 9)),
      Array.from({ length }, (_: unknown, i: number): number => Number(i === one)),
    ];
  }

  private answer(
    method: "solve" | "solveTransposed",
    dense: readonly number[],
    purpose: SolvePurpose,
    entry: (equation: number, unknown: number) => number,
  ): SparseVector<N> {
    const { rows, arithmetic } = this;
    const listed = nonzeros(dense, this.draw);
    const vector = { count: listed.length, index: new Int32Array(rows), value: arithmetic.array(rows) };
    vector.index.set(listed);
    for (const i of listed) vector.value[i] = arithmetic.fromNumber(dense[i]);
    this.factorization[method](vector, purpose);
    const call = `${method}(…, "${purpose}") on ${rows} ${rows === 1 ? "row" : "rows"}`;
    for (let i = 0; i < rows; i++) {
      let residual = arithmetic.fromNumber(dense[i]);
      for (let j = 0; j < rows; j++) {
        if (entry(i, j) === 0) continue;
        residual = arithmetic.subtract(
          residual,
          arithmetic.multiply(arithmetic.fromNumber(entry(i, j)), vector.value[j]),
        );
      }
      const size = Math.abs(arithmetic.toNumber(residual));
      const small = arithmetic.exact ? arithmetic.sign(residual) === 0 : size <= RESIDUAL_TOLERANCE;
      ensure(small, `The answer of ${call} misses equation ${i} by ${size}.`);
    }
    this.checkIndex(vector, call);
    return vector;
  }

  private checkIndex({ count, index, value }: SparseVector<N>, call: string): void {
    const listed = new Set(index.subarray(0, count));
    const inRange = [...listed].every((i: number): boolean => i >= 0 && i < this.rows);
    ensure(
      listed.size === count && inRange,
      `After ${call}, index lists an entry twice or one that does not exist.`,
    );
    for (let i = 0; i < this.rows; i++)
      ensure(
        listed.has(i) || this.arithmetic.sign(value[i]) === 0,
        `After ${call}, index lacks the nonzero entry ${i}.`,
      );
  }
}
