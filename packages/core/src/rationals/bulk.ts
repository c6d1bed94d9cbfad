import type { Arithmetic, SparseMatrix } from "@pivotkit/model";

/** The operations on whole vectors that take most of the time. A number type may have quicker ways to do them. */
export interface BulkOperations<N> {
  /** weightsᵀ·matrix for the wanted columns, and zero for the rest. */
  price(matrix: SparseMatrix<N>, weights: ArrayLike<N>, wanted: (column: number) => boolean): N[];
  /** from − factor·rates. */
  subtractMultiple(from: N[], factor: N, rates: N[]): N[];
}

export function oneByOne<N>(arithmetic: Arithmetic<N>): BulkOperations<N> {
  return {
    price: (
      { columns, start, index, value }: SparseMatrix<N>,
      weights: ArrayLike<N>,
      wanted: (column: number) => boolean,
    ): N[] =>
      Array.from({ length: columns }, (_: unknown, j: number): N => {
        let sum = arithmetic.zero;
        if (!wanted(j)) return sum;
        for (let k = start[j]; k < start[j + 1]; k++) {
          sum = arithmetic.add(sum, arithmetic.multiply(weights[index[k]], value[k]));
        }
        return sum;
      }),
    subtractMultiple: (from: N[], factor: N, rates: N[]): N[] =>
      from.map((value: N, k: number): N => arithmetic.subtract(value, arithmetic.multiply(factor, rates[k]))),
  };
}
