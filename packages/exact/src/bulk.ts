// Whole vectors at once. Their entries share long denominators, so one gcd can serve many of them.
import type { SparseMatrix } from "@pivotkit/model";
import { subtractProduct } from "./arithmetic.js";
import { checkClock } from "./clock.js";
import { type Fraction, numerator } from "./fraction.js";
import { clearDenominators } from "./linear/integer-matrix.js";
import { lowestTerms, shareDenominators } from "./linear/lowest-terms.js";
import { minusDot, NOTHING, plus, type Ratio, SHORT, toRatio } from "./linear/ratio.js";

const wholeMatrices = /* @__PURE__ */ new WeakMap<object, ReturnType<typeof clearDenominators>>();

export function price(
  matrix: SparseMatrix<Fraction>,
  weights: ArrayLike<Fraction>,
  wanted: (column: number) => boolean,
): Fraction[] {
  const whole = wholeMatrices.get(matrix) ?? clearDenominators(matrix);
  wholeMatrices.set(matrix, whole);
  const negated = whole.scale.map((scale: bigint, i: number): Ratio => {
    const weight = weights[i];
    return weight.n === 0n ? NOTHING : { num: -numerator(weight), den: weight.d * scale };
  });
  shareDenominators(negated);
  const sums: Ratio[] = [];
  for (let j = 0; j < matrix.columns; j++)
    sums.push(wanted(j) ? minusDot(NOTHING, whole.matrix, j, negated) : NOTHING);
  return lowestTerms(sums);
}

export function subtractMultiple(from: Fraction[], factor: Fraction, rates: Fraction[]): Fraction[] {
  if (factor.d < SHORT)
    return from.map((value: Fraction, k: number) => subtractProduct(value, factor, rates[k]));
  const negated = -numerator(factor);
  return lowestTerms(
    rates.map((rate: Fraction, k: number): Ratio => {
      checkClock();
      return plus(toRatio(from[k]), { num: negated * numerator(rate), den: factor.d * rate.d });
    }),
  );
}
