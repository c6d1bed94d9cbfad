// Rounding by divisibility. Where all columns of a form are integer or fixed, its values at integer points lie a whole
// number of *steps* apart, so a limit can be raised to the next of them.
import { type Fraction, fraction, fractionArithmetic, gcd } from "@pivotkit/exact";
import type { Bounds, StatedRow } from "./axioms.js";
import type { Deriver } from "./deriver.js";
import { ceiling, type Form, type Multiples, NOTHING, type Statement, state } from "./statement.js";

const {
  add,
  subtract,
  negate,
  multiply,
  divide,
  compare,
  sign,
  isFinite: isBounded,
  zero,
} = fractionArithmetic;

/** The form is `origin` + `step`·`whole` within the bounds, and `whole` is whole at integer points. */
export interface Steps {
  readonly origin: Fraction;
  readonly step: Fraction;
  readonly whole: Form;
  /** The step, times the form's denominator. */
  readonly divisor: bigint;
}

export function stepsOf(form: Form, integer: Uint8Array, bounds: Bounds): Steps | undefined {
  const index: number[] = [];
  const value: bigint[] = [];
  let origin = zero;
  let divisor = 0n;
  for (const [k, j] of form.index.entries()) {
    const [lower, upper, entry] = [bounds[2 * j], bounds[2 * j + 1], form.value[k]];
    if (lower && upper && sign(add(lower.limit, upper.limit)) === 0) {
      origin = add(origin, multiply(fraction(entry, form.denominator), lower.limit));
      continue;
    }
    if (!integer[j]) return undefined;
    index.push(j);
    value.push(entry);
    divisor = gcd(divisor, entry < 0n ? -entry : entry);
  }
  if (divisor === 0n) return undefined;
  const whole = { index, value: value.map((entry: bigint): bigint => entry / divisor) };
  return {
    origin,
    step: fraction(divisor, form.denominator),
    whole: { ...whole, denominator: 1n, isFlipped: false },
    divisor,
  };
}

/** The least value at or above the limit that the form can have. */
export function roundUp(limit: Fraction, steps: Steps | undefined): Fraction {
  if (!steps || !isBounded(limit)) return limit;
  const { origin, step } = steps;
  return add(origin, multiply(ceiling(divide(subtract(limit, origin), step)), step));
}

/** The sum of one statement, rounded. Its form must be whole at integer points. */
export function rounded({ form, limit, derivation }: Statement): Statement {
  return state(form, ceiling(limit), { ...(derivation as Multiples), rule: "rnd" });
}

/** The statement with its limit raised as far as divisibility allows. */
export function strengthened(
  statement: Statement,
  integer: Uint8Array,
  bounds: Bounds,
  deriver: Deriver,
): Statement {
  const { form, limit } = statement;
  const steps = form === NOTHING ? undefined : stepsOf(form, integer, bounds);
  if (!steps || compare(roundUp(limit, steps), limit) === 0) return statement;
  const boundOf = (side: number): Statement | undefined => bounds[side];
  const divided = { premises: [statement], weights: [1n], scale: steps.divisor };
  const whole = rounded(deriver.derive(steps.whole, divided, boundOf) as Statement);
  const multiplied = { premises: [whole], weights: [steps.divisor], scale: form.denominator };
  return deriver.derive(form, multiplied, boundOf) as Statement;
}

/** The row with its bounds moved inwards as far as divisibility allows. */
export function strengthenedRow(
  { row, lower: givenLower, upper: givenUpper }: StatedRow,
  integer: Uint8Array,
  bounds: Bounds,
  deriver: Deriver,
): StatedRow {
  const lower = givenLower && strengthened(givenLower, integer, bounds, deriver);
  const upper = givenUpper && strengthened(givenUpper, integer, bounds, deriver);
  return {
    row: { ...row, lower: lower?.limit ?? row.lower, upper: upper ? negate(upper.limit) : row.upper },
    lower,
    upper,
  };
}
