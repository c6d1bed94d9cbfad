// The first pass of every ratio test in doubles: finding what moves towards a limit. The loops have no branch that
// depends on the data, because the sign of an entry cannot be predicted.
import type { SparseVector } from "@pivotkit/linalg";
import { longestStep } from "../ratio/groups.js";
import { EITHER_WAY } from "../state/heading.js";
import type { BreakpointFinder } from "../state/number-system.js";
import type { With } from "../state/parts.js";
import { improvingDirection, violatedSide } from "../state/read.js";
import { TIE_SHARE } from "../tolerances.js";

type Needs = With<
  number,
  "arithmetic" | "memory" | "heading" | "shifted" | "point" | "candidates" | "tolerances"
>;

export class DoubleBreakpoints implements BreakpointFinder<number> {
  method: "primal" | "dual" = "primal";
  choice: number = 0;
  count: number = 0;
  readonly item: Int32Array;
  readonly rate: Float64Array;
  readonly room: Float64Array;
  tolerance: number = 0;
  ownRange: number = Infinity;
  slope: number = 0;

  constructor(private readonly parts: Needs) {
    const { length } = parts.heading.status;
    this.item = parts.memory.integers(length);
    this.rate = parts.memory.doubles(length);
    this.room = parts.memory.doubles(length);
  }

  range(item: number): number {
    const { heading, shifted } = this.parts;
    const variable = this.method === "dual" ? item : heading.variables[item];
    return shifted.upper[variable] - shifted.lower[variable];
  }

  /** Finds the basic variables that move towards a bound. */
  findPrimal(entering: number, { count, index, value }: SparseVector, smallest: number): void {
    const { parts, item, rate, room } = this;
    const { basicValue } = parts.point;
    const { basicLower, basicUpper, lower, upper } = parts.shifted;
    const direction = improvingDirection(parts, entering);
    let kept = 0;
    for (let k = 0; k < count; k++) {
      const p = index[k];
      const size = Math.abs(value[p]);
      const distance =
        direction * value[p] > 0 ? basicValue[p] - basicLower[p] : basicUpper[p] - basicValue[p];
      item[kept] = p;
      rate[kept] = size;
      room[kept] = distance;
      kept += +(size > smallest) & +(distance < Infinity);
    }
    this.method = "primal";
    this.choice = entering;
    this.count = kept;
    this.tolerance = parts.tolerances.feasibility;
    this.ownRange = upper[entering] - lower[entering];
    this.slope = 0;
  }

  /** Finds the variables that can move the leaving one towards its bound. */
  findDual(position: number, { count, index, value }: SparseVector, smallest: number): void {
    const { parts, item, rate, room } = this;
    const { direction } = parts.heading;
    const { reducedCosts } = parts.point;
    const side = violatedSide(parts, position);
    let found = 0;
    for (let k = 0; k < count; k++) {
      const j = index[k];
      const way = direction[j];
      item[found] = j;
      found += +(side * value[j] * way > smallest) | +(way === EITHER_WAY);
    }
    let kept = 0;
    for (let k = 0; k < found; k++) {
      const j = item[k];
      const size = Math.abs(value[j]);
      const way = direction[j] === EITHER_WAY ? Math.sign(side * value[j]) : direction[j];
      item[kept] = j;
      rate[kept] = size;
      room[kept] = way * reducedCosts[j];
      kept += +(size > smallest);
    }
    this.method = "dual";
    this.choice = position;
    this.count = kept;
    this.tolerance = parts.tolerances.optimality;
    this.ownRange = Infinity;
    this.slope = parts.candidates.violations.value[position];
  }

  shortestStep(): number {
    const step = Math.min(longestStep(this, 0, this.count, 0), this.ownRange);
    return step <= TIE_SHARE * this.tolerance ? 0 : step;
  }
}
