import { fromRational, type ModelBuilder, negate, type Quantity, rational } from "@pivotkit/model";

/** Powers of 5 pass 2⁵³ at 5²³, so they are never computed in doubles. */
function power(base: bigint, exponent: number): Quantity {
  return fromRational(rational(base ** BigInt(exponent)));
}

/** max Σ 2ⁿ⁻ʲxⱼ subject to Σ_{j<i} 2ⁱ⁻ʲ⁺¹xⱼ + xᵢ ≤ 5ⁱ. */
export function kleeMinty(builder: ModelBuilder, size: number): void {
  builder.sense = "max";
  const twos = Array.from({ length: size + 1 }, (_: unknown, k: number): Quantity => power(2n, k));
  for (let i = 0; i < size; i++) {
    builder.cost[builder.variable(`x${i + 1}`)] = twos[size - 1 - i];
    builder.addConstraint(`r${i + 1}`, -Infinity, power(5n, i + 1));
    for (let j = 0; j < i; j++) builder.addEntry(i, j, twos[i - j + 1]);
    builder.addEntry(i, i, 1);
  }
}

/** min −xₙ subject to ε ≤ x₁ ≤ 1 and εxᵢ₋₁ ≤ xᵢ ≤ 1 − εxᵢ₋₁. Each of the 2n facets is a row. */
export function perturbedCube(builder: ModelBuilder, size: number, epsilon: Quantity): void {
  builder.sense = "min";
  for (let i = 0; i < size; i++) {
    builder.variable(`x${i + 1}`);
    builder.addConstraint(`low${i + 1}`, i === 0 ? epsilon : 0, Infinity);
    builder.addConstraint(`high${i + 1}`, -Infinity, 1);
    builder.addEntry(2 * i, i, 1);
    builder.addEntry(2 * i + 1, i, 1);
    if (i === 0) continue;
    builder.addEntry(2 * i, i - 1, negate(epsilon));
    builder.addEntry(2 * i + 1, i - 1, epsilon);
  }
  builder.cost[size - 1] = -1;
}
