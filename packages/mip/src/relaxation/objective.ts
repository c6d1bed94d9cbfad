// A stage's objective in doubles, and its relation to the user's. The cutoff is the highest objective that is still of
// interest. Where every point's objective is a multiple of a step, the next point must be a whole step better.
import { doubleArithmetic } from "@pivotkit/model";
import { addDown, addUp, commonDivisor, DIVISOR_ERROR } from "@pivotkit/numerics";
import { costRow, isIntegerRow } from "../rows.js";
import type { Session } from "../search/session.js";
import type { ScaledStage } from "../search/stage.js";
import { FAR, LEAST_ABSOLUTE_GAIN, LEAST_RELATIVE_GAIN } from "../tolerances.js";
import type { Row } from "../types.js";

/** Presolve's constant, and the costs that it changed to get it, are off by at most this share of that constant. */
const OFFSET_ERROR = 2 ** -48;
/** The cutoff lies this share of a step above the multiple that is sought, so that noise does not decide a run. */
const STEP_MARGIN = 1e-3;

/** The least gain that is worth seeking when the objective is near 0. */
export function leastAbsoluteGain(cost: Float64Array): number {
  let smallest = 1;
  for (const entry of cost) if (entry !== 0) smallest = Math.min(smallest, Math.abs(entry));
  return LEAST_ABSOLUTE_GAIN * smallest;
}

/** Every point's objective lies within `STEP_MARGIN` steps of a multiple of this, unless it is 0. */
function stepOf(row: Row, { integer, lower, upper }: ScaledStage): number {
  if (!isIntegerRow(row, integer)) return 0;
  const step = commonDivisor(row.value);
  if (row.value.every(Number.isSafeInteger)) return step;
  let size = 0;
  row.index.forEach((j: number, k: number): void => {
    size += Math.abs(row.value[k]) * Math.min(FAR, Math.max(-lower[j], upper[j]));
  });
  return DIVISOR_ERROR * size <= STEP_MARGIN * step ? step : 0;
}

export class Objective {
  readonly row: Row;
  private readonly step: number;
  private readonly offsetError: number;
  /** In the stage's units, as is `constant`, which is all that the user's stated objective adds to the stage's. */
  private readonly leastGain: number;
  private readonly constant: number;
  private knownThreshold = Infinity;
  private knownCutoff = Infinity;

  constructor(
    private readonly session: Session,
    private readonly stage: ScaledStage,
    usersCost: Float64Array,
  ) {
    const { cost, offset, costScale } = stage;
    this.row = costRow(doubleArithmetic, cost);
    this.step = stepOf(this.row, stage);
    this.offsetError = OFFSET_ERROR * Math.abs(offset);
    this.leastGain = leastAbsoluteGain(usersCost) * costScale;
    this.constant = offset + (session.options.offset ?? 0) * costScale;
  }

  cutoff(): number {
    const threshold = this.session.goal.threshold();
    if (threshold !== this.knownThreshold) {
      this.knownThreshold = threshold;
      this.knownCutoff = this.cutoffFor(threshold);
    }
    return this.knownCutoff;
  }

  /** The bound on the user's objective that follows from one on the stage's. It is infinite beyond the cutoff. */
  prove(bound: number): number {
    if (bound > this.cutoff()) return Infinity;
    if (this.stage.hasOwnObjective) return -Infinity;
    const { step } = this;
    const { offset, costScale } = this.stage;
    const stepped = step ? step * Math.ceil(bound / step - STEP_MARGIN) : bound;
    return addDown(addDown(Math.max(bound, stepped), offset), -this.offsetError) / costScale;
  }

  /** One of the user's objectives, in the stage's terms. */
  fromUsers(objective: number): number {
    return addUp(addUp(objective * this.stage.costScale, -this.stage.offset), this.offsetError);
  }

  /** Whether the bound falls short of the objective by at most this share of the objective as the user sees it. */
  isWithin(bound: number, objective: number, share: number): boolean {
    return objective - bound <= share * Math.abs(objective + this.constant) + this.leastGain;
  }

  private cutoffFor(threshold: number): number {
    if (threshold === Infinity || this.stage.hasOwnObjective) return Infinity;
    const { step } = this;
    const toBeat = this.fromUsers(threshold);
    // The user's own cutoff is no point's objective, so a point may lie just below it.
    if (threshold === this.session.options.cutoff) return toBeat;
    const leastGain = this.leastGain + LEAST_RELATIVE_GAIN * Math.abs(threshold * this.stage.costScale);
    if (!step || !Number.isSafeInteger(Math.round(toBeat / step))) return toBeat - leastGain;
    return step * (Math.ceil(toBeat / step - STEP_MARGIN) - 1 + STEP_MARGIN);
  }
}
