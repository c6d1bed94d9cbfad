import { boundsCross, type Conflict, type OpenSolver, type Solution } from "@pivotkit/core";
import {
  boundsOf,
  entriesOf,
  InputError,
  type Instance,
  indices,
  magnitude,
  type Problem,
} from "@pivotkit/model";
import { deletionFilter, type Filtered, type RowTest } from "./deletion-filter.js";
import { filterProof } from "./farkas-search.js";
import { columnsIn, subproblem } from "./subproblem.js";

export interface ConflictOptions<N = number> {
  /** A time on the clock of `performance.now()`. The search then returns what it has, as not minimal. */
  readonly deadline?: number;
  /**
   * For an integer model: whether a problem has an integer point, or undefined if that was not settled.
   * The problem has all of the model's columns, the listed rows of it and no objective.
   */
  readonly isFeasible?: (problem: Problem<N>, rows: readonly number[]) => boolean | undefined;
  /**
   * The rows and bounds that hold only at times, by their index as variables. Their crossing is no conflict.
   * @internal
   */
  readonly conditional?: ReadonlySet<number>;
}

type Side = "lower" | "upper";

const BOTH_SIDES: Side[] = ["lower", "upper"];

/** A coefficient of the weighted sum below this share of its terms' sizes has cancelled. */
const CANCELLED = 1e-11;

/**
 * Constraints of an infeasible model that cannot all hold within the variables' bounds, though without any one
 * of them the rest can. The search starts from the solution's Farkas multipliers and re-solves with `open`.
 * An integer model whose relaxation is feasible has no multipliers, and needs `isFeasible`.
 */
export function findConflict<N>(
  instance: Instance<N>,
  open: OpenSolver<N>,
  { farkas }: Pick<Solution<N>, "farkas">,
  options: ConflictOptions<N> = {},
): Conflict<N> {
  const { deadline = Infinity, isFeasible, conditional } = options;
  const { model, problem, arithmetic } = instance;
  const { add, isFinite: finite, multiply, sign, toNumber, zero } = arithmetic;
  const { columns, rows: rowCount } = problem.matrix;

  const bound = (j: number, side: Side): Conflict<N>["bounds"][number] => ({
    variable: model.variableNames[j],
    side,
    value: problem[side][j],
  });
  const named = ({ rows, minimal }: Filtered, sidesOf: (column: number) => Side[]): Conflict<N> => ({
    constraints: rows.map((row: number) => model.constraintNames[row]),
    bounds: columnsIn(problem, rows)
      .flatMap((j: number) => sidesOf(j).map((side: Side) => bound(j, side)))
      .filter(({ value }) => finite(value)),
    minimal,
  });

  /** The bound, if any, that keeps a variable from meeting the weighted sum of the rows. */
  function sideInProof(j: number, multipliers: Map<number, N>): Side[] {
    let sum = zero;
    let size = 0;
    for (const [row, value] of entriesOf(problem.matrix, j)) {
      const term = multiply(value, multipliers.get(row) ?? zero);
      sum = add(sum, term);
      size += magnitude(arithmetic, term);
    }
    if (arithmetic.exact ? sign(sum) === 0 : magnitude(arithmetic, sum) <= CANCELLED * size) return [];
    return [sign(sum) > 0 ? "upper" : "lower"];
  }

  /** A test without multipliers cannot say which bounds it used, so all those of the rows' variables are listed. */
  function testedConflict(infeasible: readonly number[]): Conflict<N> {
    const test: RowTest = (rows: readonly number[]): ReturnType<RowTest> => {
      const feasible = isFeasible?.(subproblem(instance, rows, indices(columns)), rows);
      return feasible === undefined ? "unknown" : feasible ? "feasible" : rows;
    };
    return named(deletionFilter(infeasible, test, deadline), () => BOTH_SIDES);
  }

  for (const j of indices(columns + rowCount)) {
    if (conditional?.has(j)) continue;
    const [lower, upper] = boundsOf(problem, j);
    const noWholeValue = isFeasible && model.integer[j] && Math.ceil(toNumber(lower)) > toNumber(upper);
    if (!noWholeValue && !boundsCross(arithmetic, lower, upper)) continue;
    return j < columns
      ? { constraints: [], bounds: BOTH_SIDES.map((side: Side) => bound(j, side)), minimal: true }
      : named({ rows: [j - columns], minimal: true }, () => []);
  }
  if (farkas === undefined) {
    if (isFeasible) return testedConflict(indices(rowCount));
    throw new InputError(
      "A conflict needs an infeasible solution's Farkas multipliers, or an isFeasible test",
    );
  }
  const [filtered, multipliers] = filterProof(instance, open, farkas, deadline);
  // Rows that the relaxation needs may not all be needed once the variables must be whole.
  const whole = isFeasible && testedConflict(filtered.rows);
  if (whole && whole.constraints.length < filtered.rows.length) return whole;
  const { minimal } = whole ?? filtered;
  return named({ ...filtered, minimal }, (j: number) => sideInProof(j, multipliers));
}
