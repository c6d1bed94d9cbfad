import {
  checkSolution,
  createSolver,
  type Iteration,
  type Move,
  type RunOptions,
  type Solution,
  type Solver,
  type SolverSetup,
  type Standpoint,
  type Status,
  type SteppedRun,
  solveChecked,
  type Tolerances,
} from "@pivotkit/core";
import { doubles, type Problem, type SparseMatrix, transpose } from "@pivotkit/model";
import { over, scaleProblem, times, unscaleSolution } from "./apply.js";
import { chooseFactors, equilibrate, type ScaleFactors } from "./factors.js";
import { type Units, unscaleFor, unscaleTableau } from "./scaled-tableau.js";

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

function variableUnits({ row, column }: ScaleFactors): Float64Array {
  const units = doubles(column.length + row.length);
  units.set(column);
  for (let i = 0; i < row.length; i++) units[column.length + i] = 1 / row[i];
  return units;
}

/** The scaled problem's costs and bounds in the original units, with the original matrix. */
function unscaleProblem(
  scaled: Problem,
  matrix: SparseMatrix,
  { row, column, objective }: ScaleFactors,
): Problem {
  return {
    matrix,
    cost: over(scaled.cost, column).map((cost: number): number => cost / objective),
    lower: times(scaled.lower, column),
    upper: times(scaled.upper, column),
    rowLower: over(scaled.rowLower, row),
    rowUpper: over(scaled.rowUpper, row),
  };
}

/** Wraps a solver of the scaled problem. It needs nothing of it but its published type. */
function unscaleSolver(scaled: Solver, firstProblem: Problem, firstFactors: ScaleFactors): Solver {
  let factors = firstFactors;
  let problem = firstProblem;
  /** Whether costs or bounds have changed since `problem` was made. */
  let isEdited = false;
  const units: Units = { variables: variableUnits(factors), objective: 1 / factors.objective };

  /** A solver shows these as plain fields, so they are copied after each call that can change them. */
  function follow<T>(result?: T): T {
    solver.iterations = scaled.iterations;
    solver.counts = scaled.counts;
    solver.tolerances = scaled.tolerances;
    solver.rowCount = scaled.rowCount;
    solver.columnCount = scaled.columnCount;
    solver.variableCount = scaled.variableCount;
    return result as T;
  }

  function scaledOptions(options: RunOptions = {}): RunOptions {
    return options.observer ? { ...options, observer: unscaleFor(options.observer, units, follow) } : options;
  }

  /** The view stays in scaled units, since it is what the rule sees. */
  function unscaleRun(run: SteppedRun): SteppedRun {
    return {
      isOver: (): boolean => run.isOver(),
      random: run.random,
      step: (move?: Move): Iteration | undefined => follow(run.step(move)),
      standpoint(): Standpoint {
        const standpoint = run.standpoint();
        return { ...standpoint, tableau: unscaleTableau(standpoint.tableau, units) };
      },
      solutionSoFar: (): Solution => unscaleSolution(run.solutionSoFar(), factors),
      save(): (() => void) | undefined {
        const restore = run.save();
        return restore && ((): void => follow(restore()));
      },
    };
  }

  const { begin, reshape } = scaled;
  const solver = Object.assign(
    {} as { -readonly [Key in keyof Solver]: Solver[Key] },
    unscaleTableau(scaled, units),
    {
      iterations: scaled.iterations,
      counts: scaled.counts,
      tolerances: scaled.tolerances,
      getBasis: scaled.getBasis,
      setBasis: scaled.setBasis,
      checkpoint(): (() => boolean) | undefined {
        const restore = scaled.checkpoint?.();
        if (!restore) return undefined;
        return (): boolean => {
          isEdited = true;
          return follow(restore());
        };
      },
      run: (options?: RunOptions, cutoff?: number): Status | "cutoff" =>
        follow(scaled.run(scaledOptions(options), cutoff && cutoff / units.objective)),
      begin:
        begin && ((options?: RunOptions): SteppedRun => follow(unscaleRun(begin(scaledOptions(options))))),
      solution: (): Solution => unscaleSolution(scaled.solution(), factors),
      solve: (options: RunOptions = {}): Solution => solveChecked(solver, options, checkSolution),
      objective: (): number => scaled.objective() * units.objective,
      readValues(target: Float64Array): void {
        const { variables } = units;
        scaled.readValues(target);
        for (let j = 0; j < target.length; j++) target[j] *= variables[j];
      },
      readReducedCosts(target: Float64Array): void {
        const { variables, objective } = units;
        scaled.readReducedCosts(target);
        for (let j = 0; j < target.length; j++) target[j] *= objective / variables[j];
      },
      setBounds(variable: number, lower: number, upper: number): void {
        const unit = units.variables[variable];
        scaled.setBounds(variable, lower / unit, upper / unit);
        isEdited = true;
      },
      setCost(column: number, cost: number): void {
        scaled.setCost(column, (cost * units.variables[column]) / units.objective);
        isEdited = true;
      },
      setTolerances: (tolerances: Tolerances): void => follow(scaled.setTolerances(tolerances)),
      getProblem(): Problem {
        if (isEdited) problem = unscaleProblem(scaled.getProblem(), problem.matrix, factors);
        isEdited = false;
        return problem;
      },
      reshape:
        reshape &&
        ((next: Problem, placeOf: (variable: number) => number): void => {
          const nextFactors = carryFactors(factors, next.matrix, placeOf);
          follow(reshape(scaleProblem(next, nextFactors), placeOf));
          factors = nextFactors;
          units.variables = variableUnits(factors);
          problem = next;
          isEdited = false;
        }),
    },
  );
  return solver;
}

/** Opens a solver that works on a scaled copy, but takes, gives and checks everything in the problem's own units. */
export function createScaledSolver(problem: Problem, setup: SolverSetup): Solver {
  const factors = chooseFactors(problem);
  if (!factors) return createSolver(problem, setup);
  return unscaleSolver(createSolver(scaleProblem(problem, factors), setup), problem, factors);
}
