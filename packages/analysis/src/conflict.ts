import type { Conflict, OpenSolver, Solution } from "@pivotkit/core";
import { type Arithmetic, InputError, type Instance, type Problem } from "@pivotkit/model";
import { deletionFilter, type Filtered, type RowTest } from "./deletion-filter.js";
import { FarkasSearch } from "./farkas-search.js";
import { columnsIn, subproblem } from "./subproblem.js";

export interface ConflictOptions<N = number> {
  /** A time on the clock of `performance.now()`. The search then returns what it has, as not minimal. */
  readonly deadline?: number;
  /**
   * For an integer model: whether a problem has an integer point, or undefined if that was not settled.
   * The problem has all of the model's columns, some of its rows and no objective.
   */
  readonly isFeasible?: (problem: Problem<N>) => boolean | undefined;
}

type Bounds<N> = Conflict<N>["bounds"];
type Side = "lower" | "upper";

const BOTH_SIDES: Side[] = ["lower", "upper"];

/** A coefficient of the weighted sum below this share of its terms' sizes has cancelled. */
const CANCELLED = 1e-11;

function boundOf<N>({ model, problem }: Instance<N>, j: number, side: Side): Bounds<N>[number] {
  return { variable: model.variableNames[j], side, value: problem[side][j] };
}

function finiteBounds<N>(instance: Instance<N>, j: number, sides: Side[]): Bounds<N> {
  return sides
    .filter((side: Side) => instance.arithmetic.isFinite(instance.problem[side][j]))
    .map((side: Side) => boundOf(instance, j, side));
}

/** The bounds that keep the variables from meeting the weighted sum of the rows. */
function boundsInProof<N>(instance: Instance<N>, multipliers: Map<number, N>): Bounds<N> {
  const { problem, arithmetic } = instance;
  const { start, index, value } = problem.matrix;
  return columnsIn(problem, [...multipliers.keys()]).flatMap((j: number): Bounds<N> => {
    let sum = arithmetic.zero;
    let size = 0;
    for (let k = start[j]; k < start[j + 1]; k++) {
      const term = arithmetic.multiply(value[k], multipliers.get(index[k]) ?? arithmetic.zero);
      sum = arithmetic.add(sum, term);
      size += Math.abs(arithmetic.toNumber(term));
    }
    const sign = arithmetic.sign(sum);
    if (sign === 0 || (!arithmetic.exact && Math.abs(arithmetic.toNumber(sum)) <= CANCELLED * size))
      return [];
    return finiteBounds(instance, j, [sign > 0 ? "upper" : "lower"]);
  });
}

function named<N>({ model }: Instance<N>, { rows, minimal }: Filtered, bounds: Bounds<N>): Conflict<N> {
  return { constraints: rows.map((row: number) => model.constraintNames[row]), bounds, minimal };
}

/** Equal infinite bounds cross too, since no number lies between them. */
function cross<N>(arithmetic: Arithmetic<N>, lower: N, upper: N): boolean {
  return arithmetic.compare(lower, upper) >= (arithmetic.isFinite(lower) ? 1 : 0);
}

/** The conflict of a single variable or row whose own bounds leave it no value, if there is one. */
function crossedConflict<N>(instance: Instance<N>, integral: boolean): Conflict<N> | undefined {
  const { model, problem, arithmetic } = instance;
  for (let j = 0; j < problem.matrix.columns; j++) {
    const [lower, upper] = [problem.lower[j], problem.upper[j]];
    const noWholeValue =
      integral && model.integer[j] && Math.ceil(arithmetic.toNumber(lower)) > arithmetic.toNumber(upper);
    if (noWholeValue || cross(arithmetic, lower, upper)) {
      const bounds = BOTH_SIDES.map((side: Side) => boundOf(instance, j, side));
      return named(instance, { rows: [], minimal: true }, bounds);
    }
  }
  for (let i = 0; i < problem.matrix.rows; i++) {
    if (cross(arithmetic, problem.rowLower[i], problem.rowUpper[i])) {
      return named(instance, { rows: [i], minimal: true }, []);
    }
  }
  return undefined;
}

/** A test without multipliers cannot say which bounds it used, so all those of the rows' variables are listed. */
function testedConflict<N>(
  instance: Instance<N>,
  infeasible: readonly number[],
  { isFeasible, deadline }: Required<ConflictOptions<N>>,
): Conflict<N> {
  const columns = [...instance.model.variableNames.keys()];
  const test: RowTest = (rows: readonly number[]): ReturnType<RowTest> => {
    const feasible = isFeasible(subproblem(instance, rows, columns));
    if (feasible === undefined) return "unknown";
    return feasible ? "feasible" : rows;
  };
  const filtered = deletionFilter(infeasible, test, deadline);
  const bounds = columnsIn(instance.problem, filtered.rows).flatMap((j: number) =>
    finiteBounds(instance, j, BOTH_SIDES),
  );
  return named(instance, filtered, bounds);
}

/**
 * Constraints of an infeasible model that cannot all hold within the variables' bounds, though without any one
 * of them the rest can. The search starts from the solution's Farkas multipliers and re-solves with `open`.
 * An integer model whose relaxation is feasible has no multipliers, and needs `isFeasible`.
 */
export function findConflict<N>(
  instance: Instance<N>,
  open: OpenSolver<N>,
  { farkas }: Pick<Solution<N>, "farkas">,
  { deadline = Infinity, isFeasible }: ConflictOptions<N> = {},
): Conflict<N> {
  const crossed = crossedConflict(instance, isFeasible !== undefined);
  if (crossed !== undefined) return crossed;
  if (farkas === undefined) {
    if (isFeasible === undefined) {
      throw new InputError(
        "A conflict needs an infeasible solution's Farkas multipliers, or an isFeasible test",
      );
    }
    return testedConflict(instance, [...instance.model.constraintNames.keys()], { isFeasible, deadline });
  }
  const search = new FarkasSearch(instance, open, farkas, deadline);
  const filtered = deletionFilter(search.support(), search.test, deadline);
  // Rows that the relaxation needs may not all be needed once the variables must be whole.
  const whole = isFeasible && testedConflict(instance, filtered.rows, { isFeasible, deadline });
  if (whole && whole.constraints.length < filtered.rows.length) return whole;
  const conflict = named(instance, filtered, boundsInProof(instance, search.multipliers));
  return whole ? { ...conflict, minimal: whole.minimal } : conflict;
}
