import type { Problem } from "@pivotkit/model";
import { seededRandom } from "@pivotkit/testing";

type Bounds = [lower: number, upper: number];

/** A problem from dense rows. Columns are nonnegative unless `bounds` says otherwise. */
export function problemOf(
  cost: number[],
  rows: [number, number[], number][],
  bounds: Bounds[] = [],
): Problem {
  const start = [0];
  const index: number[] = [];
  const value: number[] = [];
  cost.forEach((_, j) => {
    rows.forEach(([, entries], i) => {
      if (!entries[j]) return;
      index.push(i);
      value.push(entries[j]);
    });
    start.push(index.length);
  });
  return {
    matrix: {
      rows: rows.length,
      columns: cost.length,
      start: Int32Array.from(start),
      index: Int32Array.from(index),
      value: Float64Array.from(value),
    },
    cost: Float64Array.from(cost),
    lower: Float64Array.from(cost, (_, j) => bounds[j]?.[0] ?? 0),
    upper: Float64Array.from(cost, (_, j) => bounds[j]?.[1] ?? Infinity),
    rowLower: Float64Array.from(rows, (row) => row[0]),
    rowUpper: Float64Array.from(rows, (row) => row[2]),
  };
}

/**
 * A sparse problem full of what presolve looks for: short rows and columns, equations, multiples of other
 * lines, zero costs and bounds that only just hold. With `decimals`, its numbers are not exact in doubles.
 */
export function reducibleProblem(seed: number, largest: number, decimals = false): Problem {
  const random = seededRandom(seed);
  const whole = (low: number, high: number) => low + Math.floor(random() * (high - low + 1));
  const nonzero = () => (random() < 0.5 ? -1 : 1) * (decimals ? whole(1, 30) / 10 : whole(1, 3));
  const columns = whole(2, largest);
  const dense = Array.from({ length: whole(1, largest) }, () => new Array<number>(columns).fill(0));
  const longest = whole(2, 6);
  dense.forEach((row, i) => {
    const factor = nonzero();
    if (i > 0 && random() < 0.1) dense[i] = dense[whole(0, i - 1)].map((entry) => factor * entry);
    else for (let left = whole(1, longest); left > 0; left--) row[whole(0, columns - 1)] = nonzero();
  });
  const duals = dense.map(() => (random() < 0.5 ? 0 : nonzero()));
  const twins = Array.from({ length: columns }, (_, j) => {
    if (j === 0 || random() > 0.15) return undefined;
    const [twin, factor] = [whole(0, j - 1), nonzero()];
    for (const row of dense) row[j] = factor * row[twin];
    return { twin, factor };
  });

  // Bounds and costs are built around an optimal pair, and then some are spoilt to give the other verdicts.
  const spoilRows = random() < 0.3 ? 0.2 : 0;
  const spoilCosts = random() < 0.4 ? 0.3 : 0;
  const around = (centre: number, dual: number): Bounds => {
    const side = (binds: boolean) => (binds ? 0 : random() < 0.55 ? Infinity : whole(0, 4));
    return [centre - side(dual > 0), centre + side(dual < 0)];
  };
  const point = twins.map(() => (random() < 0.5 ? 0 : nonzero()));
  const reducedCosts = twins.map(() => (random() < 0.5 ? 0 : nonzero()));
  const cost = reducedCosts.map((reduced, j) =>
    random() < spoilCosts ? whole(-1, 1) : dense.reduce((sum, row, i) => sum + row[j] * duals[i], reduced),
  );
  twins.forEach((copy, j) => {
    if (copy && random() < 0.5) cost[j] = copy.factor * cost[copy.twin];
  });
  const rows = dense.map((row, i): [number, number[], number] => {
    const activity = row.reduce(
      (sum, entry, j) => sum + entry * point[j],
      random() < spoilRows ? nonzero() : 0,
    );
    const [lower, upper] = random() < 0.35 ? [activity, activity] : around(activity, duals[i]);
    return [lower, row, upper];
  });
  return problemOf(
    cost,
    rows,
    point.map((centre, j) => around(centre, reducedCosts[j])),
  );
}
