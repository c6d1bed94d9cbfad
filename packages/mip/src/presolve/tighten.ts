import { doubleArithmetic } from "@pivotkit/model";
import type { Control } from "../control.js";
import { Domain, PROPAGATION_TOLERANCE } from "../domain.js";
import { matrixOf, rowFrom, rowsOf } from "../rows.js";
import type { IntegerProblem, Row } from "../types.js";
import { Prober } from "./probe.js";
import {
  divideEvenly,
  type EditableRow,
  largestActivity,
  magnify,
  orient,
  tightenCoefficients,
} from "./strengthen.js";

/** Fractional coefficients are scaled to whole ones only while those stay below this. */
const LARGEST_WHOLE_COEFFICIENT = 1e4;

/** The row without its zeros and fixed columns. */
function withoutFixed(row: Row, domain: Domain): EditableRow {
  const index: number[] = [];
  const value: number[] = [];
  let fixed = 0;
  for (let k = 0; k < row.index.length; k++) {
    const j = row.index[k];
    if (domain.range(j) === 0) fixed += row.value[k] * domain.lower(j);
    else if (row.value[k] !== 0) {
      index.push(j);
      value.push(row.value[k]);
    }
  }
  return rowFrom(index, value, row.lower - fixed, row.upper - fixed);
}

/** The tightened rows that are not redundant, or undefined if one cannot hold. */
function simplifyRows(rows: readonly Row[], domain: Domain): Row[] | undefined {
  const { bound, integer } = domain;
  const kept: Row[] = [];
  for (const original of rows) {
    const row = withoutFixed(original, domain);
    // Propagation has found that a row with nothing left to vary holds.
    if (row.index.length === 0) continue;
    divideEvenly(row, integer, LARGEST_WHOLE_COEFFICIENT);
    if (row.lower > row.upper) return undefined;
    const holdsBelow = -largestActivity(row, -1, bound) >= row.lower;
    if (holdsBelow && largestActivity(row, 1, bound) <= row.upper) continue;
    if (row.lower === -Infinity) {
      tightenCoefficients(row, integer, bound);
      magnify(row);
    }
    kept.push(row);
  }
  return kept;
}

/** The problem with its integer columns' bounds rounded inwards, or undefined if any bounds cross. */
export function roundBounds(problem: IntegerProblem): IntegerProblem | undefined {
  const { integer, rowLower, rowUpper } = problem;
  const allowance = PROPAGATION_TOLERANCE / 1000;
  const lower = problem.lower.map((low: number, j: number) =>
    integer[j] ? Math.ceil(low - allowance) : low,
  );
  const upper = problem.upper.map((up: number, j: number) => (integer[j] ? Math.floor(up + allowance) : up));
  const crossed =
    lower.some((low: number, j: number): boolean => low > upper[j]) ||
    rowLower.some((low: number, i: number): boolean => low > rowUpper[i]);
  return crossed ? undefined : { ...problem, lower, upper };
}

/**
 * Tightens bounds and coefficients, probes, and drops redundant rows. The columns and the set of integer points
 * stay as they are, so this is sound with lazy constraints too. Gives undefined if there is no integer point.
 */
export function tighten(
  problem: IntegerProblem,
  control: Control,
  probingWork: number,
  addEquations: boolean,
): { problem: IntegerProblem; changes: number } | undefined {
  const rows: EditableRow[] = rowsOf(doubleArithmetic, problem);
  for (const row of rows) {
    orient(row);
    magnify(row);
  }
  const domain = new Domain(problem.lower, problem.upper, problem.integer, rows);
  const prober = new Prober(problem, rows, domain);
  if (!domain.propagate() || !prober.run(control, domain.work + probingWork)) return undefined;
  const kept = simplifyRows(addEquations ? [...rows, ...prober.equations] : rows, domain);
  if (kept === undefined) return undefined;
  return {
    problem: { ...problem, ...domain.bounds(), ...matrixOf(kept, problem.integer.length) },
    changes: prober.changes + domain.trail.length,
  };
}
