// Two rows are nested if all columns of the *inner* one are in the *outer* one. The outer row is then a multiple of
// the inner plus a *remainder*, and the range of that sum is often narrower than the columns' bounds alone make it. It
// may show that the outer row is dominated, or cannot be met. An inner equation can instead be subtracted, which makes
// the outer row sparser (Achterberg, Bixby, Gu, Rothberg and Weninger, "Presolve reductions in mixed integer
// programming", 2020, sections 5.3 and 5.4).
import { Tracked } from "@pivotkit/numerics";
import { NONE } from "../linked-matrix.js";
import { combined, sweepRows } from "../sweep.js";
import { fails, holds } from "../tolerances.js";
import type { Outcome, Workspace } from "../workspace.js";
import { Scattered, signatureOf } from "./line-pairs.js";
import { isExactSubtraction } from "./pivots.js";
import { dropRow } from "./rows.js";
import { subtractRow } from "./substitution.js";

/** Each row reduced earns the search this much more work. */
const REWARD = 2000;

/** A larger multiple would magnify the solver's tolerance on the inner row too much. */
const LARGEST_MULTIPLE = 1000;

class NestedRowSearch {
  private readonly signatures: Int32Array;
  private readonly ofInner: Scattered;
  private readonly multiple = new Tracked();
  private readonly entry = new Tracked();

  constructor(private readonly workspace: Workspace) {
    const { matrix, columns, lines, isRemoved } = workspace;
    this.signatures = new Int32Array(lines);
    this.ofInner = new Scattered(matrix);
    for (let row = columns; row < lines; row++)
      if (!isRemoved[row]) this.signatures[row] = signatureOf(matrix, row);
  }

  /** Looks for outer rows in the inner row's shortest column. */
  reduceAround(inner: number): Outcome {
    const { workspace, signatures } = this;
    const { matrix, budget } = workspace;
    const { next, crossing, value, length } = matrix;
    if (length[inner] < 2) return "unchanged";
    const column = this.shortestColumn(inner);
    const pivot = this.widestTerm(inner);
    this.ofInner.load(inner);
    let outcome: Outcome = "unchanged";
    for (let k = next[column]; k !== column && outcome !== "infeasible" && budget.spend(1); k = next[k]) {
      const outer = crossing[k];
      if (outer === inner || length[outer] < length[inner] || (signatures[inner] & ~signatures[outer]) !== 0)
        continue;
      const node = this.nodeIfNested(inner, outer, crossing[pivot]);
      if (node === NONE || Math.abs(value[node]) > LARGEST_MULTIPLE * Math.abs(value[pivot])) continue;
      this.multiple.set(value[node], matrix.drift(node)).divide(value[pivot], matrix.drift(pivot));
      let found = this.compare(inner, outer);
      if (found === "unchanged") found = this.sparsify(inner, outer);
      if (found === "reduced") budget.extend(REWARD);
      outcome = combined(outcome, found);
    }
    return outcome;
  }

  private shortestColumn(row: number): number {
    const { next, crossing, length } = this.workspace.matrix;
    let shortest = crossing[next[row]];
    for (let k = next[row]; k !== row; k = next[k])
      if (length[crossing[k]] < length[shortest]) shortest = crossing[k];
    return shortest;
  }

  /** The node of the term that can vary most. It is the one that the multiple should cancel. */
  private widestTerm(row: number): number {
    const { matrix, lower, upper } = this.workspace;
    const { next, crossing, value } = matrix;
    let widest = next[row];
    let widestWidth = 0;
    for (let k = next[row]; k !== row && widestWidth < Infinity; k = next[k]) {
      const width = Math.abs(value[k]) * (upper[crossing[k]] - lower[crossing[k]]);
      if (width <= widestWidth) continue;
      widest = k;
      widestWidth = width;
    }
    return widest;
  }

  /** The outer row's node in a column of the inner, or `NONE` if the rows are not nested. */
  private nodeIfNested(inner: number, outer: number, column: number): number {
    const { next, crossing, length } = this.workspace.matrix;
    let node = NONE;
    let spare = length[outer] - length[inner];
    this.workspace.budget.spend(length[outer]);
    for (let k = next[outer]; k !== outer && spare >= 0; k = next[k]) {
      if (this.ofInner.nodeAt(crossing[k]) === NONE) spare--;
      if (crossing[k] === column) node = k;
    }
    return spare === 0 ? node : NONE;
  }

  /** The remainder's entry in the column of one of the outer row's nodes. */
  private remainderAt(node: number): Tracked {
    const { matrix } = this.workspace;
    const { multiple } = this;
    const own = this.ofInner.nodeAt(matrix.crossing[node]);
    this.entry.set(matrix.value[node], matrix.drift(node));
    return this.entry.addProduct(-multiple.value, multiple.drift, matrix.value[own], matrix.drift(own));
  }

  /** The farthest that the outer row can go in a direction while the inner row holds. */
  private farthest(inner: number, outer: number, direction: number): Tracked {
    const { workspace, multiple } = this;
    const { next, crossing, length } = workspace.matrix;
    const towards = direction * multiple.value;
    const total = new Tracked();
    total.addProduct(
      multiple.value,
      multiple.drift,
      workspace.bound(inner, towards),
      workspace.boundDrift(inner, towards),
    );
    workspace.budget.spend(length[outer]);
    for (let k = next[outer]; k !== outer && Number.isFinite(total.value); k = next[k]) {
      const { value, drift } = this.remainderAt(k);
      if (value === 0 && drift === 0) continue;
      // An entry that cancelled only within its error may have either sign, so it is weighed by the larger bound.
      const column = crossing[k];
      const side =
        value === 0
          ? Math.abs(workspace.upper[column]) - Math.abs(workspace.lower[column])
          : direction * value;
      if (!workspace.hasBound(column, side)) return total.set(direction * Infinity, 0);
      total.addProduct(value, drift, workspace.bound(column, side), workspace.boundDrift(column, side));
    }
    return total;
  }

  private compare(inner: number, outer: number): Outcome {
    const { workspace } = this;
    let isDominated = true;
    for (let direction = -1; direction <= 1; direction += 2) {
      const end = this.farthest(inner, outer, direction);
      const roomTo = (side: number): Tracked => {
        const room = new Tracked().set(workspace.bound(outer, side), workspace.boundDrift(outer, side));
        room.addProduct(-1, 0, end.value, end.drift);
        return room.set(side * room.value, room.drift);
      };
      if (workspace.hasBound(outer, -direction)) {
        const { value, drift } = roomTo(-direction);
        if (fails(value, drift))
          return workspace.refute([outer, direction], [inner, -direction * this.multiple.value]);
      }
      if (workspace.hasBound(outer, direction)) {
        const { value, drift } = roomTo(direction);
        isDominated &&= holds(value, drift);
      }
    }
    return isDominated ? dropRow(workspace, outer) : "unchanged";
  }

  /**
   * Subtracts an inner equation if most of its entries then cancel. A linear program is left as it is: the equation's
   * logical may end up basic, and no basis of the original would then have the same duals.
   */
  private sparsify(inner: number, outer: number): Outcome {
    const { workspace, multiple } = this;
    const { next, crossing, length } = workspace.matrix;
    if (!workspace.isIntegerProblem || !workspace.isFixed(inner)) return "unchanged";
    let cancelled = 0;
    for (let k = next[outer]; k !== outer; k = next[k]) if (this.remainderAt(k).value === 0) cancelled++;
    if (2 * cancelled <= length[inner] || !isExactSubtraction(workspace, outer, multiple, inner))
      return "unchanged";
    workspace.prepareRewrite(outer);
    subtractRow(workspace, outer, multiple, inner);
    this.signatures[outer] = signatureOf(workspace.matrix, outer);
    workspace.noteChange(outer);
    for (let k = next[inner]; k !== inner; k = next[k]) workspace.touch(crossing[k]);
    return "reduced";
  }
}

export function reduceNestedRows(workspace: Workspace): Outcome {
  const search = new NestedRowSearch(workspace);
  return sweepRows(workspace, (_: Workspace, row: number): Outcome => search.reduceAround(row));
}
