// Proves the facts of a trail, each when a proof first needs it. Most are never needed. A fact whose proof fails, or comes
// out weaker than doubles had it, costs no more than the strength of what is built on it.
import { type Fraction, fraction, fractionArithmetic } from "@pivotkit/exact";
import type { Residual } from "../certificate/deriver.js";
import { conclude, withBounds } from "../certificate/deriver.js";
import type { Proof } from "../certificate/proof.js";
import { rounded } from "../certificate/rounding.js";
import {
  assume,
  assumeOtherwise,
  join,
  type Multiples,
  NOTHING,
  type Statement,
  sideForm,
  strengthOf,
} from "../certificate/statement.js";
import { signOf } from "../domain/sides.js";
import {
  type Aside,
  type Cause,
  type Evidence,
  type Fact,
  GIVEN,
  type Moment,
  type Refuted,
  settle,
  type Trail,
} from "./trail.js";
import type { Twins } from "./twins.js";

const { compare, fromNumber, infinity } = fractionArithmetic;

/** A derived bound with a longer denominator is rounded down to this one, or chains of them would grow without end. */
const LONGEST_DENOMINATOR = 1n << 48n;
/** Refutations that rest on refutations are followed no deeper than this, which the call stack can hold. */
const MOST_NESTING = 200;

/** One refutation serves up to this many fixings. Each of them then costs a line of as many terms. */
const LARGEST_GROUP = 64;

/** Proves that the evidence closes a node, perhaps with an assumption that a sum of sides is at least some limit. */
export type Refute = (evidence: Evidence, moment: Moment, raised?: Statement) => Statement | undefined;

/** A row's part in the proof of a fact, and the facts that make up its residual. */
interface Sketch {
  readonly sum: Multiples;
  readonly residual: Residual;
  readonly needed: readonly (Fact | undefined)[];
}

/** The statement, with a limit that is short enough to build on. */
export function shortened(bound: Statement): Statement {
  const { s, n, d } = bound.limit;
  if (d <= LONGEST_DENOMINATOR) return bound;
  const steps = (s * n * LONGEST_DENOMINATOR) / d - (s < 0n ? 1n : 0n);
  return { ...bound, limit: fraction(steps, LONGEST_DENOMINATOR) };
}

export class Facts {
  /** The lowest bound on the objective among the cases that facts have set aside. */
  lowestAside: Fraction = infinity;
  private nesting = 0;

  constructor(
    private readonly proof: Proof,
    readonly trail: Trail,
    private readonly twins: Twins,
    private readonly refute: Refute,
    /** Counts the entries visited, and lets a limit end a long chain of proofs. */
    private readonly spend: (entries: number) => void,
  ) {}

  /** The best statement about a side at a moment. */
  boundAt(side: number, moment: Moment): Statement | undefined {
    const fact = this.trail.at(side, moment);
    return fact && this.statementOf(fact);
  }

  /**
   * The sum with bounds for its residual, unless one is missing. It may lose up to `allowance` of its limit by taking
   * older bounds that are proved already.
   */
  complete(sum: Multiples, residual: Residual, moment: Moment, allowance: number): Multiples | undefined {
    const { trail } = this;
    const needed = residual.sides.map((side: number): Fact | undefined => trail.at(side, moment));
    if (needed.includes(undefined)) return undefined;
    let left = allowance * Number(sum.scale);
    const bounds = (needed as Fact[]).map((fact: Fact, k: number): Statement | undefined => {
      if (fact.isSettled) return fact.statement;
      const older = trail.settledUpTo(fact);
      const loss = older?.statement ? Number(residual.weights[k]) * (fact.value - older.value) : Infinity;
      if (!(loss <= left / 2)) return this.statementOf(fact);
      left -= loss;
      return older?.statement;
    });
    return withBounds(sum, residual, bounds);
  }

  /** Frees a conclusion from those of the facts that had to be assumed. They must be given latest first. */
  discharge(conclusion: Statement, facts: Iterable<Fact>): Statement {
    let shown = conclusion;
    for (const { aside } of facts)
      if (aside) shown = join(shown, aside.assumed, aside.conclusion, aside.opposite);
    return shown;
  }

  private statementOf(wanted: Fact): Statement | undefined {
    // Chains of propagation can be longer than the call stack is deep.
    const waiting: { fact: Fact; sketch?: Sketch }[] = wanted.isSettled ? [] : [{ fact: wanted }];
    while (waiting.length > 0) {
      const next = waiting[waiting.length - 1];
      const { fact } = next;
      if (!fact.isSettled && fact.cause.kind === "row" && !next.sketch) {
        next.sketch = this.sketch(fact, fact.cause);
        for (const other of next.sketch?.needed ?? [])
          if (other && !other.isSettled) waiting.push({ fact: other });
        if (next.sketch) continue;
      }
      waiting.pop();
      if (fact.isSettled) continue;
      const proved = next.sketch ? this.propagated(fact, next.sketch) : this.refuted(fact);
      settle(fact, proved ?? this.trail.settledUpTo(fact)?.statement);
    }
    return wanted.statement;
  }

  private sketch(fact: Fact, { row, sign }: Cause & { kind: "row" }): Sketch | undefined {
    const twin = this.twins.of(row);
    const premise = sign > 0 ? twin?.upper : twin?.lower;
    const entry = premise?.form.value[premise.form.index.indexOf(fact.side >> 1)];
    if (!premise || !entry) return undefined;
    this.spend(row.index.length);
    const sum = { premises: [premise], weights: [1n], scale: entry < 0n ? -entry : entry };
    const residual = this.proof.deriver.residualOf(sideForm(fact.side), sum);
    return { sum, residual, needed: residual.sides.map((side: number) => this.trail.at(side, fact)) };
  }

  private propagated({ side }: Fact, { sum, residual, needed }: Sketch): Statement | undefined {
    const bounds = needed.map((fact: Fact | undefined): Statement | undefined => fact?.statement);
    const whole = withBounds(sum, residual, bounds);
    const bound = whole && conclude(sideForm(side), whole);
    if (!bound) return undefined;
    return this.proof.axioms.integer[side >> 1] ? rounded(bound) : shortened(bound);
  }

  /**
   * A bound whose opposite has no point follows by cases. One whose opposite only has no better point is not true of all
   * points, so it stays an assumption until its node is closed.
   */
  private refuted(fact: Fact): Statement | undefined {
    const { cause } = fact;
    if (cause.kind !== "refuted" || !this.isWhole(fact) || this.nesting >= MOST_NESTING) return undefined;
    this.nesting++;
    try {
      return this.refutedInGroup(fact, cause) ?? this.refutedAlone(fact, cause);
    } finally {
      this.nesting--;
    }
  }

  private refutedAlone(fact: Fact, cause: Refuted): Statement | undefined {
    const assumed = assume(sideForm(fact.side), fromNumber(fact.value));
    const opposite = cause.guess?.statement ?? assumeOtherwise(assumed);
    const after = cause.after ?? this.supposing(fact, opposite);
    const refutation = this.refute(cause.evidence, after);
    if (!refutation) return undefined;
    const conclusion = this.discharge(refutation, factsBetween(after.head, fact.head));
    if (conclusion.form === NOTHING) return join(assumed, assumed, conclusion, opposite);
    this.setAside(fact, { assumed, opposite, conclusion });
    return assumed;
  }

  /**
   * Reduced costs fix columns by the hundred, and a refutation is as long as the model is wide. So it is made once for a
   * group, of the assumption that the sum of their sides has risen at all. If that has not risen, none of them has.
   */
  private refutedInGroup(fact: Fact, { evidence, batch = [] }: Refuted): Statement | undefined {
    const fixes = (other: Fact): boolean =>
      !other.isSettled &&
      this.isWhole(other) &&
      this.trail.at(other.side ^ 1, batch[0])?.value === -other.value;
    const start = batch.indexOf(fact) - (batch.indexOf(fact) % LARGEST_GROUP);
    const group = batch.slice(start, start + LARGEST_GROUP).filter(fixes);
    if (group.length < 2 || !group.includes(fact)) return undefined;
    const lows = new Map(group.map(({ side }: Fact) => [side ^ 1, this.boundAt(side ^ 1, batch[0])]));
    const index = group.map(({ side }: Fact): number => side >> 1);
    const value = group.map(({ side }: Fact): bigint => BigInt(signOf(side)));
    const limit = group.reduce((sum: bigint, member: Fact): bigint => sum + BigInt(member.value), 0n);
    const assumed = assume({ index, value, denominator: 1n, isFlipped: true }, fraction(limit));
    const opposite = assumeOtherwise(assumed);
    const conclusion = this.refute(evidence, batch[0], opposite);
    if (!conclusion) return undefined;
    this.setAside(group[0], { assumed, opposite, conclusion });
    const sum = { premises: [assumed], weights: [1n], scale: 1n };
    for (const member of group)
      settle(
        member,
        this.proof.deriver.derive(sideForm(member.side), sum, (side: number) => lows.get(side)),
      );
    return fact.statement;
  }

  /** Only such a bound has an opposite that leaves no point out. */
  private isWhole({ side, value }: Fact): boolean {
    return this.proof.axioms.integer[side >> 1] === 1 && Number.isInteger(value);
  }

  private setAside(fact: Fact, aside: Aside): void {
    const bound = strengthOf(aside.conclusion);
    if (compare(bound, this.lowestAside) < 0) this.lowestAside = bound;
    fact.aside = aside;
  }

  /** The moment before a fact, with its opposite assumed. */
  private supposing({ side, value, head, time }: Fact, assumption: Statement): Moment {
    const guess = this.trail.extend(head, side ^ 1, 1 - value, GIVEN);
    return { head: guess === head ? head : settle(guess, assumption), time };
  }
}

/** The facts of a chain from its head back to an earlier head, without that one. */
export function* factsBetween(head: Fact | undefined, earlier: Fact | undefined): Iterable<Fact> {
  for (let fact = head; fact && fact !== earlier; fact = fact.head) yield fact;
}
