// The order of the reductions for a linear program.
import { reduceDominatedColumns } from "../reductions/dominated-columns.js";
import { reduceByDualBounds } from "../reductions/dual-bounds.js";
import { lendBound } from "../reductions/lent-bounds.js";
import { reduceNestedRows } from "../reductions/nested-rows.js";
import { reduceParallelColumns } from "../reductions/parallel-columns.js";
import { reduceParallelRows } from "../reductions/parallel-rows.js";
import { reduceSlacks, substitute } from "../reductions/substitution.js";
import { combined, sweepColumns } from "../sweep.js";
import type { Outcome, Workspace } from "../workspace.js";
import { inRounds, isFruitful, onColumns, type Pass, pairWork, runAll, withWork } from "./passes.js";

/** However few the pivots are, each passes over all columns, so more than this many are worth thinning out. */
export const MANY_COLUMNS = 12_000;

export function pairPasses(): Pass[] {
  return [
    reduceParallelRows,
    reduceParallelColumns,
    reduceByDualBounds,
    withWork(pairWork, reduceDominatedColumns),
    withWork(pairWork, reduceNestedRows),
  ];
}

function paysToSearch({ rowsLeft, settings }: Workspace): boolean {
  return rowsLeft >= (settings.leastRowsForSearches ?? 0);
}

/** Compares lines with one another, and substitutes again if that has opened the way. */
function compareLines(workspace: Workspace): Outcome {
  const { changes, columns } = workspace;
  if (!paysToSearch(workspace)) {
    return columns > MANY_COLUMNS ? reduceParallelColumns(workspace) : "unchanged";
  }
  const outcome = inRounds(pairPasses())(workspace);
  if (outcome === "infeasible" || !isFruitful(workspace, changes)) return outcome;
  return combined(outcome, sweepColumns(workspace, substitute));
}

/** Rows that differed only in their slacks are parallel once those have gone. */
function compareRowsAgain(workspace: Workspace): Outcome {
  return paysToSearch(workspace) ? reduceParallelRows(workspace) : "unchanged";
}

export function linearPasses(): Pass[] {
  // Slacks go late, since an equation that has lost its slack can no longer define another column.
  return [inRounds([onColumns(substitute)]), compareLines, reduceSlacks, compareRowsAgain];
}

export function reduceLinear(workspace: Workspace): Outcome {
  return runAll(workspace, [...linearPasses(), onColumns(lendBound)]);
}
