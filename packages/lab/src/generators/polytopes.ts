import type { ModelBuilder } from "@pivotkit/model";
import type { Draw } from "./draw.js";

/** The last row caps the mean of the variables at this. It seldom binds, and it keeps the model bounded. */
const MEAN_CAP = 100;

/**
 * max cᵀx subject to Ax ≤ b and x ≥ 0, with small whole numbers. The origin is feasible. The first
 * `throughOrigin` rows have b = 0, and are turned so that the direction (1, …, 1) still leads inside.
 */
export function randomPolytope(
  builder: ModelBuilder,
  size: number,
  rows: number,
  throughOrigin: number,
  draw: Draw,
): void {
  builder.sense = "max";
  for (let j = 0; j < size; j++) builder.cost[builder.variable(`x${j + 1}`)] = draw(1, 9);
  for (let i = 0; i < rows - 1; i++) {
    const row = Array.from({ length: size }, (): number => draw(-9, 9));
    const turned = i < throughOrigin && row.reduce((sum: number, entry: number): number => sum + entry) > 0;
    builder.addConstraint(`r${i + 1}`, -Infinity, i < throughOrigin ? 0 : draw(10, 99));
    for (let j = 0; j < size; j++) builder.addEntry(i, j, turned ? 0 - row[j] : row[j]);
  }
  builder.addConstraint(`r${rows}`, -Infinity, MEAN_CAP * size);
  for (let j = 0; j < size; j++) builder.addEntry(rows - 1, j, 1);
}
