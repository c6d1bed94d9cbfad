// What an exact search knows. A *statement* is an inequality form·x ≥ limit with the rule by which it follows from
// earlier ones. The rules are those of the VIPR format (Cheung, Gleixner and Steffy, "Verifying Integer Programming
// Results", 2017), so any statement can be written to a certificate as one line.
import { type Fraction, fraction, fractionArithmetic, lcm } from "@pivotkit/exact";
import type { Line } from "../types.js";

const { compare, subtract, one, infinity } = fractionArithmetic;

/** Σ value·x / denominator, in whole numbers, so that adding forms up needs no greatest common divisors. */
export interface Form extends Line<bigint> {
  readonly denominator: bigint;
  /** Whether a statement about it is written the other way round, as −form·x ≤ −limit. */
  readonly isFlipped: boolean;
}

/** A sum of statements. Each is multiplied by weight·denominator / scale, which is positive. */
export interface Multiples {
  readonly premises: readonly Statement[];
  readonly weights: readonly bigint[];
  readonly scale: bigint;
}

export type Derivation =
  /** An assumption. It stays open until a "uns" joins it with its opposite. */
  | { readonly rule: "asm"; readonly premises: readonly Statement[] }
  /** A sum, whose limit "rnd" rounds up. */
  | ({ readonly rule: "lin" | "rnd" } & Multiples)
  /** One case, its assumption, the other case and the opposite assumption. */
  | { readonly rule: "uns"; readonly premises: readonly Statement[] };

export interface Statement {
  readonly form: Form;
  readonly limit: Fraction;
  /** The model's own constraints have none, and it is dropped once it has been written. */
  derivation: Derivation | undefined;
  /** Its number in the certificate, or `UNWRITTEN`. */
  line: number;
}

export const UNWRITTEN = -1;

/** The form of a contradiction, 0 ≥ 1. */
export const NOTHING: Form = { index: [], value: [], denominator: 1n, isFlipped: false };

const ASSUMED: Derivation = { rule: "asm", premises: [] };

export function state(form: Form, limit: Fraction, derivation?: Derivation): Statement {
  return { form, limit, derivation, line: UNWRITTEN };
}

export function formOf({ index, value }: Line<Fraction>): Form {
  let denominator = 1n;
  for (const { d } of value) denominator = lcm(denominator, d);
  const kept = index.map((_: number, k: number): number => k).filter((k: number) => value[k].n !== 0n);
  return {
    index: kept.map((k: number): number => index[k]),
    value: kept.map((k: number): bigint => value[k].s * value[k].n * (denominator / value[k].d)),
    denominator,
    isFlipped: false,
  };
}

/** The negated form. It is written with the same coefficients, and the other sense. */
export function opposite({ index, value, denominator, isFlipped }: Form): Form {
  return { index, value: value.map((entry: bigint): bigint => -entry), denominator, isFlipped: !isFlipped };
}

/** A column or its negation (see `domain/sides.ts`). */
export function sideForm(side: number): Form {
  const isFlipped = (side & 1) === 1;
  return { index: [side >> 1], value: [isFlipped ? -1n : 1n], denominator: 1n, isFlipped };
}

export function ceiling({ s, n, d }: Fraction): Fraction {
  return fraction(s < 0n ? -(n / d) : (n + d - 1n) / d);
}

/** The form must be whole at every integer point, and so must the limit. */
export function assume(form: Form, limit: Fraction): Statement {
  return state(form, limit, ASSUMED);
}

/** The assumption that holds at just those integer points at which this one fails. */
export function assumeOtherwise({ form, limit }: Statement): Statement {
  return assume(opposite(form), subtract(one, limit));
}

/** The limit, which for a contradiction is infinite. */
export function strengthOf({ form, limit }: Statement): Fraction {
  return form === NOTHING ? infinity : limit;
}

/** What holds in either of two cases with opposite assumptions. They are about one form, or are contradictions. */
export function join(
  first: Statement,
  ifFirst: Statement,
  second: Statement,
  ifSecond: Statement,
): Statement {
  if (first === second) return first;
  const { form, limit } = compare(strengthOf(first), strengthOf(second)) <= 0 ? first : second;
  return state(form, limit, { rule: "uns", premises: [first, ifFirst, second, ifSecond] });
}
