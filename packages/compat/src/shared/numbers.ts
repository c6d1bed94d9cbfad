/** Rounds to a multiple of `precision`, and never gives −0. A value with no digits that fine is left alone. */
export function roundTo(value: number, precision: number): number {
  const stepsPerUnit = Math.round(1 / precision);
  const steps = value * stepsPerUnit;
  return (Math.abs(steps) < Number.MAX_SAFE_INTEGER ? Math.round(steps) / stepsPerUnit : value) + 0;
}

/** A smaller gap than this is rounding error, which no search can close. */
const SMALLEST_GAP = 1e-9;

/** Both packages measure a tolerance against the bound, and pivotkit its gap against the point. This gap implies the tolerance. */
export function gapFor(tolerance: number): number {
  return Math.max(SMALLEST_GAP, 1 - 1 / (1 + tolerance));
}

export function dot(left: readonly number[], right: readonly number[]): number {
  return left.reduce((sum, entry, j) => sum + entry * right[j], 0);
}
