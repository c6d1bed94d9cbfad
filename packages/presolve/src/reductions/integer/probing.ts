// Probing fixes a binary column each way on trial. If one way leaves no point, the other holds; what follows from both
// holds anyway; and a column that both ways fix is a function of the binary (Savelsbergh, "Preprocessing and probing
// techniques for mixed integer programming problems", 1994). A *binary* is any integer column with two values left.
import { Tracked } from "@pivotkit/numerics";
import { NONE } from "../../linked-matrix.js";
import type { Aggregation } from "../../steps.js";
import { combined } from "../../sweep.js";
import type { Outcome, Workspace } from "../../workspace.js";
import { isCostTooLarge } from "../pivots.js";
import { type Range, rangeOf, Trial } from "./trial.js";

/** Each find earns the search this much more work. */
const REWARD = 10_000;

/** A larger factor would magnify the integrality tolerance too much. */
const LARGEST_FACTOR = 1000;

export function isBinary({ integer, isRemoved, lower, upper }: Workspace, column: number): boolean {
  return integer[column] === 1 && !isRemoved[column] && upper[column] - lower[column] === 1;
}

/** The smallest range that holds both, however they have drifted. */
function hull(first: Range, second: Range): Range {
  return {
    column: first.column,
    lower: Math.min(first.lower, second.lower),
    upper: Math.max(first.upper, second.upper),
    lowerDrift: Math.max(first.lowerDrift, second.lowerDrift),
    upperDrift: Math.max(first.upperDrift, second.upperDrift),
  };
}

function isWholePoint({ lower, upper, lowerDrift, upperDrift }: Range): boolean {
  return lower === upper && lowerDrift + upperDrift === 0 && Number.isSafeInteger(lower);
}

/** The entry or cost of an aggregation's source, once it has taken over that of the column. */
function takenOver(own: number, factor: number, ofColumn: number): Tracked {
  return new Tracked().set(own, 0).addProduct(factor, 0, ofColumn, 0);
}

function canAggregate(workspace: Workspace, { column, source, factor, constant }: Aggregation): boolean {
  const { matrix, cost, isRemoved } = workspace;
  const { next, crossing, value } = matrix;
  if (isRemoved[column] || isRemoved[source] || workspace.isProtected[column] || workspace.isFixed(column))
    return false;
  if (Math.abs(factor) > LARGEST_FACTOR || !matrix.hasRoom(matrix.length[column])) return false;
  if (isCostTooLarge(workspace, Math.abs(cost[column] * constant))) return false;
  for (let k = next[column]; k !== column; k = next[k])
    if (takenOver(value[matrix.find(crossing[k], source)], factor, value[k]).drift > 0) return false;
  // The source's two values must keep the column within the bounds that it now has.
  const isWithin = (at: number): boolean =>
    constant + factor * at >= workspace.lower[column] && constant + factor * at <= workspace.upper[column];
  return (
    isWithin(workspace.lower[source]) &&
    isWithin(workspace.upper[source]) &&
    takenOver(cost[source], factor, cost[column]).drift === 0
  );
}

/** Replaces a column by constant + factor·source. */
function aggregate(workspace: Workspace, step: Aggregation): Outcome {
  if (!canAggregate(workspace, step)) return "unchanged";
  const { matrix, cost } = workspace;
  const { next, crossing, value } = matrix;
  const { column, source, factor, constant } = step;
  workspace.setBound(column, -1, constant, 0);
  workspace.setBound(column, 1, constant, 0);
  for (let k = next[column]; k !== column; k = next[k]) {
    const row = crossing[k];
    const node = matrix.find(row, source);
    const entry = takenOver(value[node], factor, value[k]).value;
    if (node === NONE) matrix.insert(row, source, entry, 0);
    else matrix.change(node, entry, 0);
    workspace.shift(row, -value[k], 0, column);
  }
  cost[source] = takenOver(cost[source], factor, cost[column]).value;
  workspace.offset += cost[column] * constant;
  workspace.remove(column, step);
  workspace.touch(source);
  return "reduced";
}

class Prober {
  /** They change the matrix, so they wait until the trials are over. */
  readonly aggregations: Aggregation[] = [];
  private readonly trial: Trial;
  private readonly isAggregated: Uint8Array;

  constructor(private readonly workspace: Workspace) {
    this.trial = new Trial(workspace);
    this.isAggregated = new Uint8Array(workspace.columns);
  }

  probe(column: number): Outcome {
    const { workspace, trial } = this;
    if (!isBinary(workspace, column) || this.isAggregated[column]) return "unchanged";
    const own = rangeOf(workspace, column);
    const up = trial.consequences(column, own.upper);
    const down = trial.consequences(column, own.lower);
    if (up && down) return this.keepCommon(column, down, up);
    const only = up ?? down;
    if (!only) return "infeasible";
    const value = up ? own.upper : own.lower;
    this.narrow({ ...own, lower: value, upper: value });
    for (const range of only.values()) this.narrow(range);
    workspace.budget.extend(REWARD);
    return "reduced";
  }

  private narrow(range: Range): void {
    this.trial.setRange(range);
    this.workspace.noteChange(range.column);
  }

  private keepCommon(source: number, down: Map<number, Range>, up: Map<number, Range>): Outcome {
    const { workspace } = this;
    let outcome: Outcome = "unchanged";
    for (const [column, ifDown] of down) {
      const ifUp = up.get(column);
      if (!ifUp) continue;
      const both = hull(ifDown, ifUp);
      if (both.lower > workspace.lower[column] || both.upper < workspace.upper[column]) {
        this.narrow(both);
        outcome = "reduced";
      }
      const factor = ifUp.lower - ifDown.lower;
      if (factor === 0 || this.isAggregated[column] || !isWholePoint(ifDown) || !isWholePoint(ifUp)) continue;
      const constant = ifDown.lower - factor * workspace.lower[source];
      if (!Number.isSafeInteger(constant)) continue;
      this.aggregations.push({ kind: "aggregation", column, source, factor, constant });
      this.isAggregated[column] = 1;
      workspace.budget.extend(REWARD);
    }
    return outcome;
  }
}

/** Probes the binaries, those in the most rows first. */
export function probe(workspace: Workspace): Outcome {
  const { length } = workspace.matrix;
  const binaries: number[] = [];
  for (let column = 0; column < workspace.columns; column++)
    if (isBinary(workspace, column)) binaries.push(column);
  if (binaries.length === 0) return "unchanged";
  binaries.sort((a: number, b: number): number => length[b] - length[a]);
  const prober = new Prober(workspace);
  let outcome: Outcome = "unchanged";
  for (const column of binaries) {
    if (!workspace.budget.spend(1)) break;
    outcome = combined(outcome, prober.probe(column));
    if (outcome === "infeasible") return outcome;
  }
  for (const step of prober.aggregations) outcome = combined(outcome, aggregate(workspace, step));
  return outcome;
}
