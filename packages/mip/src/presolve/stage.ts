import { presolve } from "@pivotkit/presolve";
import type { Control } from "../control.js";
import type { History } from "../tree/history.js";
import type { IntegerProblem } from "../types.js";
import { roundBounds, tighten } from "./tighten.js";

/** A problem that stands in for the user's, and the way back. */
export interface Stage {
  readonly problem: IntegerProblem;
  /** Add this to the stage's objective to get the user's, both as scaled for the search. */
  readonly offset: number;
  /** For each column, the user's column. */
  readonly origin: Int32Array;
  readonly history: History;
  /** How many searches came before, on larger stages. */
  readonly restarts: number;
  restoreValues(values: Float64Array): Float64Array;
}

const MOST_ROUNDS = 6;
/** Matrix entries that probing may visit in a round. */
const PROBING_WORK = 3e6;

function removeColumns(stage: Stage, control: Control): Stage {
  const { integer } = stage.problem;
  const reduced = presolve(stage.problem, { integer, deadline: control.deadline });
  if (reduced === undefined) return stage;
  const { keptColumns } = reduced;
  const { restoreValues } = stage;
  return {
    ...stage,
    problem: { ...reduced.problem, integer: Uint8Array.from(keptColumns, (j: number): number => integer[j]) },
    offset: stage.offset + reduced.offset,
    origin: keptColumns.map((j: number): number => stage.origin[j]),
    history: stage.history.restrict(keptColumns),
    restoreValues: (values: Float64Array): Float64Array => restoreValues(reduced.restoreValues(values)),
  };
}

/**
 * Alternates integer tightening with general presolve. The latter keeps only some optimal point and must see
 * all rows, so `keepAllPoints` leaves it out. Gives undefined if there is no integer point.
 */
export function reduceStage(
  first: Stage,
  control: Control,
  keepAllPoints: boolean,
  effort: number,
): Stage | undefined {
  let stage = first;
  for (let round = 0, changes = Infinity; ; round++) {
    control.poll();
    if (!keepAllPoints && control.options.presolve !== false) stage = removeColumns(stage, control);
    const problem = roundBounds(stage.problem);
    if (problem === undefined) return undefined;
    const settled = changes <= problem.integer.length / 100 || round >= MOST_ROUNDS * effort;
    if (settled || control.options.presolve === false) return { ...stage, problem };
    const tightened = tighten(problem, control, PROBING_WORK * effort, !keepAllPoints);
    if (tightened === undefined) return undefined;
    stage = { ...stage, problem: tightened.problem };
    changes = tightened.changes;
  }
}
