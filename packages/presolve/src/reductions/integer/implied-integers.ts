// A continuous column is an implied integer if an equation makes it whole, or if it is whole at every bound that it
// can run into, so that some optimum has it whole. Declaring it an integer lets rows be rounded and cuts be found.
import type { Outcome, Workspace } from "../../workspace.js";
import { definesWholeNumber, hasWholeSteps } from "../pivots.js";
import { roundBounds } from "./tightening.js";

function isWholeByEquation(workspace: Workspace, column: number): boolean {
  const { next, crossing, length } = workspace.matrix;
  for (let k = next[column]; k !== column; k = next[k]) {
    if (
      workspace.isFixed(crossing[k]) &&
      workspace.budget.spend(length[crossing[k]]) &&
      definesWholeNumber(workspace, k)
    )
      return true;
  }
  return false;
}

function isWholeAtEveryBound(workspace: Workspace, column: number): boolean {
  const { next, crossing, length } = workspace.matrix;
  if (!workspace.mayMove(column)) return false;
  for (let direction = -1; direction <= 1; direction += 2) {
    const isWhole =
      Number.isInteger(workspace.bound(column, direction)) && workspace.boundDrift(column, direction) === 0;
    if (workspace.hasBound(column, direction) && !isWhole) return false;
  }
  for (let k = next[column]; k !== column; k = next[k]) {
    if (!workspace.budget.spend(length[crossing[k]]) || !hasWholeSteps(workspace, k)) return false;
  }
  return length[column] > 0;
}

export function findImpliedInteger(workspace: Workspace, column: number): Outcome {
  if (workspace.integer[column]) return "unchanged";
  if (!isWholeByEquation(workspace, column) && !isWholeAtEveryBound(workspace, column)) return "unchanged";
  workspace.integer[column] = 1;
  workspace.noteChange(column);
  return roundBounds(workspace, column) === "infeasible" ? "infeasible" : "reduced";
}
