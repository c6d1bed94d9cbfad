import type { Deduction } from "../search/deductions.js";
import type { Workspace } from "../search/workspace.js";
import { ConflictAnalysis } from "./analysis.js";
import { Inferences } from "./inferences.js";

export interface Learning {
  readonly conflicts: ConflictAnalysis;
  readonly inferences: Inferences;
}

/** Has conflict analysis and the count of inferences listen at the domain's sink, after whoever listens already. */
export function startLearning(workspace: Workspace): Learning {
  const { domain } = workspace;
  const { sink } = domain;
  const conflicts = new ConflictAnalysis(workspace);
  const inferences = new Inferences(domain.bound.length);
  domain.sink = (deduction: Deduction): void => {
    sink?.(deduction);
    inferences.hear(deduction);
    conflicts.hear(deduction);
  };
  domain.beforePropagating = (): void => conflicts.release();
  return { conflicts, inferences };
}
