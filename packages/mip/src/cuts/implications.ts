import { sideOf, signOf } from "../sides.js";
import type { State } from "../state.js";

/** side ≥ constant + slope·x[column], for an integer column. */
export interface VariableBound {
  readonly column: number;
  readonly slope: number;
  readonly constant: number;
}

/** Matrix entries that probing may visit in one stage. */
const PROBING_WORK = 1e7;
const MOST_BOUNDS_PER_SIDE = 30;

/** What follows from each binary's two values, as found by probing at the root. */
export class Implications {
  /** By side, for the columns that are not binary. */
  readonly variableBounds: VariableBound[][];
  /** Whether the domain is at the root, where probing is valid for the whole tree. */
  atRoot: boolean = true;
  private readonly excluded: (Int32Array | undefined)[];
  private workLeft: number;

  constructor(private readonly state: State) {
    const { domain, lp, context } = state;
    this.workLeft = context.level === 0 ? PROBING_WORK : PROBING_WORK / 20;
    this.variableBounds = Array.from(domain.bound, (): VariableBound[] => []);
    this.excluded = Array.from(domain.bound, (): undefined => undefined);
    for (const { index, value, lower, upper } of lp.rows) {
      if (index.length !== 2) continue;
      const k = domain.integer[index[0]] ? 1 : 0;
      const [bounded, column, weight] = [index[k], index[1 - k], Math.abs(value[k])];
      if (domain.integer[bounded] || !domain.integer[column]) continue;
      const side = sideOf(bounded, value[k]);
      const slope = value[1 - k] / weight;
      if (lower > -Infinity)
        this.variableBounds[side].push({ column, slope: -slope, constant: lower / weight });
      if (upper < Infinity) this.variableBounds[side ^ 1].push({ column, slope, constant: -upper / weight });
    }
  }

  /** The literals that cannot hold together with this one, as far as is known. */
  excludedBy(literal: number): Int32Array | undefined {
    if (this.excluded[literal] === undefined && this.atRoot && this.workLeft > 0) this.probe(literal);
    return this.excluded[literal];
  }

  private probe(literal: number): void {
    const { domain, globalBound } = this.state;
    if (!domain.isBinary(literal >> 1)) return;
    const [mark, workBefore, low] = [domain.trail.length, domain.work, domain.bound[literal]];
    const excluded: number[] = [];
    const feasible = domain.assume(literal, low + 1);
    for (const side of feasible ? new Set(domain.trail.slice(mark + 1)) : []) {
      const rise = domain.bound[side] - globalBound[side];
      const bounds = this.variableBounds[side];
      if (domain.integer[side >> 1] && globalBound[side] + globalBound[side ^ 1] === -1)
        excluded.push(side ^ 1);
      else if (rise < 1e6 && bounds.length < MOST_BOUNDS_PER_SIDE) {
        const constant = globalBound[side] - rise * low;
        bounds.push({ column: literal >> 1, slope: signOf(literal) * rise, constant });
      }
    }
    domain.backtrack(mark);
    this.excluded[literal] = new Int32Array(excluded);
    this.workLeft -= domain.work - workBefore + 10 * excluded.length;
    // The next solve propagates this. It cannot fail, since the column still has both values.
    if (!feasible) domain.raise(literal ^ 1, domain.bound[literal ^ 1] + 1);
  }
}
