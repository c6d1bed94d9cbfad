// Bounds that are tightened on trial, with all that follows from them, and then taken back.
import type { Tracked } from "@pivotkit/numerics";
import { measure, roomAt, rowEnd } from "../../activities.js";
import { fails } from "../../tolerances.js";
import type { Workspace } from "../../workspace.js";
import { applyBound, type Comparison } from "../rows.js";
import { findBounds, type Tighten } from "./tightening.js";

/** A column's bounds, with their drifts. */
export interface Range {
  readonly column: number;
  readonly lower: number;
  readonly upper: number;
  readonly lowerDrift: number;
  readonly upperDrift: number;
}

export function rangeOf(workspace: Workspace, column: number): Range {
  return {
    column,
    lower: workspace.lower[column],
    upper: workspace.upper[column],
    lowerDrift: workspace.boundDrift(column, -1),
    upperDrift: workspace.boundDrift(column, 1),
  };
}

/** The estimates only decide which rows are worth a close look, so their round-off does no harm. */
export class Trial {
  /** By end of a row: an estimate of the room between its bound there and the far end of its activity range. */
  private readonly slack: Float64Array;
  /** By row: the most that one term can vary. With more slack than this, nothing follows from the row. */
  private readonly widestTerm: Float64Array;
  private readonly isQueued: Uint8Array;
  private readonly queue: number[] = [];
  /** The ranges that were replaced, in order. */
  private readonly trail: Range[] = [];
  private readonly tighten: Tighten;

  constructor(private readonly workspace: Workspace) {
    const { columns, lines, isRemoved } = workspace;
    this.slack = new Float64Array(2 * (lines - columns));
    this.widestTerm = new Float64Array(lines);
    this.isQueued = new Uint8Array(lines);
    for (let row = columns; row < lines; row++) if (!isRemoved[row]) this.estimate(row);
    this.tighten = (column: number, direction: number, bound: Tracked, comparison: Comparison): void => {
      const before = rangeOf(workspace, column);
      applyBound(workspace, column, direction, bound, comparison);
      this.trail.push(before);
      this.follow(column, before.lower, before.upper, true);
    };
  }

  /** The ranges that follow from fixing a column at a value, or undefined if no point does. All is taken back. */
  consequences(column: number, value: number): Map<number, Range> | undefined {
    const { workspace, trail } = this;
    const before = rangeOf(workspace, column);
    trail.push(before);
    workspace.setBound(column, -1, value, 0);
    workspace.setBound(column, 1, value, 0);
    this.follow(column, before.lower, before.upper, true);
    const found = this.propagate() ? new Map<number, Range>() : undefined;
    for (let k = 1; found && k < trail.length; k++)
      found.set(trail[k].column, rangeOf(workspace, trail[k].column));
    workspace.budget.spend(10 * trail.length);
    for (let range = trail.pop(); range; range = trail.pop()) this.setRange(range);
    return found;
  }

  /** Gives a column a range, and keeps the estimates in step. */
  setRange({ column, lower, upper, lowerDrift, upperDrift }: Range): void {
    const oldLower = this.workspace.lower[column];
    const oldUpper = this.workspace.upper[column];
    this.workspace.setBound(column, -1, lower, lowerDrift);
    this.workspace.setBound(column, 1, upper, upperDrift);
    this.follow(column, oldLower, oldUpper, false);
  }

  private estimate(row: number): void {
    const { workspace } = this;
    const { next, crossing, value } = workspace.matrix;
    measure(workspace, row);
    for (let k = next[row]; k !== row; k = next[k]) {
      const width = Math.abs(value[k]) * (workspace.upper[crossing[k]] - workspace.lower[crossing[k]]);
      this.widestTerm[row] = Math.max(this.widestTerm[row], width);
    }
    for (let side = -1; side <= 1; side += 2) {
      const farEnd = rowEnd(workspace, row, -side);
      const room = side * (workspace.bound(row, side) - workspace.activity[farEnd]);
      this.slack[rowEnd(workspace, row, side)] = room;
    }
  }

  /** Updates the rows of a column whose range has changed, and queues those from which something may now follow. */
  private follow(column: number, oldLower: number, oldUpper: number, wakes: boolean): void {
    const { workspace, slack, widestTerm, isQueued } = this;
    const { next, crossing, value, length } = workspace.matrix;
    workspace.budget.spend(length[column]);
    for (let direction = -1; direction <= 1; direction += 2) {
      const old = direction > 0 ? oldUpper : oldLower;
      const now = workspace.bound(column, direction);
      if (old === now) continue;
      const shrinkage = direction * ((Number.isFinite(old) ? old : 0) - (Number.isFinite(now) ? now : 0));
      for (let k = next[column]; k !== column; k = next[k]) {
        const row = crossing[k];
        const end = rowEnd(workspace, row, -direction * value[k]);
        workspace.isMeasured[row] = 0;
        slack[end] -= Math.abs(value[k]) * shrinkage;
        if (!wakes || isQueued[row] || !(slack[end] < widestTerm[row])) continue;
        isQueued[row] = 1;
        this.queue.push(row);
      }
    }
  }

  private examine(row: number): boolean {
    const { workspace } = this;
    for (let side = -1; side <= 1; side += 2) {
      if (!(this.slack[rowEnd(workspace, row, side)] < this.widestTerm[row])) continue;
      measure(workspace, row);
      const room = roomAt(workspace, row, side, -side);
      if (fails(room.value, room.drift)) return false;
      if (findBounds(workspace, row, side, true, this.tighten) === "infeasible") return false;
    }
    return true;
  }

  /** False if no point is left. Where the budget ends, it stops with what it has. */
  private propagate(): boolean {
    const { queue, isQueued } = this;
    let isFeasible = true;
    for (let k = 0; k < queue.length; k++) {
      if (isFeasible && this.workspace.budget.spend(1)) isFeasible = this.examine(queue[k]);
      isQueued[queue[k]] = 0;
    }
    queue.length = 0;
    return isFeasible;
  }
}
