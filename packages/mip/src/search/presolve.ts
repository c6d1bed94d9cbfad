import { doubleArithmetic } from "@pivotkit/model";
import { presolve } from "@pivotkit/presolve";
import { scaleOf } from "../numbers.js";
import { mapTerms, problemOf, rowsOf } from "../rows.js";
import type { Row } from "../types.js";
import type { Session } from "./session.js";
import type { ScaledStage } from "./stage.js";

/** What presolve is taken to cost, for each entry of the matrix. */
const WORK_PER_ENTRY = 100;

/** Scales up a row of small coefficients by a power of two, so that absolute tolerances mean something. */
function normalise(row: Row): Row {
  const divisor = scaleOf(row.value);
  if (divisor >= 1) return row;
  const scaled = mapTerms(row, (coefficient: number): number => coefficient / divisor);
  return { ...scaled, lower: row.lower / divisor, upper: row.upper / divisor };
}

/**
 * The stage after presolve, or undefined if it has no point. With `keepsColumns`, bounds and rows are only tightened:
 * every column stays in its place and every integer point stays, so rows that are not known yet can be added.
 */
export function presolveStage(
  { control }: Session,
  stage: ScaledStage,
  keepsColumns: boolean,
): ScaledStage | undefined {
  const { integer, origin, offset, restoreValues } = stage;
  const given = problemOf(doubleArithmetic, stage);
  const reduced = !keepsColumns && presolve(given, { integer, deadline: control.deadline });
  control.spend(WORK_PER_ENTRY * given.matrix.index.length);
  if (!reduced) return { ...stage, rows: stage.rows.map(normalise) };
  const { problem, keptColumns } = reduced;
  return {
    ...stage,
    ...problem,
    rows: rowsOf(problem).map(normalise),
    integer: Uint8Array.from(keptColumns, (j: number): number => integer[j]),
    origin: Array.from(keptColumns, (j: number): number => origin[j]),
    offset: offset + reduced.offset,
    restoreValues: (values: Float64Array): Float64Array => restoreValues(reduced.restoreValues(values)),
  };
}
