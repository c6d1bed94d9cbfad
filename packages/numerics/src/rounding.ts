// Single operations in doubles, with their rounding errors. JavaScript always rounds to nearest, so the error is
// recovered by the error-free transformations of Knuth (sums) and Dekker (products), and a result is moved to the
// next double only if it lies on the wrong side. An exact result therefore stays exact.

/** One rounding changes a number by at most this share of its size. */
export const UNIT_ROUNDOFF: number = 2 ** -53;

/** Multiplying by this splits a double into two halves, whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

/** The error of a product smaller than this may itself be too small for a double. */
const SMALLEST_SPLIT_PRODUCT = 2 ** -900;

/** Adding this share of a number's size moves it to the next double (Rump, Zimmermann, Boldo and Melquiond, 2009). */
const STEP = UNIT_ROUNDOFF * (1 + 2 ** -52);

/** A double above `value`: the next, but near underflow perhaps the one after. */
function above(value: number): number {
  return value === -Infinity ? -Number.MAX_VALUE : value + (STEP * Math.abs(value) + Number.MIN_VALUE);
}

/** The exact a + b − sum, where `sum` is a + b in doubles. NaN if that is not finite. */
export function sumError(a: number, b: number, sum: number): number {
  const partOfB = sum - a;
  return a - (sum - partOfB) + (b - partOfB);
}

/** The exact a·b − product, where `product` is a·b in doubles. It is not finite near overflow and underflow. */
export function productError(a: number, b: number, product: number): number {
  if (Math.abs(product) < SMALLEST_SPLIT_PRODUCT) return a === 0 || b === 0 ? 0 : Number.NaN;
  const scaledA = SPLITTER * a;
  const highA = scaledA - (scaledA - a);
  const lowA = a - highA;
  const scaledB = SPLITTER * b;
  const highB = scaledB - (scaledB - b);
  const lowB = b - highB;
  return lowA * lowB - (product - highA * highB - lowA * highB - highA * lowB);
}

/** `result`, or a double above it unless `error` shows that the exact result is no larger. */
function roundUp(result: number, error: number, a: number, b: number): number {
  if (error <= 0 && error > -Infinity) return result;
  return Number.isFinite(a) && Number.isFinite(b) ? above(result) : result;
}

/** a + b, rounded up. */
export function addUp(a: number, b: number): number {
  const sum = a + b;
  return roundUp(sum, sumError(a, b, sum), a, b);
}

/** a + b, rounded down. */
export function addDown(a: number, b: number): number {
  return 0 - addUp(-a, -b);
}

/** a·b, rounded up. */
export function multiplyUp(a: number, b: number): number {
  const product = a * b;
  return roundUp(product, productError(a, b, product), a, b);
}

/** a·b, rounded down. */
export function multiplyDown(a: number, b: number): number {
  return 0 - multiplyUp(-a, b);
}

/** a / b, rounded up. */
export function divideUp(a: number, b: number): number {
  const quotient = a / b;
  const product = quotient * b;
  const remainder = a - product - productError(quotient, b, product);
  return roundUp(quotient, b > 0 ? remainder : -remainder, a, b);
}

/** a / b, rounded down. */
export function divideDown(a: number, b: number): number {
  return 0 - divideUp(-a, b);
}

/**
 * How far a model's number may lie from what its author wrote, as a share of its size. A whole number that doubles
 * can count to is taken as meant. Any other may be a rounded decimal: 0.1 + 0.2 ≤ 0.3 holds as written.
 */
export function inputShare(value: number): number {
  return Number.isSafeInteger(value) ? 0 : UNIT_ROUNDOFF;
}
