// The three distributions that a study's intervals and tests need. The formulas are those of Abramowitz and Stegun.

/** P(|T| ≤ √freedom · tan angle) for Student's t, as a finite series (26.7.3 and 26.7.4). */
function studentWithin(angle: number, freedom: number): number {
  const cosine = Math.cos(angle);
  const isOdd = freedom % 2 === 1;
  let term = isOdd ? cosine : 1;
  let series = 0;
  for (let power = isOdd ? 1 : 0; power < freedom - 1; power += 2) {
    series += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (angle + Math.sin(angle) * series) : Math.sin(angle) * series;
}

/** The t for which P(|T| ≤ t) is `level`, by bisection. The degrees of freedom are a whole number from 1. */
export function studentQuantile(level: number, freedom: number): number {
  let [low, high] = [0, Math.PI / 2];
  for (let middle = high / 2; middle > low && middle < high; middle = (low + high) / 2) {
    if (studentWithin(middle, freedom) < level) low = middle;
    else high = middle;
  }
  return Math.sqrt(freedom) * Math.tan(low);
}

/** From here up the continued fraction converges quickly, and the series would lose its digits to cancellation. */
const FAR_TAIL = 3;
const TERMS = 100;

/** P(Z > z) for the standard normal and z ≥ 0, by a series (26.2.11) or a continued fraction (26.2.14). */
export function normalTail(z: number): number {
  const density = Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
  if (z >= FAR_TAIL) {
    let fraction = z;
    for (let k = TERMS; k >= 1; k--) fraction = z + k / fraction;
    return density / fraction;
  }
  let series = 0;
  for (let k = 0, term = z; k < TERMS; k++, term *= (z * z) / (2 * k + 1)) series += term;
  return 0.5 - density * series;
}

/** The chance that a sum which takes each of these whole numbers on the toss of a coin is at most `limit`. */
export function subsetSumAtMost(terms: readonly number[], limit: number): number {
  const chances = new Float64Array(limit + 1);
  chances[0] = 1;
  for (const term of terms)
    for (let total = limit; total >= 0; total--)
      chances[total] = (chances[total] + (total >= term ? chances[total - term] : 0)) / 2;
  return chances.reduce((all: number, chance: number): number => all + chance, 0);
}
