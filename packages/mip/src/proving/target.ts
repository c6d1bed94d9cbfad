// How high a bound must be to close a node, exactly and in doubles. The *mark* is the least such bound. The search in
// doubles cuts off a little above it, so that what it drops or deduces still holds once its multipliers are rounded. A node
// between the mark and that cutoff is a *tie*, and needs exact multipliers or more branching.
import { type Fraction, fractionArithmetic } from "@pivotkit/exact";
import type { Proof } from "../certificate/proof.js";
import { roundUp } from "../certificate/rounding.js";
import type { Statement } from "../certificate/statement.js";
import type { Session } from "../search/session.js";

const { subtract, compare, toNumber, fromNumber, isFinite: isBounded } = fractionArithmetic;

/** The cutoff lies this share of the objective above the mark. Rounded multipliers lose far less. */
const MARGIN_SHARE = 1e-8;
/** Where the objective has steps, the cutoff lies this share of a step above the mark. */
const STEP_SHARE = 1e-2;
/** The gap that the options allow is used up to this share, so that rounding does not decide whether it is met. */
const GAP_SHARE = 1 - 1e-6;

/** An infinite gap counts as this, so that the mark stays a number. */
const WIDEST_GAP = 1e100;

export interface Levels {
  readonly mark: number;
  readonly cutoff: number;
  /** A relaxation with an objective from here on may have a bound that is enough. */
  readonly tie: number;
}

const NO_LEVELS: Levels = { mark: Infinity, cutoff: Infinity, tie: Infinity };

export class Target {
  private threshold: Fraction | undefined;
  private known: Levels = NO_LEVELS;

  /** `leastMargin` serves near an objective of 0. */
  constructor(
    private readonly session: Session<Fraction>,
    private readonly proof: Proof,
    private readonly leastMargin: number,
  ) {}

  isEnough(conclusion: Statement): boolean {
    const { goal } = this.session;
    const bound = this.proof.boundBy(conclusion);
    return compare(bound, goal.threshold()) >= 0 || goal.closesGap(bound);
  }

  levels(): Levels {
    const threshold = this.session.goal.threshold();
    if (threshold !== this.threshold)
      this.known = isBounded(threshold) ? this.levelsFor(threshold) : NO_LEVELS;
    this.threshold = threshold;
    return this.known;
  }

  private levelsFor(threshold: Fraction): Levels {
    const { steps } = this.proof;
    const least = this.withGap(threshold);
    const margin = MARGIN_SHARE * Math.abs(toNumber(least)) + this.leastMargin;
    const stepMargin = steps ? STEP_SHARE * toNumber(steps.step) : 0;
    // Any bound above the step before is rounded up to one that is enough.
    const mark = toNumber(steps ? subtract(roundUp(least, steps), steps.step) : least);
    if (stepMargin > margin) return { mark, cutoff: mark + stepMargin, tie: mark + stepMargin };
    return { mark, cutoff: mark + margin, tie: mark - margin };
  }

  private withGap(threshold: Fraction): Fraction {
    const { options, goal } = this.session;
    const { gap = 0, absoluteGap = 0, offset = 0 } = options;
    const allowed = GAP_SHARE * Math.max(absoluteGap, gap * Math.abs(toNumber(threshold) + offset));
    if (!(allowed > 0)) return threshold;
    const least = subtract(threshold, fromNumber(Math.min(allowed, WIDEST_GAP)));
    return goal.closesGap(least) ? least : threshold;
  }
}
