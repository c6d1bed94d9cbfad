// VIPR's rules of inference (Cheung, Gleixner and Steffy, "Verifying Integer Programming Results", IPCO 2017).
// Each derived constraint holds at every feasible point that meets its open assumptions.
import type { Sense } from "@pivotkit/model";
import { show } from "../verify/read.js";
import { type Quotient, quotients } from "../verify/scalars.js";
import { NO_ASSUMPTIONS } from "./assumptions.js";
import {
  AT_LEAST,
  AT_MOST,
  type Constraint,
  coefficientOf,
  dominates,
  EQUAL,
  excludesZero,
  isAsTight,
  isSameVector,
  type Relation,
  symbolOf,
  type Vector,
} from "./constraint.js";
import type { Ledger } from "./ledger.js";
import { commonDenominator, compare, hiddenDifference, over, roundDown, roundUp, times } from "./numbers.js";
import { refuse } from "./refusal.js";
import { Sum } from "./sum.js";
import type { Combination, Reason, Unsplit } from "./syntax.js";

const { add, format } = quotients;

/** What the sections before the derivations have established, in the certificate's own terms. */
export interface Premises {
  readonly names: readonly string[];
  readonly integer: Uint8Array;
  readonly sense: Sense;
  readonly objective: Vector;
  /** The best objective of the points given. */
  readonly best: Quotient | undefined;
}

export class Rules {
  private readonly sum: Sum;

  constructor(
    private readonly premises: Premises,
    private readonly ledger: Ledger,
  ) {
    this.sum = new Sum(premises.names.length);
  }

  /** Refuses a constraint that does not follow for this reason, and otherwise gives its open assumptions. */
  check(stated: Constraint, reason: Reason): number {
    switch (reason.kind) {
      case "asm":
        return this.ledger.assumptions.only(this.ledger.size);
      case "sol":
        return this.checkCutoff(stated);
      case "uns":
        return this.checkUnsplit(stated, reason);
      default:
        return this.checkCombination(stated, reason);
    }
  }

  private checkCombination(stated: Constraint, reason: Combination): number {
    const { ledger, sum } = this;
    const sets: number[] = [];
    for (const cited of reason.cited) {
      const set = ledger.assumptionsOf(cited);
      if (set !== NO_ASSUMPTIONS) sets.push(set);
    }
    const relation = this.relationOf(reason);
    let rhs = this.combine(reason);
    if (reason.kind === "rnd") {
      if (relation === EQUAL) refuse("the combination is an equation, which cannot be rounded");
      rhs = relation === AT_LEAST ? roundUp(rhs) : roundDown(rhs);
    }
    if (!(excludesZero(relation, rhs) && sum.isZero())) {
      this.checkLeftSide(stated.vector);
      if (reason.kind === "rnd") this.checkIntegral(stated.vector, "the combination cannot be rounded");
      if (!isAsTight(relation, rhs, stated)) {
        const wanted = `${symbolOf(stated.relation)} ${format(stated.rhs)}`;
        refuse(
          `the combination gives ${symbolOf(relation)} ${format(rhs)}, which does not imply ${wanted}${hiddenDifference(rhs, stated.rhs)}`,
        );
      }
    }
    return ledger.assumptions.unionOf(sets);
  }

  private relationOf({ cited, multipliers }: Combination): Relation {
    let relation: Relation = EQUAL;
    for (let k = 0; k < cited.length; k++) {
      const turned = quotients.sign(multipliers[k]) * this.ledger.constraint(cited[k]).relation;
      if (turned * relation < 0) {
        refuse(`the multiplier of constraint ${cited[k]} turns it against the inequalities before it`);
      }
      if (turned !== 0) relation = turned as Relation;
    }
    return relation;
  }

  /** Leaves the combination's left side in `sum`, and gives its right side. */
  private combine({ cited, multipliers }: Combination): Quotient {
    const { ledger, sum } = this;
    let leftDen = 1n;
    let rightDen = 1n;
    for (let k = 0; k < cited.length; k++) {
      const { vector, rhs } = ledger.constraint(cited[k]);
      leftDen = commonDenominator(leftDen, times(multipliers[k].den, vector.den));
      if (rhs.num !== 0n) rightDen = commonDenominator(rightDen, times(multipliers[k].den, rhs.den));
    }
    sum.reset(leftDen);
    let right = 0n;
    for (let k = 0; k < cited.length; k++) {
      const { vector, rhs } = ledger.constraint(cited[k]);
      const { num, den } = multipliers[k];
      sum.add(over(leftDen, num, times(den, vector.den)), vector);
      if (rhs.num !== 0n) right += over(rightDen, times(num, rhs.num), times(den, rhs.den));
    }
    return { num: right, den: rightDen };
  }

  private checkLeftSide(stated: Vector): void {
    const j = this.sum.findDifference(stated);
    if (j === undefined) return;
    const wanted = coefficientOf(stated, j);
    const found = this.sum.coefficient(j);
    const contrast = `${format(found)}, not ${format(wanted)}${hiddenDifference(found, wanted)}`;
    refuse(`the combination gives ${show(this.premises.names[j])} the coefficient ${contrast}`);
  }

  /** The first entry that lets the vector's value be fractional at a feasible point, or −1. */
  private findFractional({ index, nums, den }: Vector): number {
    return index.findIndex((j: number, k: number) => !this.premises.integer[j] || nums[k] % den !== 0n);
  }

  private checkIntegral(vector: Vector, fault: string): void {
    const k = this.findFractional(vector);
    if (k < 0) return;
    const j = vector.index[k];
    const cause = this.premises.integer[j]
      ? `has the coefficient ${format({ num: vector.nums[k], den: vector.den })}`
      : "is not an integer variable";
    refuse(`${fault}, since ${show(this.premises.names[j])} ${cause}`);
  }

  private checkUnsplit(stated: Constraint, { cases, sides }: Unsplit): number {
    const { ledger } = this;
    const sets = cases.map((cited: number, k: number): number => {
      ledger.assumptionsOf(sides[k]);
      const set = ledger.assumptionsOf(cited);
      if (!dominates(ledger.constraint(cited), stated)) refuse(`constraint ${cited} does not imply it`);
      return ledger.assumptions.without(set, sides[k]);
    });
    const [first, second] = sides.map((cited: number) => ledger.constraint(cited));
    const [below, above] = first.relation === AT_MOST ? [first, second] : [second, first];
    const fault = `constraints ${sides[0]} and ${sides[1]} are no split`;
    if (below.relation !== AT_MOST || above.relation !== AT_LEAST)
      refuse(`${fault}: one must be L and one G`);
    if (!isSameVector(below.vector, above.vector)) refuse(`${fault}, since their left sides differ`);
    this.checkIntegral(below.vector, fault);
    const { num, den } = below.rhs;
    if (num % den !== 0n || compare({ num: num + den, den }, above.rhs) !== 0) {
      refuse(`${fault}, since ${format(below.rhs)} and ${format(above.rhs)} are not neighbouring integers`);
    }
    return ledger.assumptions.unionOf(sets);
  }

  /**
   * A cutoff drops only points that are no better than the best one given. So what follows from it is a true bound as
   * long as it does not pass that point's objective, which the check of the claim makes sure of.
   */
  private checkCutoff(stated: Constraint): number {
    const { sense, objective, best } = this.premises;
    if (best === undefined) refuse("a cutoff needs a point, and SOL has none");
    if (sense !== "min") refuse("a cutoff is defined only for minimising");
    const rhs = this.findFractional(objective) < 0 ? add(best, { num: -1n, den: 1n }) : best;
    if (!dominates({ vector: objective, relation: AT_MOST, rhs }, stated)) {
      refuse(`the best point gives the cutoff OBJ <= ${format(rhs)}, which does not imply it`);
    }
    return NO_ASSUMPTIONS;
  }
}
