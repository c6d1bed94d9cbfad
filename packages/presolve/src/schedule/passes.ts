// The cheap reductions run on each line that changes. The others are *passes* over the whole problem, which run in
// rounds, cheapest first, while a round still changes much.
import { reduceColumn } from "../reductions/columns.js";
import { reduceRow } from "../reductions/rows.js";
import { reduceDoubleton, substitute } from "../reductions/substitution.js";
import { combined, type LineReduction, sweepColumns, sweepRows } from "../sweep.js";
import type { Outcome, Workspace } from "../workspace.js";

export type Pass = (workspace: Workspace) => Outcome;

/** Little is left to find once a round makes fewer changes than this share of the lines. */
const FRUITFUL_SHARE = 0.02;

/** A pass runs in the next round too if it made more changes than this share of the lines. */
const REPEATED_SHARE = 0.005;

const MOST_ROUNDS = 8;

/** A search among pairs of lines starts with this much work for each entry and line. Finds earn it more. */
const PAIR_WORK_PER_ENTRY = { linear: 3, integer: 30 };

function examineRow(workspace: Workspace, row: number): Outcome {
  let outcome = reduceRow(workspace, row);
  if (outcome === "unchanged" && workspace.tightenRow) outcome = workspace.tightenRow(row);
  return outcome === "unchanged" ? reduceDoubleton(workspace, row) : outcome;
}

function examineColumn(workspace: Workspace, column: number): Outcome {
  const outcome = reduceColumn(workspace, column);
  return outcome === "unchanged" && workspace.matrix.length[column] === 1
    ? substitute(workspace, column)
    : outcome;
}

/** Examines whatever has changed, until nothing more does. */
function examineChanged(workspace: Workspace): Outcome {
  const { queue, matrix, budget } = workspace;
  let outcome: Outcome = "unchanged";
  for (let line = queue.take(); line >= 0 && outcome !== "infeasible"; line = queue.take()) {
    if (workspace.isRemoved[line]) continue;
    if (!budget.spend(matrix.length[line] + 4)) break;
    outcome = combined(
      outcome,
      line < workspace.columns ? examineColumn(workspace, line) : examineRow(workspace, line),
    );
  }
  return outcome;
}

function runEach(workspace: Workspace, passes: readonly Pass[]): Outcome {
  let outcome: Outcome = "unchanged";
  for (const pass of passes) {
    if (!workspace.budget.spend(1)) break;
    outcome = combined(outcome, pass(workspace));
    if (outcome !== "infeasible") outcome = combined(outcome, examineChanged(workspace));
    if (outcome === "infeasible") break;
  }
  return outcome;
}

export function isFruitful({ changes, lines }: Workspace, changesBefore: number): boolean {
  return changes - changesBefore > FRUITFUL_SHARE * lines;
}

/** Runs passes in rounds. One that found next to nothing is left out from then on, unless `persists`. */
export function inRounds(passes: readonly Pass[], persists: boolean = false): Pass {
  return (workspace: Workspace): Outcome => {
    let outcome: Outcome = "unchanged";
    let active = passes;
    for (let round = 0; round < MOST_ROUNDS * (workspace.settings.effort ?? 1); round++) {
      const before = workspace.changes;
      const fruitful: Pass[] = [];
      for (const pass of active) {
        const changes = workspace.changes;
        const found = runEach(workspace, [pass]);
        if (found === "infeasible") return found;
        if (persists || workspace.changes - changes > REPEATED_SHARE * workspace.lines) fruitful.push(pass);
        outcome = combined(outcome, found);
      }
      if (!isFruitful(workspace, before)) break;
      active = fruitful;
    }
    return outcome;
  };
}

export function onColumns(reduction: LineReduction): Pass {
  return (workspace: Workspace): Outcome => sweepColumns(workspace, reduction);
}

export function onRows(reduction: LineReduction): Pass {
  return (workspace: Workspace): Outcome => sweepRows(workspace, reduction);
}

export function withWork(allowance: (workspace: Workspace) => number, search: Pass): Pass {
  return (workspace: Workspace): Outcome =>
    workspace.budget.within(allowance(workspace) * (workspace.settings.effort ?? 1), () => search(workspace));
}

export function pairWork({ size, isIntegerProblem }: Workspace): number {
  return size * PAIR_WORK_PER_ENTRY[isIntegerProblem ? "integer" : "linear"];
}

/** Examines every line, and then runs the passes, until they or the work allowed run out. */
export function runAll(workspace: Workspace, passes: readonly Pass[]): Outcome {
  const { columns, lines } = workspace;
  // Rows go first, since columns ask about their ranges.
  for (let row = columns; row < lines; row++) workspace.touch(row);
  for (let column = 0; column < columns; column++) workspace.touch(column);
  return runEach(workspace, [examineChanged, ...passes]);
}
