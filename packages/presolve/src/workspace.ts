import { joined } from "@pivotkit/core";
import { bytes, doubleArithmetic, doubles, integers, type Problem } from "@pivotkit/model";
import { insert, type LinkedMatrix, unlink } from "./linked-matrix.js";
import type { Undo } from "./postsolve.js";
import { withoutNoise } from "./tolerances.js";

/** The clock is read once in this many units of work, each about one entry visited. */
const CLOCK_INTERVAL = 20_000;

/** Presolve may do this much work per entry and line, which keeps it linear whatever the model. */
const WORK_PER_ENTRY = 200;

/** The states of a line, by rising urgency. */
export const SETTLED = 0;
const CHANGED = 1;
const TRIVIAL = 2;
export const REMOVED = 3;

/**
 * The problem while it is being reduced. Arrays are by line, and the bounds of a row are those of its logical.
 * Nothing about a line changes once it has been removed.
 */
export interface Workspace extends LinkedMatrix {
  readonly columns: number;
  readonly lines: number;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The largest term that went into a line's bounds, which tells how much round-off they hold. */
  readonly magnitude: Float64Array;
  readonly integer: Uint8Array;
  readonly state: Uint8Array;
  /** Set for a row whose activity range has been summed since it last changed. */
  readonly measured: Uint8Array;
  /** By end of a row's activity range: the sum of the finite terms, the sum of their sizes, and the number of others. */
  readonly sums: Float64Array;
  readonly sizes: Float64Array;
  readonly infinities: Int32Array;
  /** Fixed columns and rows of at most one entry, which go before anything else is tried. */
  readonly trivial: number[];
  readonly changed: number[];
  readonly steps: Undo[];
  /** The constant that has left the objective. */
  offset: number;
  /** Time has run out, or the problem seems to be infeasible or unbounded. */
  abandoned: boolean;
  workLeft: number;
  workToClock: number;
  readonly deadline: number;
}

export function createWorkspace(problem: Problem, deadline: number): Workspace {
  const { rows, columns, start, index, value } = problem.matrix;
  const lines = columns + rows;
  // Half as many entries again may be filled in.
  const nodes = 2 * lines + 3 * start[columns];
  const workspace: Workspace = {
    next: integers(nodes),
    previous: integers(nodes),
    crossing: integers(nodes),
    value: doubles(nodes),
    length: integers(lines),
    usedNodes: lines + (lines % 2),
    columns,
    lines,
    cost: problem.cost.slice(),
    lower: joined(doubleArithmetic, problem.lower, problem.rowLower),
    upper: joined(doubleArithmetic, problem.upper, problem.rowUpper),
    magnitude: doubles(lines),
    integer: bytes(lines),
    state: bytes(lines),
    measured: bytes(lines),
    sums: doubles(2 * rows),
    sizes: doubles(2 * rows),
    infinities: integers(2 * rows),
    trivial: [],
    changed: [],
    steps: [],
    offset: 0,
    abandoned: false,
    workLeft: WORK_PER_ENTRY * (lines + start[columns]),
    workToClock: 0,
    deadline,
  };
  for (let line = 0; line < lines; line++) workspace.next[line] = workspace.previous[line] = line;
  for (let j = 0; j < columns && spend(workspace, start[j + 1] - start[j]); j++) {
    for (let k = start[j], end = start[j + 1]; k < end; k++)
      insert(workspace, columns + index[k], j, value[k]);
  }
  return workspace;
}

/** Counts work, and says whether presolve may go on. */
export function spend(workspace: Workspace, work: number): boolean {
  workspace.workLeft -= work;
  workspace.workToClock -= work;
  if (workspace.workToClock < 0) {
    workspace.workToClock = CLOCK_INTERVAL;
    workspace.abandoned ||= performance.now() >= workspace.deadline;
  }
  return !workspace.abandoned && workspace.workLeft > 0;
}

/** The bound that a line meets as it moves in a direction. */
export function bound(workspace: Workspace, line: number, direction: number): number {
  return (direction > 0 ? workspace.upper : workspace.lower)[line];
}

export function isFixed(workspace: Workspace, line: number): boolean {
  return workspace.lower[line] === workspace.upper[line];
}

/** Queues a line to be examined again. */
export function touch(workspace: Workspace, line: number): void {
  const { length, state, measured } = workspace;
  const isTrivial = line < workspace.columns ? isFixed(workspace, line) : length[line] < 2;
  const urgency = isTrivial ? TRIVIAL : CHANGED;
  measured[line] = 0;
  if (state[line] >= urgency) return;
  state[line] = urgency;
  (isTrivial ? workspace.trivial : workspace.changed).push(line);
}

export function touchCrossing(workspace: Workspace, line: number): void {
  const { next, crossing, length } = workspace;
  spend(workspace, length[line]);
  for (let k = next[line]; k !== line; k = next[k]) touch(workspace, crossing[k]);
}

export function remove(workspace: Workspace, line: number, undo: Undo): void {
  const { next } = workspace;
  for (let k = next[line]; k !== line; k = next[k]) unlink(workspace, k ^ 1);
  touchCrossing(workspace, line);
  workspace.state[line] = REMOVED;
  workspace.steps.push(undo);
}

/** Notes that a term of this size went into a line's bounds. */
export function absorb({ magnitude }: Workspace, line: number, size: number): void {
  if (size > magnitude[line] && size < Infinity) magnitude[line] = size;
}

/** Adds `factor` times the range of another line to a row's bounds. */
export function shift(workspace: Workspace, row: number, factor: number, line: number): void {
  const { lower, upper, magnitude } = workspace;
  const low = factor * bound(workspace, line, -factor);
  const high = factor * bound(workspace, line, factor);
  absorb(workspace, row, Math.abs(low));
  absorb(workspace, row, Math.abs(high));
  absorb(workspace, row, Math.abs(factor) * magnitude[line]);
  // Round-off left in place of a zero could make the problem infeasible.
  lower[row] = withoutNoise(lower[row] + low, magnitude[row]);
  upper[row] = withoutNoise(upper[row] + high, magnitude[row]);
}
