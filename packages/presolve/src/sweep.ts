import type { Outcome, Workspace } from "./workspace.js";

/** A reduction that looks at one line. */
export type LineReduction = (workspace: Workspace, line: number) => Outcome;

/** The outcome of two reductions together. */
export function combined(first: Outcome, second: Outcome): Outcome {
  return first === "infeasible" || second === "unchanged" ? first : second;
}

function sweep(workspace: Workspace, first: number, end: number, reduction: LineReduction): Outcome {
  const { matrix, isRemoved, budget } = workspace;
  let outcome: Outcome = "unchanged";
  for (let line = first; line < end && outcome !== "infeasible"; line++) {
    if (isRemoved[line]) continue;
    if (!budget.spend(matrix.length[line] + 1)) break;
    outcome = combined(outcome, reduction(workspace, line));
  }
  return outcome;
}

/** Tries a reduction on each column that is left, as far as the budget goes. */
export function sweepColumns(workspace: Workspace, reduction: LineReduction): Outcome {
  return sweep(workspace, 0, workspace.columns, reduction);
}

/** Tries a reduction on each row that is left, as far as the budget goes. */
export function sweepRows(workspace: Workspace, reduction: LineReduction): Outcome {
  return sweep(workspace, workspace.columns, workspace.lines, reduction);
}
