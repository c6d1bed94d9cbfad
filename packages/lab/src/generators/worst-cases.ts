// Deformed cubes on which one pivot rule is proved to take exponentially many pivots. Each is max cᵀy subject to
// Ay ≤ b and y ≥ 0, so the walk begins at the slack basis. Every entry depends only on its distance from the
// diagonal, so each distinct number is computed once.
import {
  add,
  fromRational,
  type ModelBuilder,
  multiply,
  negate,
  type Quantity,
  rational,
  sequence,
} from "@pivotkit/model";

const ratio = (num: bigint, den: bigint = 1n): Quantity => fromRational(rational(num, den));

/** The variables y₁…yₙ, and the rows yᵢ + 2 Σ_{j<i} aᵢ₋ⱼyⱼ ≤ bᵢ, where a is `byDistance` and b is `bounds`. */
function addCube(builder: ModelBuilder, byDistance: readonly Quantity[], bounds: readonly Quantity[]): void {
  builder.sense = "max";
  const doubled = byDistance.map((entry: Quantity): Quantity => multiply(2, entry));
  for (const [i, bound] of bounds.entries()) {
    builder.variable(`y${i + 1}`);
    builder.addConstraint(`r${i + 1}`, -Infinity, bound);
    for (let j = 0; j < i; j++) builder.addEntry(i, j, doubled[i - j]);
    builder.addEntry(i, i, 1);
  }
}

const ones = (size: number): Quantity[] => new Array<Quantity>(size).fill(1);

/** max Σ εⁿ⁻ʲyⱼ subject to yᵢ + 2 Σ_{j<i} εⁱ⁻ʲyⱼ ≤ 1, with ε = 1/3 (Avis and Chvátal, 1978). */
export function avisChvatal(builder: ModelBuilder, size: number): void {
  const powers = sequence(size, (k: number): Quantity => ratio(1n, 3n ** BigInt(k)));
  addCube(builder, powers, ones(size));
  for (let j = 0; j < size; j++) builder.cost[j] = powers[size - 1 - j];
}

/**
 * With xᵢ = Σ_{j≤i} 2ⁱ⁻ʲyⱼ: max Σ 2ⁱ⁻¹xᵢ subject to yᵢ + 2 Σ_{j<i} 2ⁱ⁻ʲyⱼ ≤ 6ⁱ⁻¹ (Goldfarb and Sit, 1979).
 * They measure an edge in x alone, where a solver also counts the slacks. The rows −2ⁿxᵢ ≤ 1 never bind: they are
 * our own device, whose slacks make x rule the norm.
 */
export function goldfarbSit(builder: ModelBuilder, size: number): void {
  const twos = sequence(size, (k: number): Quantity => ratio(2n ** BigInt(k)));
  const sixes = sequence(size, (k: number): Quantity => ratio(6n ** BigInt(k)));
  addCube(builder, twos, sixes);
  const weights = sequence(size, (k: number): Quantity => ratio(-(2n ** BigInt(size + k))));
  for (let i = 0; i < size; i++) {
    // The cost of yⱼ is 2ʲ⁻¹ times a geometric series in 4.
    builder.cost[i] = ratio(2n ** BigInt(i) * (4n ** BigInt(size - i) - 1n), 3n);
    const row = builder.addConstraint(`norm${i + 1}`, -Infinity, 1);
    for (let j = 0; j <= i; j++) builder.addEntry(row, j, weights[i - j]);
  }
}

/**
 * The coefficient of yⱼ in Goldfarb's xₖ = yₖ + ε(xₖ₋₁ − γxₖ₋₂), by k − j. With ε = 1/3 and γ = 1/12 the
 * recurrence has the double root 1/6.
 */
function goldfarbCoefficient(distance: number): Quantity {
  return distance < 0 ? 0 : ratio(BigInt(distance + 1), 6n ** BigInt(distance));
}

/** The coefficients of y in xₙ₋₁/10 + xₙ, or with `lowest` in xₙ₋₁/10 − xₙ, which the origin maximises. */
function goldfarbObjective(size: number, lowest: boolean): Quantity[] {
  return sequence(size, (j: number): Quantity => {
    const last = goldfarbCoefficient(size - 1 - j);
    return add(multiply(0.1, goldfarbCoefficient(size - 2 - j)), lowest ? negate(last) : last);
  });
}

/** The objective xₙ₋₁/10 − xₙ by name, with fractions as text. */
export function goldfarbShadow(size: number): Record<string, number | string> {
  const terms = goldfarbObjective(size, true).map((term: Quantity, j: number): [string, number | string] => [
    `y${j + 1}`,
    typeof term === "number" ? term : `${term.num}/${term.den}`,
  ]);
  return Object.fromEntries(terms);
}

/** A cube whose shadow on the plane of xₙ₋₁ and xₙ has all 2ⁿ vertices (Goldfarb, 1994). */
export function goldfarb(builder: ModelBuilder, size: number): void {
  addCube(builder, sequence(size, goldfarbCoefficient), ones(size));
  for (const [j, cost] of goldfarbObjective(size, false).entries()) builder.cost[j] = cost;
}
