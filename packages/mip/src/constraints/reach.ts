// How far columns and rows can reach, from the bounds and from the rows that always hold. These limits become the
// big M of logical constraints, so each is rounded outwards.
import { type Arithmetic, type Bounds, type Problem, type SparseMatrix, transpose } from "@pivotkit/model";
import { LeastActivity } from "@pivotkit/numerics";

/** A bound travels one row further in each round, and those that matter are seldom more than a few rows away. */
const ROUNDS = 4;

/** The problem in doubles, unless it holds a number that no double stands for, such as 1/3. */
function inDoubles<N>(problem: Problem<N>, arithmetic: Arithmetic<N>): Problem | undefined {
  if (!arithmetic.exact) return problem as Problem<unknown> as Problem;
  let isFaithful = true;
  const convert = (numbers: ArrayLike<N>): Float64Array =>
    Float64Array.from(numbers, (value: N): number => {
      const double = arithmetic.toNumber(value);
      if (arithmetic.isFinite(value)) {
        isFaithful &&=
          Number.isFinite(double) && arithmetic.compare(arithmetic.fromNumber(double), value) === 0;
      }
      return double;
    });
  const { matrix, lower, upper, rowLower, rowUpper } = problem;
  const converted = {
    matrix: { ...matrix, value: convert(matrix.value) },
    cost: new Float64Array(matrix.columns),
    lower: convert(lower),
    upper: convert(upper),
    rowLower: convert(rowLower),
    rowUpper: convert(rowUpper),
  };
  return isFaithful ? converted : undefined;
}

export class Reach {
  private readonly rows: SparseMatrix;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly activity = new LeastActivity();

  /** `relaxed` holds only the rows and bounds that every point meets. */
  static of<N>(relaxed: Problem<N>, arithmetic: Arithmetic<N>): Reach | undefined {
    const problem = inDoubles(relaxed, arithmetic);
    return problem && new Reach(problem);
  }

  private constructor({ matrix, lower, upper, rowLower, rowUpper }: Problem) {
    this.rows = transpose(matrix);
    this.lower = lower.slice();
    this.upper = upper.slice();
    for (let round = 0; round < ROUNDS; round++) {
      for (let row = 0; row < matrix.rows; row++) {
        if (rowUpper[row] < Infinity) this.propagate(row, 1, rowUpper[row]);
        if (rowLower[row] > -Infinity) this.propagate(row, -1, -rowLower[row]);
      }
    }
  }

  private leastActivity(row: number, sign: number): LeastActivity {
    const { start, index, value } = this.rows;
    this.activity.clear();
    for (let k = start[row]; k < start[row + 1]; k++) {
      this.activity.add(sign * value[k], this.lower[index[k]], this.upper[index[k]]);
    }
    return this.activity;
  }

  /** Tightens bounds by sign·row ≤ limit. A term's own update changes only the bound that the activity did not use. */
  private propagate(row: number, sign: number, limit: number): void {
    const { start, index, value } = this.rows;
    const activity = this.leastActivity(row, sign);
    for (let k = start[row]; k < start[row + 1]; k++) {
      const j = index[k];
      const coefficient = sign * value[k];
      const bound = activity.impliedBound(coefficient, this.lower[j], this.upper[j], limit);
      if (coefficient > 0 && bound < this.upper[j]) this.upper[j] = Math.max(bound, this.lower[j]);
      if (coefficient < 0 && bound > this.lower[j]) this.lower[j] = Math.min(bound, this.upper[j]);
    }
  }

  ofColumn(column: number): Bounds<number> {
    return [this.lower[column], this.upper[column]];
  }

  ofRow(row: number): Bounds<number> {
    return [this.leastActivity(row, 1).least, 0 - this.leastActivity(row, -1).least];
  }
}
