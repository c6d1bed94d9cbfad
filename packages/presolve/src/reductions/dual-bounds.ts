// A continuous column that lacks a bound has a reduced cost of known sign, which bounds the duals of its rows. A row
// whose dual cannot be zero binds, and a column whose reduced cost cannot change sign is fixed (Andersen and Andersen,
// "Presolving in linear programming", 1995). A column that gave a bound is a *source*.
import { Tracked } from "@pivotkit/numerics";
import { NONE } from "../linked-matrix.js";
import { endOf } from "../sides.js";
import { combined, sweepColumns, sweepRows } from "../sweep.js";
import { lenient, NEGLIGIBLE } from "../tolerances.js";
import type { Outcome, Workspace } from "../workspace.js";
import { fixColumn, isModerate } from "./columns.js";

/** What `DualBounds.farthestPrice` leaves in `openNode` when more than one term is unbounded. */
const SEVERAL = -1;

/** A longer column bounds its duals too loosely to be worth the work. */
const LONGEST_SOURCE = 10;

class DualBounds {
  readonly isSource: Uint8Array;
  /** By end of a row. */
  private readonly bounds: Float64Array;
  private readonly drifts: Float64Array;
  private readonly price = new Tracked();
  private readonly implied = new Tracked();
  /** The node of the unbounded term that `farthestPrice` left out: `NONE`, a node, or `SEVERAL`. */
  private openNode = NONE;

  /** At first, a dual may press only against a bound that its row has. */
  constructor(private readonly workspace: Workspace) {
    const { columns, lines } = workspace;
    this.isSource = new Uint8Array(columns);
    this.bounds = new Float64Array(2 * (lines - columns));
    this.drifts = new Float64Array(2 * (lines - columns));
    for (let row = columns; row < lines; row++) {
      if (workspace.hasBound(row, 1)) this.bounds[this.end(row, -1)] = -Infinity;
      if (workspace.hasBound(row, -1)) this.bounds[this.end(row, 1)] = Infinity;
    }
  }

  /** Bounds the duals of a column that has no bound in `direction`, so that direction·(reduced cost) ≥ 0. */
  learnFrom(column: number, direction: number): Outcome {
    const { matrix } = this.workspace;
    const { next, crossing, value } = matrix;
    const { price, implied, bounds, drifts } = this;
    this.farthestPrice(column, direction);
    if (this.openNode === SEVERAL) return "unchanged";
    let outcome: Outcome = "unchanged";
    for (let k = next[column]; k !== column; k = next[k]) {
      if (this.openNode !== NONE && this.openNode !== k) continue;
      const towards = Math.sign(direction * value[k]);
      const [limited, own] = [this.end(crossing[k], towards), this.end(crossing[k], -towards)];
      implied.set(price.value, price.drift);
      if (this.openNode === NONE) implied.addProduct(value[k], matrix.drift(k), bounds[own], drifts[own]);
      implied.divide(value[k], matrix.drift(k));
      if (!(towards * (bounds[limited] - implied.value) > implied.drift + drifts[limited])) continue;
      bounds[limited] = implied.value;
      drifts[limited] = implied.drift;
      this.isSource[column] = 1;
      outcome = "reduced";
    }
    return outcome;
  }

  /** Whether some dual has no value left, so that the problem has no optimum. */
  cross(): boolean {
    const { bounds, drifts } = this;
    for (let end = 0; end < bounds.length; end += 2)
      if (bounds[end] - bounds[end + 1] > drifts[end] + drifts[end + 1]) return true;
    return false;
  }

  /** Whether the row's dual surely presses against its bound in `direction`. */
  pressesRow(row: number, direction: number): boolean {
    const end = this.end(row, direction);
    return -direction * this.bounds[end] > lenient(this.drifts[end]);
  }

  /** Whether the column's reduced cost never pulls it away from its bound in `direction`. */
  pressesColumn(column: number, direction: number): boolean {
    if (direction * this.estimatePrice(column, direction) > NEGLIGIBLE) return false;
    const { value, drift } = this.farthestPrice(column, direction);
    return this.openNode === NONE && -direction * value >= drift;
  }

  /** The farthest that a column's reduced cost can go in a direction, in plain doubles. It rules most columns out. */
  private estimatePrice(column: number, direction: number): number {
    const { next, crossing, value } = this.workspace.matrix;
    let price = this.workspace.cost[column];
    for (let k = next[column]; k !== column && Number.isFinite(price); k = next[k])
      price -= value[k] * this.bounds[this.end(crossing[k], -direction * value[k])];
    return price;
  }

  private end(row: number, direction: number): number {
    return endOf(row - this.workspace.columns, direction);
  }

  /** The farthest that a column's reduced cost can go in a direction, without its unbounded terms. */
  private farthestPrice(column: number, direction: number): Tracked {
    const { matrix, cost, costDrift } = this.workspace;
    const { next, crossing, value } = matrix;
    const { price, bounds, drifts } = this;
    this.openNode = NONE;
    for (let k = next[column]; k !== column && this.openNode !== SEVERAL; k = next[k]) {
      if (!Number.isFinite(bounds[this.end(crossing[k], -direction * value[k])]))
        this.openNode = this.openNode === NONE ? k : SEVERAL;
    }
    price.set(cost[column], costDrift[column]);
    for (let k = next[column]; k !== column && this.openNode !== SEVERAL; k = next[k]) {
      const end = this.end(crossing[k], -direction * value[k]);
      if (k !== this.openNode) price.addProduct(-value[k], matrix.drift(k), bounds[end], drifts[end]);
    }
    return price;
  }
}

/** Learns from the columns of at most `longest` entries. */
function learn(workspace: Workspace, duals: DualBounds, longest: number): Outcome {
  return sweepColumns(workspace, (_: Workspace, column: number): Outcome => {
    if (workspace.matrix.length[column] > longest || workspace.integer[column] || !workspace.mayMove(column))
      return "unchanged";
    const up = workspace.hasBound(column, 1) ? "unchanged" : duals.learnFrom(column, 1);
    return combined(up, workspace.hasBound(column, -1) ? "unchanged" : duals.learnFrom(column, -1));
  });
}

function fixIfPressed(workspace: Workspace, duals: DualBounds, column: number): Outcome {
  // A source must stay, or its bounds would no longer hold for the others.
  if (duals.isSource[column] || !workspace.mayMove(column) || workspace.isFixed(column)) return "unchanged";
  for (let direction = -1; direction <= 1; direction += 2) {
    if (isModerate(workspace.bound(column, direction)) && duals.pressesColumn(column, direction))
      return fixColumn(workspace, column, direction);
  }
  return "unchanged";
}

function bindIfPressed(workspace: Workspace, duals: DualBounds, row: number): Outcome {
  for (let direction = -1; direction <= 1 && !workspace.isFixed(row); direction += 2) {
    if (!workspace.hasBound(row, direction) || !duals.pressesRow(row, direction)) continue;
    workspace.pin(row, direction);
    workspace.steps.push({ kind: "binding-row", row, direction });
    workspace.noteChange(row);
    return "reduced";
  }
  return "unchanged";
}

export function reduceByDualBounds(workspace: Workspace): Outcome {
  const duals = new DualBounds(workspace);
  const fromSingletons = learn(workspace, duals, 1);
  if (duals.cross()) return "unchanged";
  // An equation's dual may have either sign, so only bounds that rest on no other dual's sign can make one.
  // In an integer problem the inequality serves better, for locks and for cuts.
  const binds = fromSingletons === "reduced" && !workspace.isIntegerProblem;
  const bound = binds
    ? sweepRows(workspace, (_: Workspace, row: number): Outcome => bindIfPressed(workspace, duals, row))
    : "unchanged";
  const learnt = combined(fromSingletons, learn(workspace, duals, LONGEST_SOURCE));
  if (learnt === "unchanged" || duals.cross()) return bound;
  return combined(
    bound,
    sweepColumns(
      workspace,
      (_: Workspace, column: number): Outcome => fixIfPressed(workspace, duals, column),
    ),
  );
}
