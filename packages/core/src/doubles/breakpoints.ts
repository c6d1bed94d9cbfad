// The first pass of every ratio test in doubles: finding what moves towards a limit.
// The loops avoid a branch on the sign of an entry, which cannot be predicted.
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

  /**
   * Finds the variables that can move the leaving one towards its bound. No step may pass a breakpoint whose flip would
   * use up the slope by itself, so those beyond such a one are left out. That soon makes the test of each entry fail
   * nearly always, which a processor predicts well, and on a wide problem leaves the ratio test very few.
   */
  findDual(position: number, { count, index, value }: SparseVector, smallest: number): void {
    const { parts, item, rate, room } = this;
    const { direction } = parts.heading;
    const { reducedCosts } = parts.point;
    const { lower, upper } = parts.shifted;
    const side = violatedSide(parts, position);
    const slope = parts.candidates.violations.value[position];
    const tolerance = parts.tolerances.optimality;
    let reach = Infinity;
    let kept = 0;
    for (let k = 0; k < count; k++) {
      const j = index[k];
      const entry = side * value[j];
      const way = direction[j] === EITHER_WAY ? Math.sign(entry) : direction[j];
      const size = way * entry;
      const distance = way * reducedCosts[j];
      if (!(distance < reach * size && size > smallest)) continue;
      item[kept] = j;
      rate[kept] = size;
      room[kept] = distance;
      kept++;
      if (size * (upper[j] - lower[j]) >= slope)
        reach = Math.min(reach, (Math.max(distance, 0) + tolerance) / size);
    }
    this.method = "dual";
    this.choice = position;
    this.count = kept;
    this.tolerance = tolerance;
    this.ownRange = Infinity;
    this.slope = slope;
  }

  shortestStep(): number {
    const step = Math.min(longestStep(this, 0, this.count, 0), this.ownRange);
    return step <= TIE_SHARE * this.tolerance ? 0 : step;
  }
}
