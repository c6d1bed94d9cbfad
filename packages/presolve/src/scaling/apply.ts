import type { Solution } from "@pivotkit/core";
import { doubles, type Problem, type SparseMatrix } from "@pivotkit/model";
import type { ScaleFactors } from "./factors.js";

export function times(values: ArrayLike<number>, factors: Float64Array, common: number = 1): Float64Array {
  const product = doubles(factors.length);
  for (let k = 0; k < product.length; k++) product[k] = values[k] * factors[k] * common;
  return product;
}

export function over(values: ArrayLike<number>, factors: Float64Array): Float64Array {
  const quotient = doubles(factors.length);
  for (let k = 0; k < quotient.length; k++) quotient[k] = values[k] / factors[k];
  return quotient;
}

export function scaleMatrix(
  { rows, columns, start, index, value }: SparseMatrix,
  row: Float64Array,
  column: Float64Array,
): SparseMatrix {
  const scaled = doubles(start[columns]);
  for (let j = 0; j < columns; j++) {
    for (let k = start[j], end = start[j + 1]; k < end; k++) scaled[k] = value[k] * row[index[k]] * column[j];
  }
  return { rows, columns, start, index, value: scaled };
}

export function scaleProblem(problem: Problem, { row, column, objective }: ScaleFactors): Problem {
  return {
    matrix: scaleMatrix(problem.matrix, row, column),
    cost: times(problem.cost, column, objective),
    lower: over(problem.lower, column),
    upper: over(problem.upper, column),
    rowLower: times(problem.rowLower, row),
    rowUpper: times(problem.rowUpper, row),
  };
}

export function unscaleSolution(solution: Solution, { row, column, objective }: ScaleFactors): Solution {
  const { status, iterations, counts, basis, crossed, values, duals, farkas, ray } = solution;
  return {
    status,
    iterations,
    counts,
    basis,
    crossed,
    values: values && times(values, column),
    duals: duals && times(duals, row, 1 / objective),
    farkas: farkas && times(farkas, row),
    ray: ray && times(ray, column),
  };
}

export function scaleSolution(solution: Solution, { row, column, objective }: ScaleFactors): Solution {
  const inverse = (factor: number): number => 1 / factor;
  return unscaleSolution(solution, {
    row: row.map(inverse),
    column: column.map(inverse),
    objective: 1 / objective,
  });
}
