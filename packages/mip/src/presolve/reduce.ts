import { presolve } from "@pivotkit/presolve";
import { columnLength, createDomain, probe, propagate, raise } from "../domain.js";
import { nonzeros, ranked } from "../numbers.js";
import { problemOf, rowsOf } from "../rows.js";
import type { Session } from "../session.js";
import type { ScaledStage } from "../state.js";
import type { Row } from "../types.js";
import { largestActivity, normalise, strengthen } from "./strengthen.js";

const MOST_ROUNDS = 6;
/** Matrix entries that probing may visit in a round. */
const PROBING_WORK = 3e6;
/** A search that a heuristic starts spends this share of the usual effort on presolve. */
const HEURISTIC_EFFORT = 0.15;
const CONTRADICTION: Row = { index: [], value: [], lower: 1, upper: 1 };

/** The general presolve. It keeps only some optimal point, and must see all rows. */
function removeColumns({ numbers, options }: Session, stage: ScaledStage): ScaledStage {
  const { integer, origin, offset, restoreValues } = stage;
  const reduced = presolve(problemOf(numbers, stage), { integer, deadline: options.deadline });
  if (!reduced) return stage;
  const { problem, keptColumns } = reduced;
  return {
    ...stage,
    ...problem,
    rows: rowsOf(problem),
    integer: Uint8Array.from(keptColumns, (j: number): number => integer[j]),
    origin: Array.from(keptColumns, (j: number): number => origin[j]),
    offset: offset + reduced.offset,
    restoreValues: (values: Float64Array): Float64Array => restoreValues(reduced.restoreValues(values)),
  };
}

/**
 * Tightens bounds and coefficients, probes, and drops redundant rows. The columns and the set of integer points
 * stay as they are, so this is sound with lazy constraints too. Also counts the bounds that changed.
 */
function tighten(session: Session, stage: ScaledStage, probingWork: number): [ScaledStage, changes: number] {
  const rows = stage.rows.map(normalise);
  const domain = createDomain({ ...stage, rows });
  const { bound, trail } = domain;
  const given = trail.length;

  // What follows from both values of a binary holds anyway (Savelsbergh's probing).
  for (const j of ranked(nonzeros(stage.integer), (column: number): number => columnLength(domain, column))) {
    if (domain.work > probingWork) break;
    session.poll();
    const up = probe(domain, 2 * j);
    for (const [side, value] of probe(domain, 2 * j + 1))
      raise(domain, side, Math.min(value, up.get(side) ?? -Infinity));
  }
  if (!propagate(domain)) return [{ ...stage, rows: [CONTRADICTION] }, 0];
  // Propagation has found that a row with nothing left to vary holds.
  const isNeeded = (row: Row): boolean =>
    row.index.length > 0 &&
    (largestActivity(row, 1, bound) > row.upper || -largestActivity(row, -1, bound) < row.lower);
  const tightened = {
    ...stage,
    rows: rows.map((row: Row): Row => normalise(strengthen(row, domain))).filter(isNeeded),
    lower: stage.lower.map((_: number, j: number): number => bound[2 * j]),
    upper: stage.upper.map((_: number, j: number): number => -bound[2 * j + 1]),
  };
  return [tightened, trail.length - given];
}

/** Alternates integer tightening with the general presolve, where that is sound. */
export function reduceStage(session: Session, first: ScaledStage): ScaledStage {
  const { lazy, solutions = 1 } = session.options;
  const keepsColumns = !first.isHeuristic && (lazy || solutions > 1);
  const effort = first.isHeuristic ? HEURISTIC_EFFORT : 1;
  let stage = first;
  for (let round = 0, changes = Infinity; ; round++) {
    session.poll();
    if (!keepsColumns) stage = removeColumns(session, stage);
    if (changes <= stage.integer.length / 100 || round >= MOST_ROUNDS * effort) return stage;
    [stage, changes] = tighten(session, stage, PROBING_WORK * effort);
  }
}
