// Derives statements by adding others up, exactly. A sum of rows seldom has the form that is wanted. What it lacks, its
// *residual*, is made up from the columns' bounds, so any multipliers prove something as long as those bounds exist
// (Neumaier and Shcherbina, "Safe bounds in linear and mixed-integer linear programming", 2004).
import { type Fraction, fraction, fractionArithmetic, lcm } from "@pivotkit/exact";
import type { Bounds, StatedRow } from "./axioms.js";
import { type Form, type Multiples, NOTHING, type Statement, state } from "./statement.js";

const { add, sign, one } = fractionArithmetic;

/** Σ weight·side / scale, with positive weights and the scale of the sum that it belongs to. */
export interface Residual {
  readonly sides: number[];
  readonly weights: bigint[];
}

/** The exact multipliers of rows as a sum for the target. A positive one takes its row's lower bound. */
export function multiplesOf(
  rows: readonly (StatedRow | undefined)[],
  multipliers: readonly Fraction[],
  target: Form,
): Multiples {
  const premises: Statement[] = [];
  const shares: Fraction[] = [];
  let scale = target.denominator;
  multipliers.forEach(({ s, n, d }: Fraction, i: number): void => {
    const premise = n === 0n ? undefined : s > 0n ? rows[i]?.lower : rows[i]?.upper;
    if (!premise) return;
    const share =
      premise.form.denominator === 1n ? multipliers[i] : fraction(n, d * premise.form.denominator);
    if (scale % share.d !== 0n) scale = lcm(scale, share.d);
    premises.push(premise);
    shares.push(share);
  });
  return { premises, weights: shares.map(({ n, d }: Fraction): bigint => n * (scale / d)), scale };
}

/** The limit of a sum. */
export function limitOf({ premises, weights, scale }: Multiples): Fraction {
  let numerator = 0n;
  let denominator = 1n;
  for (let k = 0; k < premises.length; k++) {
    const { s, n, d } = premises[k].limit;
    if (n === 0n) continue;
    if (d !== 1n && denominator % d !== 0n) {
      const common = lcm(denominator, d);
      numerator *= common / denominator;
      denominator = common;
    }
    const term = weights[k] * premises[k].form.denominator * n * (denominator / d);
    numerator = s < 0n ? numerator - term : numerator + term;
  }
  return fraction(numerator, denominator * scale);
}

/** The sum with a bound for each side of its residual, unless one is missing. */
export function withBounds(
  { premises, weights, scale }: Multiples,
  residual: Residual,
  bounds: readonly (Statement | undefined)[],
): Multiples | undefined {
  if (bounds.includes(undefined)) return undefined;
  return {
    premises: premises.concat(bounds as Statement[]),
    weights: weights.concat(residual.weights),
    scale,
  };
}

/** What a sum that has the target's form proves. For the target `NOTHING`, that must be a contradiction. */
export function conclude(target: Form, sum: Multiples): Statement | undefined {
  const limit = limitOf(sum);
  if (target === NOTHING && sign(limit) <= 0) return undefined;
  return state(target, target === NOTHING ? one : limit, { rule: "lin", ...sum });
}

/** The contradiction between the two bounds of a column or a row, if they cross. */
export function contradiction(
  lower: Statement | undefined,
  upper: Statement | undefined,
): Statement | undefined {
  if (!lower || !upper || sign(add(lower.limit, upper.limit)) <= 0) return undefined;
  return conclude(NOTHING, { premises: [lower, upper], weights: [1n, 1n], scale: lower.form.denominator });
}

/** The contradiction of the first column or row whose bounds cross. */
export function findCrossing(
  bounds: Bounds,
  rows: readonly (StatedRow | undefined)[],
): Statement | undefined {
  let found: Statement | undefined;
  for (let side = 0; side < bounds.length && !found; side += 2)
    found = contradiction(bounds[side], bounds[side + 1]);
  for (const row of rows) found ??= contradiction(row?.lower, row?.upper);
  return found;
}

export class Deriver {
  /** By column. All are 0 between calls. */
  private readonly sums: bigint[];
  private readonly isTouched: Uint8Array;
  private readonly touched: number[] = [];

  constructor(columns: number) {
    this.sums = new Array<bigint>(columns).fill(0n);
    this.isTouched = new Uint8Array(columns);
  }

  /** The target less the sum, whose scale must be a multiple of the target's denominator. */
  residualOf(target: Form, { premises, weights, scale }: Multiples): Residual {
    const { sums, isTouched, touched } = this;
    this.add(target, scale / target.denominator);
    for (let k = 0; k < premises.length; k++) this.add(premises[k].form, -weights[k]);
    const residual: Residual = { sides: [], weights: [] };
    for (const j of touched) {
      const sum = sums[j];
      sums[j] = 0n;
      isTouched[j] = 0;
      if (sum === 0n) continue;
      residual.sides.push(sum > 0n ? 2 * j : 2 * j + 1);
      residual.weights.push(sum > 0n ? sum : -sum);
    }
    touched.length = 0;
    return residual;
  }

  /** The statement about the target that follows from the sum and the bounds, if any does. */
  derive(
    target: Form,
    sum: Multiples,
    boundOf: (side: number) => Statement | undefined,
  ): Statement | undefined {
    const residual = this.residualOf(target, sum);
    const whole = withBounds(sum, residual, residual.sides.map(boundOf));
    return whole && conclude(target, whole);
  }

  private add({ index, value }: Form, weight: bigint): void {
    const { sums, isTouched, touched } = this;
    for (let k = 0; k < index.length; k++) {
      const j = index[k];
      sums[j] += value[k] === 1n ? weight : weight * value[k];
      if (isTouched[j]) continue;
      isTouched[j] = 1;
      touched.push(j);
    }
  }
}
