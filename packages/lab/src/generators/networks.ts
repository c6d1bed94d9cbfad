import type { ModelBuilder } from "@pivotkit/model";
import type { Draw } from "./draw.js";

function addTotals(builder: ModelBuilder, prefix: string, totals: readonly number[]): void {
  for (const [k, total] of totals.entries()) builder.addConstraint(`${prefix}${k + 1}`, total, total);
}

/** An arc from each of the first `size` rows to each of the next `size`. */
function addArcs(builder: ModelBuilder, size: number, draw: Draw): void {
  builder.sense = "min";
  for (let from = 0; from < size; from++) {
    for (let to = 0; to < size; to++) {
      const arc = builder.variable(`x${from + 1}_${to + 1}`);
      builder.cost[arc] = draw(1, 99);
      builder.addEntry(from, arc, 1);
      builder.addEntry(size + to, arc, 1);
    }
  }
}

/** A balanced transport problem, so one of its equations is redundant. */
export function transport(builder: ModelBuilder, size: number, draw: Draw): void {
  const supplies = Array.from({ length: size }, (): number => draw(10, 99));
  const demands = [...supplies];
  for (let from = 0; from < size; from++) {
    const moved = draw(0, demands[from] - 1);
    demands[from] -= moved;
    demands[draw(0, size - 1)] += moved;
  }
  addTotals(builder, "supply", supplies);
  addTotals(builder, "demand", demands);
  addArcs(builder, size, draw);
}

/** Every vertex is a permutation, and is degenerate. */
export function assignment(builder: ModelBuilder, size: number, draw: Draw): void {
  const ones = new Array<number>(size).fill(1);
  addTotals(builder, "worker", ones);
  addTotals(builder, "job", ones);
  addArcs(builder, size, draw);
}
