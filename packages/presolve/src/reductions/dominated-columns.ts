// A column is dominated if it can go to a bound while a *partner* makes up for it, at no cost to the objective or to
// any row (Gamrath, Koch, Martin, Miltenberger and Weninger, "Progress in presolving for mixed integer programming",
// 2015). For each unit that the column moves, the partner moves `factor` units the other way.
import { Tracked } from "@pivotkit/numerics";
import { isBoundImplied, measureIfShort, roomAt } from "../activities.js";
import { NONE } from "../linked-matrix.js";
import { endOf } from "../sides.js";
import { sweepColumns } from "../sweep.js";
import { holds } from "../tolerances.js";
import type { Outcome, Workspace } from "../workspace.js";
import { fixColumn, isModerate } from "./columns.js";
import { Scattered, signatureBit, signatureOf } from "./line-pairs.js";

/** Each column fixed earns the search this much more work. */
const REWARD = 2000;

/** Sets `rate` to the change of the objective as the column rises by one and the partner makes up for it. */
export function costRate(
  workspace: Workspace,
  column: number,
  factor: Tracked,
  partner: number,
  rate: Tracked,
): Tracked {
  const { cost, costDrift } = workspace;
  return rate
    .set(cost[column], costDrift[column])
    .addProduct(-factor.value, factor.drift, cost[partner], costDrift[partner]);
}

/** Whether the column needs no help once the partner is at its bound, since that alone meets the rows that lock it. */
function isFreedByPartner(
  workspace: Workspace,
  column: number,
  direction: number,
  partner: number,
  partnerDirection: number,
): boolean {
  const { matrix, lower, upper } = workspace;
  const { next, crossing, value } = matrix;
  const range = upper[partner] - lower[partner];
  if (direction * workspace.cost[column] > 0 || !workspace.integer[partner] || !Number.isSafeInteger(range))
    return false;
  for (let k = next[column]; k !== column; k = next[k]) {
    const row = crossing[k];
    const rowDirection = Math.sign(direction * value[k]);
    if (!workspace.hasBound(row, rowDirection)) continue;
    const relief = -rowDirection * partnerDirection * value[matrix.find(row, partner)];
    if (!(relief > 0) || !measureIfShort(workspace, row)) return false;
    const room = roomAt(workspace, row, rowDirection, rowDirection).addProduct(relief, 0, range, 0);
    if (!holds(room.value, room.drift)) return false;
  }
  return true;
}

/** Fixes a column at its bound in `direction`, given that neither the rows nor the objective mind the joint move. */
export function fixIfReplaceable(
  workspace: Workspace,
  column: number,
  direction: number,
  factor: Tracked,
  partner: number,
): Outcome {
  const { integer, isIntegerProblem } = workspace;
  const partnerDirection = -direction * Math.sign(factor.value);
  if (!isModerate(workspace.bound(column, direction))) return "unchanged";
  if (integer[partner] && !(integer[column] && factor.drift === 0 && Number.isInteger(factor.value)))
    return "unchanged";
  if (isBoundImplied(workspace, partner, partnerDirection)) {
    // An implied bound goes, or the partner could rest on it and leave the column a reduced cost of the wrong sign.
    if (!isIntegerProblem && workspace.hasBound(partner, partnerDirection)) {
      // Left with no bounds, it could be nonbasic at zero, which the original does not allow.
      if (!workspace.hasBound(partner, -partnerDirection)) return "unchanged";
      workspace.removeBound(partner, partnerDirection);
      workspace.noteChange(partner);
    }
  } else if (
    Math.abs(factor.value) !== 1 ||
    !isFreedByPartner(workspace, column, direction, partner, partnerDirection)
  ) {
    return "unchanged";
  }
  return fixColumn(workspace, column, direction);
}

/** Looks for each column's partner in the shortest of the rows that lock it. */
class DominanceSearch {
  /** By column, the signature of its rows; and by end of a column, that of the rows that lock it. */
  private readonly rows: Int32Array;
  private readonly locks: Int32Array;
  private readonly ofColumn: Scattered;
  private readonly ofPartner: Scattered;
  private readonly factor = new Tracked();
  private readonly rate = new Tracked();

  constructor(private readonly workspace: Workspace) {
    const { matrix, columns } = workspace;
    const { next, crossing, value } = matrix;
    this.rows = new Int32Array(columns);
    this.locks = new Int32Array(2 * columns);
    this.ofColumn = new Scattered(matrix);
    this.ofPartner = new Scattered(matrix);
    for (let column = 0; column < columns; column++) {
      if (workspace.isRemoved[column]) continue;
      this.rows[column] = signatureOf(matrix, column);
      for (let k = next[column]; k !== column; k = next[k]) {
        if (workspace.hasBound(crossing[k], -value[k]))
          this.locks[endOf(column, -1)] |= signatureBit(crossing[k]);
        if (workspace.hasBound(crossing[k], value[k]))
          this.locks[endOf(column, 1)] |= signatureBit(crossing[k]);
      }
    }
  }

  reduce(column: number, direction: number): Outcome {
    const { workspace, rows, locks, factor } = this;
    const { matrix, budget, cost } = workspace;
    const { next, crossing, value } = matrix;
    const lock = this.shortestLock(column, direction);
    if (lock === NONE) return "unchanged";
    const row = crossing[lock];
    const ownLocks = locks[endOf(column, direction)];
    budget.spend(matrix.length[row]);
    this.ofColumn.load(column);
    for (let k = next[row]; k !== row; k = next[k]) {
      const partner = crossing[k];
      if ((ownLocks & ~rows[partner]) !== 0 || partner === column) continue;
      const ratio = value[lock] / value[k];
      if ((locks[endOf(partner, -direction * ratio)] & ~rows[column]) !== 0) continue;
      if (direction * (cost[column] - ratio * cost[partner]) > 0 || !workspace.mayMove(partner)) continue;
      factor.set(value[lock], matrix.drift(lock)).divide(value[k], matrix.drift(k));
      if (!this.isHarmless(column, direction, partner, row)) continue;
      if (fixIfReplaceable(workspace, column, direction, factor, partner) === "unchanged") continue;
      budget.extend(REWARD);
      return "reduced";
    }
    return "unchanged";
  }

  private shortestLock(column: number, direction: number): number {
    const { next, crossing, value, length } = this.workspace.matrix;
    let lock = NONE;
    for (let k = next[column]; k !== column; k = next[k]) {
      if (!this.workspace.hasBound(crossing[k], direction * value[k])) continue;
      if (lock === NONE || length[crossing[k]] < length[crossing[lock]]) lock = k;
    }
    return lock;
  }

  /** A rate that cancelled only within its error may have either sign, which an integer problem cannot risk. */
  private isUnclear({ value, drift }: Tracked): boolean {
    return value === 0 && drift > 0 && this.workspace.isIntegerProblem;
  }

  /** Whether the joint move, which leaves `levelRow` as it is, raises no cost and takes no row towards a bound. */
  private isHarmless(column: number, direction: number, partner: number, levelRow: number): boolean {
    const { workspace, factor, rate } = this;
    const { matrix } = workspace;
    const { next, crossing, value, length } = matrix;
    workspace.budget.spend(length[partner] + length[column]);
    costRate(workspace, column, factor, partner, rate);
    if (direction * rate.value > 0 || this.isUnclear(rate) || factor.drift === Infinity) return false;
    for (let k = next[partner]; k !== partner; k = next[k]) {
      if (crossing[k] === levelRow) continue;
      const own = this.ofColumn.nodeAt(crossing[k]);
      rate
        .set(value[own], matrix.drift(own))
        .addProduct(-factor.value, factor.drift, value[k], matrix.drift(k));
      if (
        this.isUnclear(rate) ||
        (rate.value !== 0 && workspace.hasBound(crossing[k], direction * rate.value))
      )
        return false;
    }
    this.ofPartner.load(partner);
    for (let k = next[column]; k !== column; k = next[k]) {
      if (
        this.ofPartner.nodeAt(crossing[k]) === NONE &&
        workspace.hasBound(crossing[k], direction * value[k])
      )
        return false;
    }
    return true;
  }
}

export function reduceDominatedColumns(workspace: Workspace): Outcome {
  const search = new DominanceSearch(workspace);
  return sweepColumns(workspace, (_: Workspace, column: number): Outcome => {
    if (!workspace.mayMove(column) || workspace.isFixed(column)) return "unchanged";
    // A column is sent only where its own cost does not mind, or to its only bound.
    const prefersUpper = workspace.cost[column] < 0 && workspace.hasBound(column, 1);
    const direction = prefersUpper || !workspace.hasBound(column, -1) ? 1 : -1;
    return workspace.hasBound(column, direction) ? search.reduce(column, direction) : "unchanged";
  });
}
