// A row that is a multiple of another passes its bounds to that one, and goes.
import { sweepRows } from "../sweep.js";
import type { Outcome, Workspace } from "../workspace.js";
import { ParallelLines } from "./line-pairs.js";
import { passBounds } from "./rows.js";

function fold(workspace: Workspace, parallel: ParallelLines, row: number, twin: number): Outcome {
  const factor = parallel.factorBetween(row, twin);
  if (!factor) return "unchanged";
  const result = passBounds(workspace, row, factor, twin);
  if (!("passed" in result)) {
    const { crossesTowards } = result;
    if (crossesTowards === 0) return "unchanged";
    return workspace.refute([row, -crossesTowards / factor.value], [twin, crossesTowards]);
  }
  workspace.remove(row, { kind: "parallel-row", row, twin, factor: factor.value, passed: result.passed });
  workspace.touch(twin);
  return "reduced";
}

export function reduceParallelRows(workspace: Workspace): Outcome {
  const parallel = new ParallelLines(workspace, workspace.lines - workspace.columns);
  return sweepRows(workspace, (_: Workspace, row: number): Outcome => {
    const foldEitherWay = (twin: number): Outcome => {
      // Of a factor and its inverse, such as 3 and 1/3, often only one is exact.
      const outcome = fold(workspace, parallel, row, twin);
      return outcome === "unchanged" ? fold(workspace, parallel, twin, row) : outcome;
    };
    return (workspace.matrix.length[row] > 1 && parallel.match(row, foldEitherWay)) || "unchanged";
  });
}
