import { doubleArithmetic } from "@pivotkit/model";
import { reduceProblem } from "@pivotkit/presolve";
import { scaleOf } from "../numbers.js";
import { mapTerms, problemOf, rowsOf } from "../rows.js";
import { symmetricZeros } from "../symmetry/fixing.js";
import type { Row } from "../types.js";
import type { Session } from "./session.js";
import type { ScaledStage } from "./stage.js";

/** A search that a heuristic starts spends this share of the usual effort on presolve. */
const HEURISTIC_EFFORT = 0.15;
/** What presolve is taken to cost, for each entry of the matrix. */
const WORK_PER_ENTRY = 100;
/** Breaking symmetry must fix this share of the columns to be worth a second presolve. */
const LEAST_FIXED_SHARE = 0.01;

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
  const reduced = reduceProblem(given, {
    integer,
    deadline: control.deadline,
    effort: stage.purpose === "heuristic" ? HEURISTIC_EFFORT : 1,
    ...(keepsColumns && {
      keepsFeasiblePoints: true,
      protectedColumns: new Uint8Array(integer.length).fill(1),
      findsImpliedIntegers: false,
    }),
  });
  control.spend(WORK_PER_ENTRY * given.matrix.index.length);
  if (reduced.status === "infeasible") return undefined;
  if (reduced.status === "unchanged" || reduced.seemsUnbounded)
    return { ...stage, rows: stage.rows.map(normalise) };
  const { problem, keptColumns } = reduced;
  return {
    ...stage,
    ...problem,
    rows: rowsOf(problem).map(normalise),
    integer: reduced.integer,
    origin: Array.from(keptColumns, (j: number): number => origin[j]),
    offset: offset + reduced.offset,
    restoreValues: (values: Float64Array): Float64Array => restoreValues(reduced.restoreValues(values)),
  };
}

/** The presolved stage with its symmetry broken, or undefined if that shows it to have no point. */
export function withoutSymmetry(session: Session, stage: ScaledStage): ScaledStage | undefined {
  const problem = { ...problemOf(doubleArithmetic, stage), integer: stage.integer };
  const zeros = symmetricZeros(problem, stage.rows, session.control);
  if (zeros.length === 0) return stage;
  const upper = stage.upper.slice();
  for (const column of zeros) upper[column] = 0;
  const fixed = { ...stage, upper };
  return zeros.length < LEAST_FIXED_SHARE * upper.length ? fixed : presolveStage(session, fixed, false);
}
