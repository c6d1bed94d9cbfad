import type { SparseVector } from "@pivotkit/linalg";
import { integers } from "@pivotkit/model";
import type { DualView, PrimalView } from "../rule.js";
import type { ReadonlyVector } from "../tableau.js";
import type { Engine } from "./engine.js";
import { currentValue } from "./kernel.js";
import {
  columnOf,
  emptyVector,
  inverseRowOf,
  rowOf,
  SOLVED,
  SOLVED_TRANSPOSED,
  vectorOf,
} from "./vectors.js";

/** The pricing keeps `phase` and `iteration` up to date. */
export type View = PrimalView & DualView & { phase: 1 | 2; iteration: number };

/** One loop's window on the kernel, in doubles. */
export function createView<N>({ kernel, ruleRandom }: Engine<N>, primal: boolean): View {
  const { system, arithmetic, matrix, form, factorization, position, gains, violations } = kernel;
  const { toNumber } = arithmetic;
  const { toDoubles } = system;
  const { rows, columns, start, index } = matrix;
  const entries =
    matrix.value instanceof Float64Array ? matrix.value : Float64Array.from(matrix.value, toNumber);
  let listed: Int32Array | undefined;

  function solveCopy(source: ReadonlyVector, slot: number): ReadonlyVector {
    let vector: SparseVector<N> = kernel.vectors[slot];
    // A rule may hand back what this same method gave it.
    if ((vector as unknown) !== source) {
      vector = emptyVector(kernel, slot);
      system.fromDoubles(source, vector);
    }
    if (slot === SOLVED) factorization.solve(vector, "weights");
    else factorization.solveTransposed(vector, "weights");
    return toDoubles(vector);
  }

  return {
    rowCount: rows,
    columnCount: matrix.firstLogical,
    variableCount: columns,
    phase: 2,
    iteration: 0,
    gains,
    violations,
    random: ruleRandom,
    basicVariable: (place: number): number => kernel.variables[place],
    position: (variable: number): number => position[variable],
    status: (variable: number): number => kernel.status[variable],
    value: (variable: number): number => toNumber(currentValue(kernel, variable)),
    lower: (variable: number): number => toNumber(form.lower[variable]),
    upper: (variable: number): number => toNumber(form.upper[variable]),
    reducedCost: (variable: number): number => toNumber(kernel.reducedCosts[variable]),
    column: (variable: number): ReadonlyVector => toDoubles(columnOf(kernel, variable)),
    row: (place: number): ReadonlyVector => toDoubles(rowOf(kernel, place)),
    inverseRow: (place: number): ReadonlyVector => toDoubles(inverseRowOf(kernel, place)),
    solve: (vector: ReadonlyVector): ReadonlyVector => solveCopy(vector, SOLVED),
    solveTransposed: (vector: ReadonlyVector): ReadonlyVector => solveCopy(vector, SOLVED_TRANSPOSED),
    stepLength: (choice: number): number =>
      system.stepLength(kernel, primal, choice, vectorOf(kernel, primal, choice)),
    dot(variable: number, { value }: ReadonlyVector): number {
      let sum = 0;
      for (let k = start[variable], end = start[variable + 1]; k < end; k++)
        sum += entries[k] * value[index[k]];
      return sum;
    },
    candidates(): Int32Array {
      listed ??= integers(columns);
      const { value } = primal ? gains : violations;
      let count = 0;
      for (let j = 0; j < columns; j++) {
        const item = primal ? j : position[j];
        if (item >= 0 && value[item] > 0) listed[count++] = item;
      }
      return listed.subarray(0, count);
    },
  };
}
