import {
  createRescaledSolver,
  createSolver,
  type ReadonlyVector,
  type RunOptions,
  type Solution,
  type Solver,
  type SolverSetup,
  type Status,
} from "@pivotkit/core";
import { doubles, type Problem, type SparseMatrix, transpose } from "@pivotkit/model";
import { scaleProblem, unscaleSolution } from "./apply.js";
import { chooseFactors, equilibrate, type ScaleFactors } from "./factors.js";

/** The factors after a change of shape. Rows and columns that stay keep theirs, and new ones are fitted to those. */
function carryFactors(
  old: ScaleFactors,
  matrix: SparseMatrix,
  placeOf: (variable: number) => number,
): ScaleFactors {
  const kept = doubles(matrix.columns + matrix.rows);
  const column = kept.subarray(0, matrix.columns);
  const row = kept.subarray(matrix.columns);
  const known = old.column.length;
  for (let j = 0; j < known + old.row.length; j++) {
    if (placeOf(j) >= 0) kept[placeOf(j)] = j < known ? old.column[j] : old.row[j - known];
  }
  if (matrix.rows > old.row.length)
    row.set(equilibrate(transpose(matrix), column).subarray(old.row.length), old.row.length);
  if (matrix.columns > known) column.set(equilibrate(matrix, row).subarray(known), known);
  return { row, column, objective: old.objective };
}

/** Opens a solver that works on a scaled copy, but takes, gives and checks everything in the problem's own units. */
export function createScaledSolver(problem: Problem, setup: SolverSetup): Solver {
  const chosen = chooseFactors(problem);
  if (!chosen) return createSolver(problem, setup);
  let factors = chosen;
  const { objective } = factors;
  const solver = createRescaledSolver(
    problem,
    setup,
    (next: Problem, placeOf: (variable: number) => number): Problem => {
      if (next !== problem) factors = carryFactors(factors, next.matrix, placeOf);
      return scaleProblem(next, factors);
    },
  );
  const scaled = { ...solver };

  /** How much of the original variable one of the scaled is. */
  function unit(variable: number): number {
    const { row, column } = factors;
    return variable < column.length ? column[variable] : 1 / (row[variable - column.length] ?? 1);
  }

  function converted(
    { count, index, value }: ReadonlyVector,
    factor: (item: number) => number,
  ): ReadonlyVector {
    const entries = doubles(value.length);
    for (let k = 0; k < count; k++) entries[index[k]] = value[index[k]] * factor(index[k]);
    return { count, index, value: entries };
  }

  return Object.assign(solver, {
    value: (variable: number): number => scaled.value(variable) * unit(variable),
    lower: (variable: number): number => scaled.lower(variable) * unit(variable),
    upper: (variable: number): number => scaled.upper(variable) * unit(variable),
    cost: (variable: number): number => scaled.cost(variable) / unit(variable) / objective,
    reducedCost: (variable: number): number => scaled.reducedCost(variable) / unit(variable) / objective,
    column: (variable: number): ReadonlyVector =>
      converted(
        scaled.column(variable),
        (p: number): number => unit(scaled.basicVariable(p)) / unit(variable),
      ),
    row: (position: number): ReadonlyVector =>
      converted(scaled.row(position), (j: number): number => unit(scaled.basicVariable(position)) / unit(j)),
    run: (options?: RunOptions, cutoff?: number): Status | "cutoff" =>
      scaled.run(options, cutoff && cutoff * objective),
    solution: (): Solution => unscaleSolution(scaled.solution(), factors),
    objective: (): number => scaled.objective() / objective,
    readValues(target: Float64Array): void {
      scaled.readValues(target);
      for (let j = 0; j < target.length; j++) target[j] *= unit(j);
    },
    readReducedCosts(target: Float64Array): void {
      scaled.readReducedCosts(target);
      for (let j = 0; j < target.length; j++) target[j] /= unit(j) * objective;
    },
    setBounds: (variable: number, lower: number, upper: number): void =>
      scaled.setBounds(variable, lower / unit(variable), upper / unit(variable)),
    setCost: (variable: number, cost: number): void =>
      scaled.setCost(variable, cost * unit(variable) * objective),
  });
}
