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
  const tidy = (sum: number) => Math.round(1e9 * sum) / 1e9;
  const columns = whole(5, largest);
  const dense = Array.from({ length: whole(3, largest) }, () => new Array<number>(columns).fill(0));
  const longest = whole(2, 6);
  dense.forEach((row, i) => {
    const factor = nonzero();
    if (i > 0 && random() < 0.1) dense[i] = dense[whole(0, i - 1)].map((entry) => factor * entry);
    else for (let left = whole(1, longest); left > 0; left--) row[whole(0, columns - 1)] = nonzero();
  });
  // A dense corner survives presolve, and hides from it what makes the problem infeasible or unbounded.
  const corner = seed % 6 === 0 ? 0 : whole(3, 5);
  for (const row of dense.slice(0, corner)) for (let j = 0; j < corner; j++) row[j] = nonzero();
  const twins = Array.from({ length: columns }, (_, j) => {
    if (j <= corner || random() > 0.15) return undefined;
    const [twin, factor] = [whole(0, j - 1), nonzero()];
    for (const row of dense) row[j] = factor * row[twin];
    return { twin, factor };
  });

  // Bounds and costs are built around a proof: an optimal pair, Farkas multipliers or a ray.
  const verdict = ["optimal", "infeasible", "unbounded"][seed % 3];
  const sparse = (_: unknown, k: number) => (k >= corner && random() < 0.5 ? 0 : nonzero());
  const dot = (row: number[], x: number[]) => row.reduce((sum, entry, j) => sum + entry * x[j], 0);
  const point = twins.map(sparse);
  const ray = twins.map((_, j) => (verdict === "unbounded" ? sparse(_, j) : 0));
  if (verdict === "unbounded") {
    // Most rows stay level along the ray, by their entry in a column that it moves.
    ray[0] = 1;
    for (const row of dense) if (random() < 0.7) row[0] = tidy(row[0] - dot(row, ray));
  }
  const rates = dense.map((row) => (Math.abs(dot(row, ray)) < 1e-9 ? 0 : dot(row, ray)));
  const duals = rates.map((rate, i) => (rate === 0 ? sparse(rate, i) : 0));
  const price = (j: number) => tidy(dense.reduce((sum, row, i) => sum + row[j] * duals[i], 0));
  if (verdict === "infeasible") {
    // Most columns cancel in the weighted sum of the rows, by their entry in the first.
    duals[0] = 1;
    for (let j = 0; j < columns; j++) if (random() < 0.7) dense[0][j] = tidy(dense[0][j] - price(j));
  }
  const priced = point.map((_, j) => price(j));
  const reducedCosts = priced.map((price, j) => {
    if (verdict === "infeasible") return -price;
    return ray[j] !== 0 || random() < 0.5 ? 0 : nonzero();
  });
  const around = (centre: number, dual: number, rate: number): Bounds => {
    const side = (binds: boolean) => (binds ? 0 : random() < 0.5 ? Infinity : whole(0, 4));
    return [rate < 0 ? -Infinity : centre - side(dual > 0), rate > 0 ? Infinity : centre + side(dual < 0)];
  };
  const cost = reducedCosts.map((reduced, j) =>
    verdict === "infeasible" ? reduced * whole(0, 2) : reduced + priced[j],
  );
  if (verdict === "unbounded") cost[0] -= 0.25;
  twins.forEach((copy, j) => {
    if (copy && random() < 0.3) cost[j] = copy.factor * cost[copy.twin];
  });
  const rows = dense.map((row, i): [number, number[], number] => {
    const activity = dot(row, point) + (verdict === "infeasible" && i === 0 ? Math.sign(duals[i]) / 4 : 0);
    const [lower, upper] =
      rates[i] === 0 && random() < 0.35 ? [activity, activity] : around(activity, duals[i], rates[i]);
    return [lower, row, upper];
  });
  const bounds = point.map((centre, j) => around(centre, reducedCosts[j], ray[j]));
  return problemOf(cost, rows, bounds);
}

/** The same problem with each row and column in units of its own, up to 2^`exponent` times larger or smaller. */
export function rescaled(problem: Problem, seed: number, exponent: number): Problem {
  const random = seededRandom(seed);
  const unit = () => 2 ** Math.round(exponent * (2 * random() - 1));
  const columnUnit = problem.cost.map(unit);
  const rowUnit = problem.rowLower.map(unit);
  const { start, index } = problem.matrix;
  const value = problem.matrix.value.slice();
  columnUnit.forEach((factor, j) => {
    for (let k = start[j]; k < start[j + 1]; k++) value[k] *= factor * rowUnit[index[k]];
  });
  return {
    matrix: { ...problem.matrix, value },
    cost: problem.cost.map((cost, j) => cost * columnUnit[j]),
    lower: problem.lower.map((bound, j) => bound / columnUnit[j]),
    upper: problem.upper.map((bound, j) => bound / columnUnit[j]),
    rowLower: problem.rowLower.map((bound, i) => bound * rowUnit[i]),
    rowUpper: problem.rowUpper.map((bound, i) => bound * rowUnit[i]),
  };
}
