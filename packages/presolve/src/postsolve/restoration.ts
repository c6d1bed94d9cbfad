import type { Workspace } from "../workspace.js";

/**
 * An answer on its way back. After each step is undone, it is an answer to the problem as it stood before that step.
 * Its arrays are by line, and a line that has not come back yet is basic, with zeros.
 */
export class Restoration {
  /** Values of columns, activities of rows. */
  readonly point: Float64Array;
  /** Reduced costs of columns, duals of rows. */
  readonly dual: Float64Array;
  readonly status: Uint8Array;

  /**
   * A ray is a point of the *homogeneous* problem, whose costs and finite bounds are zero, and Farkas multipliers are
   * duals of it, so the same steps serve for all. In a *vertex*, nonbasic variables lie on their bounds; the point of a
   * stopped solve or of an integer problem need not.
   */
  constructor(
    readonly workspace: Workspace,
    readonly isHomogeneous: boolean,
    readonly isVertex: boolean,
  ) {
    this.point = new Float64Array(workspace.lines);
    this.dual = new Float64Array(workspace.lines);
    this.status = new Uint8Array(workspace.lines);
  }

  /** What a cost or a bound counts for. */
  weighted(number: number): number {
    return this.isHomogeneous && Number.isFinite(number) ? 0 : number;
  }

  /** Gives a column a value, which joins its rows' activities, and the reduced cost that their duals leave it. */
  place(column: number, at: number): void {
    const { next, crossing, value } = this.workspace.matrix;
    const { point, dual } = this;
    let reducedCost = this.weighted(this.workspace.cost[column]);
    for (let k = next[column]; k !== column; k = next[k]) {
      point[crossing[k]] += value[k] * at;
      reducedCost -= value[k] * dual[crossing[k]];
    }
    point[column] = at;
    dual[column] = reducedCost;
  }
}
