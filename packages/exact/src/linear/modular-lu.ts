import type { IntegerMatrix } from "./integer-matrix.js";
import { type EliminationStep, type Entries, eliminate, type Field } from "./markowitz.js";
import { modularInverse, residue } from "./modular.js";

class PrimeField implements Field<number> {
  readonly zero: number = 0;

  constructor(private readonly prime: number) {}

  isZero(value: number): boolean {
    return value === 0;
  }

  invert(value: number): number {
    return modularInverse(value, this.prime);
  }

  multiply(a: number, b: number): number {
    return residue(a * b, this.prime, 1 / this.prime) | 0;
  }

  subtractMultiple(target: number[], places: Int32Array, factor: number, source: readonly number[]): boolean {
    const { prime } = this;
    const reciprocal = 1 / prime;
    let cancelled = false;
    for (let k = 0; k < source.length; k++) {
      const entry = residue(target[places[k]] - factor * source[k], prime, reciprocal) | 0;
      target[places[k]] = entry;
      if (entry === 0) cancelled = true;
    }
    return cancelled;
  }
}

/** The elimination of a square matrix modulo a prime. */
export function eliminateModulo(matrix: IntegerMatrix, prime: number): EliminationStep<number>[] {
  const modulus = BigInt(prime);
  const value = Array.from(matrix.value, (entry: bigint): number => {
    return residue(Number(entry % modulus), prime, 1 / prime) | 0;
  });
  return [...eliminate({ ...matrix, value }, new PrimeField(prime))];
}

/** One factor, as a packed vector per step. Sums are left unreduced: 2²⁶ residues fit in a double. */
class Triangle {
  private readonly start: Int32Array;
  private readonly index: Int32Array;
  private readonly value: Float64Array;

  constructor(
    vectors: Entries<number>[],
    private readonly prime: number,
  ) {
    const start = new Int32Array(vectors.length + 1);
    for (let step = 0; step < vectors.length; step++)
      start[step + 1] = start[step] + vectors[step].index.length;
    this.start = start;
    this.index = new Int32Array(start[vectors.length]);
    this.value = new Float64Array(start[vectors.length]);
    vectors.forEach(({ index, value }: Entries<number>, step: number): void => {
      this.index.set(index, start[step]);
      this.value.set(value, start[step]);
    });
  }

  subtractFrom(target: Float64Array, step: number, factor: number): void {
    const { index, value, prime } = this;
    const reciprocal = 1 / prime;
    for (let k = this.start[step], end = this.start[step + 1]; k < end; k++) {
      target[index[k]] -= residue(factor * value[k], prime, reciprocal);
    }
  }

  dot(step: number, vector: Float64Array): number {
    const { index, value, prime } = this;
    const reciprocal = 1 / prime;
    let sum = 0;
    for (let k = this.start[step], end = this.start[step + 1]; k < end; k++) {
      sum += residue(vector[index[k]] * value[k], prime, reciprocal);
    }
    return sum;
  }
}

/** The LU factors of a matrix that is regular modulo a prime. Solves overwrite `rhs`. */
export class ModularLu {
  private readonly rows: Int32Array;
  private readonly columns: Int32Array;
  private readonly inversePivots: Float64Array;
  private readonly lower: Triangle;
  private readonly upper: Triangle;

  constructor(
    steps: EliminationStep<number>[],
    readonly prime: number,
  ) {
    const each = <K extends keyof EliminationStep<number>>(key: K): EliminationStep<number>[K][] =>
      steps.map((step: EliminationStep<number>): EliminationStep<number>[K] => step[key]);
    this.rows = new Int32Array(each("row"));
    this.columns = new Int32Array(each("column"));
    this.inversePivots = new Float64Array(each("inversePivot"));
    this.lower = new Triangle(each("lower"), prime);
    this.upper = new Triangle(each("upper"), prime);
  }

  solve(rhs: Float64Array, answer: Float64Array): void {
    const { rows, columns, inversePivots, lower, upper, prime } = this;
    const reciprocal = 1 / prime;
    for (let step = 0; step < rows.length; step++) {
      lower.subtractFrom(rhs, step, residue(rhs[rows[step]], prime, reciprocal));
    }
    for (let step = rows.length - 1; step >= 0; step--) {
      const rest = residue(rhs[rows[step]] - upper.dot(step, answer), prime, reciprocal);
      answer[columns[step]] = residue(rest * inversePivots[step], prime, reciprocal);
    }
  }

  solveTransposed(rhs: Float64Array, answer: Float64Array): void {
    const { rows, columns, inversePivots, lower, upper, prime } = this;
    const reciprocal = 1 / prime;
    for (let step = 0; step < rows.length; step++) {
      const rest = residue(rhs[columns[step]], prime, reciprocal);
      answer[rows[step]] = residue(rest * inversePivots[step], prime, reciprocal);
      upper.subtractFrom(rhs, step, answer[rows[step]]);
    }
    for (let step = rows.length - 1; step >= 0; step--) {
      answer[rows[step]] = residue(answer[rows[step]] - lower.dot(step, answer), prime, reciprocal);
    }
  }
}
