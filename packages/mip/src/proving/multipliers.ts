// Turns multipliers in doubles into exact ones. Any choice is sound, since what a sum proves is then worked out exactly.
// So the choice is made for short numbers: simple fractions where the doubles stand for such, and otherwise no more binary
// digits than the proof has room for.
import { lcm } from "@pivotkit/exact";
import type { Form, Multiples, Statement } from "../certificate/statement.js";

/** A double from a simplex run is taken to be off by this share of the largest of its kind. */
const NOISE_SHARE = 1e-12;
/** Every number is near some fraction with a large denominator. A match counts if its chance is below this. */
const CHANCE = 0.02;
/** The most binary digits of a scale, which keeps its products with multipliers within the range of doubles. */
const MOST_DIGITS = 900;

/** Statements with positive multipliers in doubles. */
export interface RoughSum {
  readonly premises: Statement[];
  readonly multipliers: number[];
}

/** The least q ≤ most for which q·value is within q·noise of a whole number, by continued fractions, or 0. */
function denominatorOf(value: number, noise: number, most: number): number {
  let rest = value - Math.floor(value);
  for (let q = 1, before = 0; q <= most; ) {
    if (Math.abs(q * value - Math.round(q * value)) <= q * noise) return q;
    const quotient = Math.floor(1 / rest);
    rest = 1 / rest - quotient;
    [q, before] = [quotient * q + before, q];
  }
  return 0;
}

/** A small common denominator of the fractions that the values seem to be, or 0 if they seem to be none. */
export function simpleDenominator(values: readonly number[]): number {
  let largest = 1;
  for (const value of values) largest = Math.max(largest, Math.abs(value));
  const noise = NOISE_SHARE * largest;
  const most = Math.sqrt(CHANCE / noise);
  let common = 1;
  for (let k = 0; k < values.length && common > 0; k++)
    common *= denominatorOf(values[k] * common, noise * common, most / common);
  return common;
}

function withWeights(
  { premises, multipliers }: RoughSum,
  scale: bigint,
  weightOf: (multiplier: number, form: Form) => bigint,
): Multiples {
  const sum = { premises: [] as Statement[], weights: [] as bigint[], scale };
  for (let k = 0; k < premises.length; k++) {
    const weight = weightOf(multipliers[k], premises[k].form);
    if (weight === 0n) continue;
    sum.premises.push(premises[k]);
    sum.weights.push(weight);
  }
  return sum;
}

/** The sum with the simple fractions that its multipliers seem to be, if they do. Those often give an exact tie. */
export function simpleSum(sum: RoughSum, target: Form): Multiples | undefined {
  const common = simpleDenominator(sum.multipliers);
  if (common === 0) return undefined;
  let scale = target.denominator;
  for (const { form } of sum.premises)
    if (scale % form.denominator !== 0n) scale = lcm(scale, form.denominator);
  return withWeights(
    sum,
    scale * BigInt(common),
    (multiplier: number, form: Form): bigint =>
      BigInt(Math.round(multiplier * common)) * (scale / form.denominator),
  );
}

/** The sum with weights rounded at a scale of at least `least`. Undefined if that is beyond the range of doubles. */
export function roundedSum(sum: RoughSum, target: Form, least: number): Multiples | undefined {
  const unit = Number(target.denominator);
  const digits = Math.max(0, Math.ceil(Math.log2(least / unit)));
  const scale = unit * 2 ** digits;
  if (!(digits <= MOST_DIGITS && sum.multipliers.every((each: number): boolean => each * scale < Infinity)))
    return undefined;
  return withWeights(sum, target.denominator << BigInt(digits), (multiplier: number, form: Form): bigint =>
    BigInt(Math.round((multiplier * scale) / Number(form.denominator))),
  );
}
