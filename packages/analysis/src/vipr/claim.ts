// What a certificate claims in its RTP section, and whether its points and its derivations bear that out.
import { type Quotient, quotients } from "../verify/scalars.js";
import { AT_LEAST, AT_MOST, type Constraint, dominates, isAbsurd, symbolOf } from "./constraint.js";
import { compare } from "./numbers.js";
import { refuse } from "./refusal.js";
import type { Premises } from "./rules.js";
import type { Scanner } from "./scanner.js";

const { format } = quotients;

/** That no point is feasible, or that the optimum lies in a range. An infinite end is left out. */
export interface Claim {
  readonly infeasible: boolean;
  readonly lower?: Quotient;
  readonly upper?: Quotient;
}

export function readClaim(scanner: Scanner): Claim {
  const wanted = "infeas or range";
  scanner.expect("RTP");
  const kind = scanner.word(wanted);
  if (kind === "infeas") return { infeasible: true };
  if (kind !== "range") scanner.unexpected(wanted);
  const lower = scanner.accepts("-inf") ? undefined : scanner.value("a lower bound or -inf");
  const upper = scanner.accepts("inf") ? undefined : scanner.value("an upper bound or inf");
  if (lower && upper && compare(lower, upper) > 0) {
    refuse(`the range from ${format(lower)} to ${format(upper)} is empty`);
  }
  return { infeasible: false, lower, upper };
}

/** The end of the range that the derivations must prove. The points prove the other. */
export function dualBound({ lower, upper }: Claim, { sense }: Premises): Quotient | undefined {
  return sense === "min" ? lower : upper;
}

export function checkPoints({ infeasible, lower, upper }: Claim, { sense, best }: Premises): void {
  if (best === undefined) {
    const reached = sense === "min" ? upper : lower;
    if (reached) refuse(`it claims that the objective reaches ${format(reached)}, but gives no point`);
  } else if (infeasible) refuse("it claims that the model is infeasible, but gives a feasible point");
  else if ((lower && compare(best, lower) < 0) || (upper && compare(best, upper) > 0)) {
    refuse(`its best point has the objective ${format(best)}, which is outside the range that it claims`);
  }
}

/** The constraint that a derivation must imply, or undefined if the claim needs none. */
export function goalOf(claim: Claim, premises: Premises): Constraint | undefined {
  if (claim.infeasible) {
    return { vector: { index: [], nums: [], den: 1n }, relation: AT_LEAST, rhs: { num: 1n, den: 1n } };
  }
  const rhs = dualBound(claim, premises);
  return rhs && { vector: premises.objective, relation: premises.sense === "min" ? AT_LEAST : AT_MOST, rhs };
}

/** Watches for a derivation that gives the goal with no assumption open. SCIP may write further lines after it. */
export class Conclusion {
  private isReached = false;
  /** The open assumption of the latest line that gave the goal. */
  private assumed: number | undefined;

  constructor(private readonly goal: Constraint | undefined) {}

  notice(derived: Constraint, assumed: number | undefined): void {
    if (this.isReached || this.goal === undefined || !dominates(derived, this.goal)) return;
    this.isReached = assumed === undefined;
    this.assumed = assumed;
  }

  check(): void {
    const { goal, assumed } = this;
    if (this.isReached || goal === undefined) return;
    const wanted = isAbsurd(goal) ? "a contradiction" : `OBJ ${symbolOf(goal.relation)} ${format(goal.rhs)}`;
    const nearest =
      assumed === undefined ? "" : `: the last line to give it still assumes constraint ${assumed}`;
    refuse(`the derivations end without proving ${wanted}, which the claim needs${nearest}`);
  }
}
