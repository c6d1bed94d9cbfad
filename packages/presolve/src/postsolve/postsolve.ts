// Carries an answer to the reduced problem back, by undoing the steps in reverse.
import {
  AT_LOWER,
  AT_UPPER,
  AT_ZERO,
  BASIC,
  cleanDuals,
  cleanFarkas,
  cleanRay,
  noCounts,
  type Solution,
} from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";
import type { Kept } from "../extract.js";
import { statusAt } from "../sides.js";
import type { Step } from "../steps.js";
import type { Workspace } from "../workspace.js";
import {
  undoAggregation,
  undoFixedColumn,
  undoForcingColumn,
  undoLentBound,
  undoMergedColumn,
  undoSlackColumn,
  undoSubstitution,
} from "./columns.js";
import { Restoration } from "./restoration.js";
import { undoBindingRow, undoDroppedRow, undoParallelRow, undoRewrittenRow } from "./rows.js";

/** The parts of an answer to the reduced problem. Missing numbers count as zero. */
interface Parts {
  readonly basis?: Uint8Array;
  readonly values?: ArrayLike<number>;
  readonly duals?: ArrayLike<number>;
}

function undo(restoration: Restoration, step: Step): void {
  switch (step.kind) {
    case "dropped-row":
      undoDroppedRow(restoration, step);
      break;
    case "parallel-row":
      undoParallelRow(restoration, step);
      break;
    case "binding-row":
      undoBindingRow(restoration, step);
      break;
    case "rewritten-row":
      undoRewrittenRow(restoration, step);
      break;
    case "fixed-column":
      undoFixedColumn(restoration, step);
      break;
    case "forcing-column":
      undoForcingColumn(restoration, step);
      break;
    case "merged-column":
      undoMergedColumn(restoration, step);
      break;
    case "slack-column":
      undoSlackColumn(restoration, step);
      break;
    case "substitution":
      undoSubstitution(restoration, step);
      break;
    case "aggregation":
      undoAggregation(restoration, step);
      break;
    case "lent-bound":
      undoLentBound(restoration, step);
      break;
  }
}

function restore(restoration: Restoration, kept: Kept, { basis, values, duals }: Parts): Restoration {
  const { workspace, dual, status } = restoration;
  const { steps } = workspace;
  const lineAt = (k: number): number =>
    k < kept.columns.length ? kept.columns[k] : kept.rows[k - kept.columns.length];
  const count = kept.columns.length + kept.rows.length;
  for (let k = 0; basis && k < count; k++) status[lineAt(k)] = basis[k];
  for (let i = 0; duals && i < kept.rows.length; i++) dual[kept.rows[i]] = duals[i];
  let left = steps.length;
  while (left > 0 && steps[left - 1].kind === "lent-bound") undo(restoration, steps[--left]);
  for (let k = 0; k < count; k++) {
    const line = lineAt(k);
    if (line < workspace.columns) restoration.place(line, values ? values[k] : 0);
    if (basis && status[line] === BASIC) dual[line] = 0;
    // Where no basis tells a line's bounds apart, its dual does.
    else if (!basis || workspace.isFixed(line)) status[line] = statusAt(-dual[line]);
  }
  while (left > 0) undo(restoration, steps[--left]);
  return restoration;
}

/** The way back from the answers to a reduced problem. */
export class Postsolver {
  constructor(
    private readonly original: Problem,
    private readonly workspace: Workspace,
    private readonly kept: Kept,
  ) {}

  solution(reduced: Solution): Solution {
    const { original, workspace, kept } = this;
    const isVertex = reduced.duals !== undefined || reduced.ray !== undefined;
    const { point, dual, status } = restore(new Restoration(workspace, false, isVertex), kept, reduced);
    const duals = reduced.duals && dual.slice(workspace.columns);
    // Round-off can leave a dual pressing on a bound that its row lacks, which would void the proof.
    if (duals) cleanDuals(original, duals);
    return {
      ...reduced,
      basis: status,
      values: reduced.values && point.slice(0, workspace.columns),
      duals,
      farkas: reduced.farkas && this.farkas(reduced.farkas),
      ray: reduced.ray && this.ray(reduced.ray),
    };
  }

  /** Round-off cannot take a value beyond its bounds, where a large cost would reward it. */
  values(reduced: ArrayLike<number>): Float64Array {
    const { original, workspace, kept } = this;
    const { point } = restore(new Restoration(workspace, false, false), kept, { values: reduced });
    return original.lower.map(
      (lower: number, j: number): number => Math.min(Math.max(point[j], lower), original.upper[j]) + 0,
    );
  }

  /** The verdict on a problem in which presolve itself found a contradiction. It comes with the slack basis. */
  refutation(): Solution {
    const { original, workspace, kept } = this;
    const multipliers = new Float64Array(kept.rows.length);
    for (const [row, multiplier] of workspace.contradiction) multipliers[kept.rows.indexOf(row)] = multiplier;
    const basis = new Uint8Array(workspace.lines).fill(BASIC);
    for (let j = 0; j < workspace.columns; j++) {
      if (original.lower[j] > -Infinity) basis[j] = AT_LOWER;
      else basis[j] = original.upper[j] < Infinity ? AT_UPPER : AT_ZERO;
    }
    return {
      status: "infeasible",
      iterations: 0,
      counts: noCounts(),
      basis,
      farkas: this.farkas(multipliers),
    };
  }

  private farkas(reduced: Float64Array): Float64Array {
    const { dual } = restore(new Restoration(this.workspace, true, false), this.kept, { duals: reduced });
    const farkas = dual.slice(this.workspace.columns);
    cleanFarkas(this.original, farkas);
    return farkas;
  }

  private ray(reduced: Float64Array): Float64Array {
    const { point } = restore(new Restoration(this.workspace, true, false), this.kept, { values: reduced });
    const ray = point.slice(0, this.workspace.columns);
    cleanRay(this.original, ray);
    return ray;
  }
}
