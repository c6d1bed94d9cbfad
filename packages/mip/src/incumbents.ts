import { excess, type Solver } from "@pivotkit/core";
import { InputError, indices, magnitude, type Numbers } from "@pivotkit/model";
import { Stop } from "./control.js";
import { nonzeros } from "./numbers.js";
import { costRow, isIntegerRow, type Line, mapTerms, problemOf } from "./rows.js";
import type { Setting } from "./session.js";
import type { Point, Row } from "./types.js";

/** The rounding error of a row's activity, as a share of the sum of its terms' sizes. */
const ROUNDING_ERROR = 1e-14;

/**
 * What became of a point. "lazy" means that it broke a lazy constraint that was not known before, and "unsure"
 * that the LP over the continuous columns failed.
 */
export type Verdict = "feasible" | "infeasible" | "lazy" | "unsure";

/** Guards the list of best points. Each is checked on the user's own problem, after rounding. */
export interface Incumbents<N> {
  /** The point that a new one must beat, once there are enough points. */
  rival(): Point<N> | undefined;
  /** Whether nothing with this bound can beat the rival by more than the gap that is allowed. */
  closesGap(bound: N): boolean;
  /** Rounds the integer columns, solves for the others, and keeps the point if it is good enough. */
  offer(values: Numbers<N>): Verdict;
  /** Takes the user's starting point, or says what is wrong with it. */
  offerStart(start: ArrayLike<N | undefined>): void;
  /** Asks for lazy constraints at the point, and keeps those that it breaks. True if there are any. */
  breaksLazy(values: Numbers<N>): boolean;
}

export function createIncumbents<N>(setting: Setting<N>): Incumbents<N> {
  const { problem, rows, numbers, open, options, points, progress, relativeGap, solve } = setting;
  const { add, subtract, multiply, compare, sign, min, max, round, toNumber, byColumn, zero, exact } =
    numbers;
  const { cost, lower, upper, integer } = problem;
  const { solutions = 1, gap = exact ? 0 : 1e-6, nameOf = String, tolerances } = options;
  const tolerance = tolerances?.feasibility ?? 1e-7;
  const integers = nonzeros(integer);
  const columns = indices(integer.length);
  /** The LP over the continuous columns, opened when it is first needed. */
  let completion: Solver<N> | undefined;

  const isOutside = (value: N, low: N, high: N, margin: number): boolean => {
    const distance = excess(numbers, value, low, high);
    return exact
      ? sign(distance) !== 0
      : !(magnitude(numbers, distance) <= margin && numbers.isFinite(value));
  };

  const activityOf = ({ index, value }: Line<N>, values: Numbers<N>): N =>
    index.reduce((sum: N, j: number, k: number): N => add(sum, multiply(value[k], values[j])), zero);

  const breaks = (row: Row<N>, values: Numbers<N>): boolean => {
    let size = 0;
    let largest = 0;
    for (let k = 0; k < row.index.length; k++) {
      const weight = magnitude(numbers, row.value[k]);
      largest = Math.max(largest, weight);
      size += weight * magnitude(numbers, values[row.index[k]]);
    }
    // A row of tiny coefficients would hold anywhere if its tolerance did not shrink with them.
    const margin = tolerance * Math.min(1, largest || 1) + ROUNDING_ERROR * size;
    return isOutside(activityOf(row, values), row.lower, row.upper, margin);
  };

  /** The first column, or n + row, that the point puts out of bounds, or -1. */
  const violation = (values: Numbers<N>): number => {
    const column = columns.findIndex((j: number) => isOutside(values[j], lower[j], upper[j], tolerance));
    if (column >= 0) return column;
    const row = rows.findIndex((candidate: Row<N>): boolean => breaks(candidate, values));
    return row < 0 ? -1 : columns.length + row;
  };

  const breaksLazy = (values: Numbers<N>): boolean => {
    const known = rows.length;
    for (const row of options.lazy?.(values) ?? []) if (breaks(row, values)) rows.push(row);
    return rows.length > known;
  };

  /**
   * Solves for the continuous columns. The integer terms move into the rows' bounds, since a column that is
   * merely fixed could stray by the solver's tolerance and leak through a big M.
   */
  const complete = (values: Numbers<N>): { status: string; values?: Numbers<N> } => {
    if (completion?.rowCount !== rows.length) {
      completion = open(
        problemOf(numbers, {
          ...problem,
          cost: byColumn((j: number): N => (integer[j] ? zero : cost[j])),
          rows: rows.map(
            (row: Row<N>): Row<N> =>
              mapTerms(row, (coefficient: N, j: number): N | 0 => (integer[j] ? 0 : coefficient)),
          ),
        }),
      );
    }
    const fixed = byColumn((j: number): N => (integer[j] ? values[j] : zero));
    for (const j of integers) completion.setBounds(j, values[j], values[j]);
    for (let i = 0; i < rows.length; i++) {
      const activity = activityOf(rows[i], fixed);
      const shift = (bound: N): N => (numbers.isFinite(bound) ? subtract(bound, activity) : bound);
      completion.setBounds(columns.length + i, shift(rows[i].lower), shift(rows[i].upper));
    }
    return solve(completion);
  };

  const keep = (values: Numbers<N>): void => {
    const point = { objective: activityOf(costRow(numbers, cost), values), values };
    const isTwin = (other: Point<N>): boolean =>
      integers.every((j: number) => !compare(other.values[j], values[j]));
    const rank = points.filter((other: Point<N>) => compare(other.objective, point.objective) <= 0).length;
    const twin = points.findIndex(isTwin);
    if (twin >= rank) points.splice(twin, 1);
    else if (twin >= 0) return;
    points.splice(rank, 0, point);
    points.splice(solutions);
    if (rank === 0 && options.onSolution?.(point, progress()) === false) throw new Stop("cancelled");
  };

  /** Judges a point whose integer columns are whole. */
  const judge = (given: Numbers<N>, completes: boolean): Verdict => {
    if (rows.some((row: Row<N>) => isIntegerRow(row, integer) && breaks(row, given))) return "infeasible";
    const completed = completes && integer.includes(0) ? complete(given) : undefined;
    const values = [completed?.values, given].find((point?: Numbers<N>) => point && violation(point) < 0);
    if (!values) return completed && completed.status !== "infeasible" ? "unsure" : "infeasible";
    if (breaksLazy(values)) return "lazy";
    keep(values);
    return "feasible";
  };

  return {
    breaksLazy,
    rival: (): Point<N> | undefined => points[solutions - 1],
    closesGap: (bound: N): boolean =>
      !compare(bound, numbers.infinity) ||
      (gap > 0 && points.length >= solutions && relativeGap(points[solutions - 1], bound) <= gap),
    // In doubles, a relaxation's continuous values carry the error of its cuts.
    offer: (values: Numbers<N>): Verdict =>
      judge(
        byColumn((j: number): N => (integer[j] ? round(values[j]) : min(max(values[j], lower[j]), upper[j]))),
        !exact,
      ),
    offerStart(start: ArrayLike<N | undefined>): void {
      const refuse = (cause: string): never => {
        throw new InputError(`start is not feasible: ${cause}`);
      };
      const values = byColumn((j: number): N => {
        const value = start[j] ?? zero;
        const whole = integer[j] ? round(value) : value;
        if (isOutside(value, whole, whole, tolerances?.integrality ?? 1e-6)) {
          refuse(`variable "${nameOf(j)}" is ${toNumber(value)}, which is not a whole number`);
        }
        return whole;
      });
      const broken = violation(values);
      const partial = columns.some((j: number): boolean => !integer[j] && start[j] === undefined);
      const verdict = judge(values, partial && broken >= 0);
      if (verdict === "lazy") refuse(`it breaks lazy constraint "${rows.at(-1)?.name ?? "without a name"}"`);
      if (verdict !== "feasible") {
        refuse(
          `it breaks ${broken < columns.length ? "the bounds of variable" : "constraint"} "${nameOf(broken)}"`,
        );
      }
    },
  };
}
