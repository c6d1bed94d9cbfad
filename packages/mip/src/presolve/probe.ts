import type { Control } from "../control.js";
import type { Domain } from "../domain.js";
import { rowFrom } from "../rows.js";
import { signOf } from "../sides.js";
import type { IntegerProblem } from "../types.js";
import { absorbSlack, type EditableRow } from "./strengthen.js";

/** Tries both values of each binary, and keeps what holds either way (Savelsbergh's probing). */
export class Prober {
  changes: number = 0;
  /** Equations between pairs of binaries that always move together. */
  readonly equations: EditableRow[] = [];
  private readonly paired: Uint8Array;

  constructor(
    private readonly problem: IntegerProblem,
    private readonly rows: EditableRow[],
    private readonly domain: Domain,
  ) {
    this.paired = new Uint8Array(problem.integer.length);
  }

  /** Probes the longest columns first, until the work runs out. False if the problem is infeasible. */
  run(control: Control, workLimit: number): boolean {
    const { domain } = this;
    const { start } = this.problem.matrix;
    const length = (j: number): number => start[j + 1] - start[j];
    const columns = [...domain.integer.keys()].filter((j: number): boolean => domain.isBinary(j));
    for (const column of columns.sort((a: number, b: number): number => length(b) - length(a))) {
      if (domain.work > workLimit) break;
      control.poll();
      if (domain.isBinary(column) && !this.paired[column] && !this.probe(column)) return false;
    }
    return true;
  }

  /** The bounds that follow from raising the side, or undefined if no point is left. */
  private consequences(side: number): Map<number, number> | undefined {
    const { domain } = this;
    const { start, index } = this.problem.matrix;
    const mark = domain.trail.length;
    let implied: Map<number, number> | undefined;
    if (domain.assume(side, domain.bound[side] + 1)) {
      implied = new Map();
      for (const raised of domain.trail.slice(mark + 1)) implied.set(raised, domain.bound[raised]);
      domain.work += 10 * implied.size;
      for (let k = start[side >> 1]; k < start[(side >> 1) + 1]; k++) {
        const row = this.rows[index[k]];
        if (row.lower > -Infinity) continue;
        domain.work += row.index.length;
        if (absorbSlack(row, side, domain.bound)) this.changes++;
      }
    }
    domain.backtrack(mark);
    return implied;
  }

  private probe(column: number): boolean {
    const { domain } = this;
    const up = this.consequences(2 * column);
    const down = up && this.consequences(2 * column + 1);
    if (up === undefined || down === undefined) {
      const side = 2 * column + (up === undefined ? 1 : 0);
      this.changes++;
      return domain.assume(side, domain.bound[side] + 1);
    }
    for (const [side, value] of up) {
      const other = side >> 1;
      if (down.has(side)) domain.raise(side, Math.min(value, down.get(side) as number));
      else if (down.has(side ^ 1) && domain.isBinary(other) && !this.paired[other]) {
        const offset = domain.bound[side] - domain.lower(column);
        this.equations.push(rowFrom([other, column], [signOf(side), -1], offset, offset));
        this.paired[other] = 1;
      }
    }
    return domain.propagate();
  }
}
