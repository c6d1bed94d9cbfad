/** What was checked. "form" is the result's shape (its status, fields, names and number types) and any certificate. */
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
  /** The line of the certificate, from 1, where the fault lies with one. */
  readonly line?: number;
  /** By how much, in the model's units; 0 for a fault that has no size, such as a missing entry. */
  readonly amount: number;
  readonly message: string;
}

/** What a VIPR certificate has proved. Its numbers are exact, such as "-7/2", and include the objective's constant. */
export interface Certified {
  /** The objective of its best point, if it has one. */
  readonly objective?: string;
  /** No feasible point is better than this. It is left out if the model is infeasible, or no bound is proved. */
  readonly bound?: string;
  /** The number of steps checked. */
  readonly derivations: number;
}

/** What `verify` found. It survives `JSON.stringify`. */
export interface Verification {
  /** Every check passed. `proves` says how much that shows. */
  readonly valid: boolean;
  /** "feasible" is a point that is not shown to be the best, as for a stopped solve or a search with no certificate. */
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
  /** There when all is valid and a certificate was checked. */
  readonly certified?: Certified;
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

  /** Records the fault of a certificate's line. */
  refuseLine(line: number, message: string): void {
    this.faults.push({ check: "form", line, amount: 0, describe: () => message });
  }

  /** The report. The claim, its sentence and what is certified count only if nothing was violated. */
  report(
    claim: Verification["proves"],
    exact: boolean,
    sentence: string,
    certified?: Certified,
  ): Verification {
    const violations = this.violations();
    const valid = violations.length === 0;
    return {
      valid,
      proves: valid ? claim : "nothing",
      exact,
      summary: valid ? `${sentence}.` : `The proof fails: ${violations[0].message}.`,
      notes: this.notes,
      violations,
      violationCount: this.faults.length,
      largest: this.largest,
      ...(valid && certified && { certified }),
    };
  }

  private violations(): Violation[] {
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
