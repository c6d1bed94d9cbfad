// Of two columns that are multiples of one another, the dearer is dominated. At equal cost they merge into one.
import { Tracked } from "@pivotkit/numerics";
import { sweepColumns } from "../sweep.js";
import type { Outcome, Workspace } from "../workspace.js";
import { isModerate } from "./columns.js";
import { costRate, fixIfReplaceable } from "./dominated-columns.js";
import { ParallelLines } from "./line-pairs.js";

/** Whether a nonbasic column can be at zero. */
function restsAtZero({ lower, upper }: Workspace, column: number): boolean {
  return (
    lower[column] === 0 || upper[column] === 0 || (lower[column] === -Infinity && upper[column] === Infinity)
  );
}

function merge(workspace: Workspace, column: number, factor: Tracked, twin: number): Outcome {
  const { lower, upper } = workspace;
  const bounds = [lower[column], upper[column], lower[twin], upper[twin]];
  if (bounds.some((bound: number): boolean => Number.isFinite(bound) && !isModerate(bound)))
    return "unchanged";
  const isOpen = (direction: number): boolean =>
    !workspace.hasBound(twin, direction) || !workspace.hasBound(column, direction * factor.value);
  // A merged column with no bounds is nonbasic at zero, and both parts must then be able to rest there.
  if (isOpen(-1) && isOpen(1) && !(restsAtZero(workspace, column) && restsAtZero(workspace, twin)))
    return "unchanged";
  const [twinLower, twinUpper] = [lower[twin], upper[twin]];
  workspace.remove(column, {
    kind: "merged-column",
    column,
    twin,
    factor: factor.value,
    twinLower,
    twinUpper,
  });
  workspace.shift(twin, factor.value, factor.drift, column);
  workspace.touch(twin);
  return "reduced";
}

function reducePair(workspace: Workspace, parallel: ParallelLines, column: number, twin: number): Outcome {
  const factor = parallel.factorBetween(column, twin);
  if (!factor) return "unchanged";
  const rate = costRate(workspace, column, factor, twin, new Tracked());
  // The columns of an integer problem keep their meaning.
  if (rate.value === 0 && !workspace.isIntegerProblem) return merge(workspace, column, factor, twin);
  if (workspace.isIntegerProblem && rate.value === 0 && rate.drift > 0) return "unchanged";
  for (let direction = -1; direction <= 1; direction += 2) {
    if (direction * rate.value > 0) continue;
    if (fixIfReplaceable(workspace, column, direction, factor, twin) === "reduced") return "reduced";
  }
  return "unchanged";
}

export function reduceParallelColumns(workspace: Workspace): Outcome {
  const parallel = new ParallelLines(workspace, workspace.columns);
  return sweepColumns(workspace, (_: Workspace, column: number): Outcome => {
    if (workspace.matrix.length[column] === 0 || !workspace.mayMove(column) || workspace.isFixed(column))
      return "unchanged";
    const reduceEitherWay = (twin: number): Outcome => {
      const outcome = reducePair(workspace, parallel, column, twin);
      return outcome === "unchanged" ? reducePair(workspace, parallel, twin, column) : outcome;
    };
    return parallel.match(column, reduceEitherWay) ?? "unchanged";
  });
}
