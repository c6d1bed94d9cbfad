/** What was checked. "form" is the result's shape: its status, fields, names and number types. */
export type Check =
  | "form"
  | "bound"
  | "constraint"
  | "integrality"
  | "activity"
  | "objective"
  | "reduced-cost"
  | "dual-feasibility"
  | "complementary-slackness"
  | "duality-gap"
  | "farkas"
  | "crossed"
  | "ray";

/** One place where a result's proof fails. */
export interface Violation {
  readonly check: Check;
  /** The variable or constraint, where the fault lies with one. */
  readonly name?: string;
  /** By how much, in the model's units; 0 for a fault that has no size, such as a missing entry. */
  readonly amount: number;
  readonly message: string;
}

/** What `verify` found. It survives `JSON.stringify`. */
export interface Verification {
  /** Every check passed. `proves` says how much that shows. */
  readonly valid: boolean;
  /** "feasible" is a point that is not shown to be the best, as for an integer model or a stopped solve. */
  readonly proves: "optimal" | "infeasible" | "unbounded" | "feasible" | "nothing";
  /** The result is in fractions, and was checked with no tolerance. */
  readonly exact: boolean;
  /** The outcome in a sentence. */
  readonly summary: string;
  /** What was left unchecked, in sentences. */
  readonly notes: readonly string[];
  /** The largest violations, largest first, and at most five for each check. */
  readonly violations: readonly Violation[];
  /** The number of violations, listed or not. */
  readonly violationCount: number;
  /** The largest error that each check met, within its tolerance or not. A check that met none is left out. */
  readonly largest: { readonly [Kind in Check]?: { readonly name?: string; readonly amount: number } };
}

const LISTED_PER_CHECK = 5;

/** A violation whose message is written only if it is listed, since long fractions are slow to print. */
interface Fault extends Omit<Violation, "message"> {
  readonly describe: () => string;
}

/** Collects what the checks find. */
export class Findings {
  readonly notes: string[] = [];
  readonly largest: { [Kind in Check]?: { name?: string; amount: number } } = {};
  readonly faults: Fault[] = [];

  /** Records an error, which is a violation if it comes with a description. */
  record(check: Check, name: string | undefined, error: number, describe?: () => string): void {
    const amount = Number.isFinite(error) ? Math.abs(error) : Number.MAX_VALUE;
    const place = name === undefined ? { amount } : { name, amount };
    if (amount > (this.largest[check]?.amount ?? 0)) this.largest[check] = place;
    if (describe !== undefined) this.faults.push({ check, ...place, describe });
  }

  /** Records a violation that has no size. */
  refuse(check: Check, name: string | undefined, message: string): void {
    this.record(check, name, 0, () => message);
  }

  violations(): Violation[] {
    const listed = new Map<Check, number>();
    return [...this.faults]
      .sort((a: Fault, b: Fault) => b.amount - a.amount)
      .filter(({ check }: Fault): boolean => {
        const count = (listed.get(check) ?? 0) + 1;
        listed.set(check, count);
        return count <= LISTED_PER_CHECK;
      })
      .map(({ describe, ...fault }: Fault): Violation => ({ ...fault, message: describe() }));
  }
}
