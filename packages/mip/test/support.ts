import { parse } from "@pivotkit/formats";
import { sparseBackend } from "@pivotkit/linalg";
import { doubleArithmetic, type Model, toProblem } from "@pivotkit/model";
import { composite } from "@pivotkit/phase1";
import { createScaledSolver } from "@pivotkit/presolve";
import { steepestEdge } from "@pivotkit/rules";
import { seededRandom } from "@pivotkit/testing";
import type { IntegerProblem, Row } from "../src/index.js";
import { activityOf, problemOf } from "../src/rows.js";

export const setup = {
  rule: steepestEdge,
  phase1: composite,
  method: "dual",
  antiCycling: "perturbation",
  ratioTest: "stable",
} as const;

export const open = (problem: Parameters<typeof createScaledSolver>[0]) =>
  createScaledSolver(problem, { ...setup, backend: sparseBackend });

export const fromModel = (model: Model): IntegerProblem => ({ ...toProblem(model), integer: model.integer });
export const fromText = (text: string): IntegerProblem => fromModel(parse(text));

export function wholeNumbers(seed: number) {
  const random = seededRandom(seed);
  return (low: number, high: number) => low + Math.floor(random() * (high - low + 1));
}

const rowFrom = (index: number[], value: number[], lower: number, upper: number) => ({
  index,
  value,
  lower,
  upper,
});

/**
 * A bounded problem with binaries, general and negative integers and, if asked, continuous columns that
 * binaries switch on. Most are built around a feasible point.
 */
export function randomIntegerProblem(seed: number, integers: number, continuous: number): IntegerProblem {
  const whole = wholeNumbers(seed);
  const count = whole(Math.ceil(integers / 2), integers);
  const columns = count + whole(0, continuous);
  const [cost, lower, upper, point] = [0, 1, 2, 3].map(() => new Float64Array(columns));
  const integer = new Uint8Array(columns).fill(1, 0, count);
  const [generalShare, unit, costUnit] = [
    whole(0, 2) * 3,
    [1, 1, 0.25, 0.1][whole(0, 3)],
    [1, 5, 0.37][whole(0, 2)],
  ];
  const rows = [];
  for (let j = 0; j < columns; j++) {
    const general = whole(0, 9) < generalShare;
    lower[j] = general ? whole(-3, 1) : 0;
    upper[j] = lower[j] + (j >= count ? whole(1, 12) : general ? whole(1, 4) : 1);
    point[j] = whole(lower[j], upper[j]);
    cost[j] = whole(-20, 12) * costUnit;
    const gate = whole(0, count - 1);
    if (j < count || whole(0, 2) === 0) continue;
    const slope = whole(1, 15) * (whole(0, 4) === 0 ? -1 : 1);
    rows.push(rowFrom([j, gate], [1, -slope], -Infinity, Math.max(0, point[j] - slope * point[gate])));
  }
  const planted = whole(0, 9) > 0;
  for (let left = whole(1, Math.ceil(columns * 0.7)); left > 0; left--) {
    const [length, largest, signed] = [whole(2, 8), [1, 5, 30][whole(0, 2)], whole(0, 1)];
    const index = [...new Set(Array.from({ length }, () => whole(0, columns - 1)))];
    const value = index.map(() => whole(1, largest) * (signed && whole(0, 2) === 0 ? -unit : unit));
    const centre = planted ? index.reduce((sum, j, k) => sum + value[k] * point[j], 0) : whole(-4, 9) * unit;
    const tidy = (bound: number) => Math.round(bound * 1000) / 1000;
    const [low, high] = [
      tidy(centre - (whole(0, largest) * unit) / 2),
      tidy(centre + (whole(0, largest) * unit) / 2),
    ];
    const sides = [
      [tidy(centre), tidy(centre)],
      [low, high],
      [low, Infinity],
      [low, Infinity],
    ][whole(0, 7)];
    rows.push(rowFrom(index, value.map(tidy), sides?.[0] ?? -Infinity, sides?.[1] ?? high));
  }
  return { ...problemOf(doubleArithmetic, { rows, cost, lower, upper }), integer };
}

/** The minimisation over binaries that has these rows. */
export function binaryProblem(costs: number[], rows: Row[]): IntegerProblem {
  const cost = Float64Array.from(costs);
  const [lower, upper] = [0, 1].map((bound) => cost.map(() => bound));
  return { ...problemOf(doubleArithmetic, { rows, cost, lower, upper }), integer: Uint8Array.from(upper) };
}

/** Binaries and their complements, of which some pairs and triples exclude each other. */
export function packingProblem(seed: number, columns: number): IntegerProblem {
  const whole = wholeNumbers(seed);
  const signs = Array.from({ length: columns }, () => (whole(0, 3) ? 1 : -1));
  const rows = Array.from({ length: 2 * columns }, () => {
    const index = [...new Set(Array.from({ length: whole(2, 3) }, () => whole(0, columns - 1)))];
    const value = index.map((j) => signs[j]);
    return rowFrom(index, value, -Infinity, 1 - value.filter((sign) => sign < 0).length);
  });
  return binaryProblem(
    signs.map((sign) => -sign * whole(5, 9)),
    rows,
  );
}

/** Binaries in two narrow ranges of large weights, which leaves few points and many dead ends. */
export function splitProblem(seed: number, columns: number): IntegerProblem {
  const whole = wholeNumbers(seed);
  const index = Array.from({ length: columns }, (_, j) => j);
  const rows = [0, 1].map(() => {
    const value = index.map(() => whole(1, 60));
    const half = Math.floor(value.reduce((sum, weight) => sum + weight) / 2);
    return rowFrom(index, value, half - 4, half + 4);
  });
  return binaryProblem(
    index.map(() => whole(-9, 9)),
    rows,
  );
}

export function activities({ matrix }: IntegerProblem, values: ArrayLike<number>) {
  const sums = new Float64Array(matrix.rows);
  for (let j = 0; j < matrix.columns; j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++)
      sums[matrix.index[k]] += matrix.value[k] * values[j];
  }
  return sums;
}

export function isFeasible(problem: IntegerProblem, values: Float64Array, tolerance = 1e-6) {
  const within = (x: number, low: number, high: number) => x >= low - tolerance && x <= high + tolerance;
  return (
    values.every((x, j) => within(x, problem.lower[j], problem.upper[j])) &&
    values.every((x, j) => !problem.integer[j] || Number.isInteger(x)) &&
    activities(problem, values).every((x, i) => within(x, problem.rowLower[i], problem.rowUpper[i]))
  );
}

/** Every feasible choice of the integers, with its best continuous values. Integer columns must come first. */
export function wholePoints(problem: IntegerProblem): Float64Array[] {
  const values = new Float64Array(problem.cost.length);
  const solver = problem.integer.includes(0) ? open(problem) : undefined;
  const points: Float64Array[] = [];
  const visit = (j: number) => {
    if (problem.integer[j]) {
      for (values[j] = problem.lower[j]; values[j] <= problem.upper[j]; values[j]++) {
        solver?.setBounds(j, values[j], values[j]);
        visit(j + 1);
      }
    } else if (solver ? solver.run() === "optimal" : isFeasible(problem, values)) {
      const point = values.slice();
      solver?.readValues(point);
      points.push(point.map((x, k) => (problem.integer[k] ? values[k] : x)));
    }
  };
  visit(0);
  return points;
}

/** The best objective of every feasible choice of the integers, rising. */
export function bruteForce(problem: IntegerProblem): number[] {
  return wholePoints(problem)
    .map((point) => point.reduce((sum, x, j) => sum + x * problem.cost[j], 0))
    .sort((a, b) => a - b);
}

/** The row's highest activity over all points that have the integers of one of these. */
export function highestActivity(problem: IntegerProblem, points: Float64Array[], row: Row): number {
  if (!problem.integer.includes(0)) return Math.max(...points.map((point) => activityOf(row, point)));
  const cost = problem.cost.map((_, j) => -(row.value[row.index.indexOf(j)] ?? 0));
  const solver = open({ ...problem, cost });
  const highestWith = (point: Float64Array) => {
    for (let j = 0; problem.integer[j]; j++) solver.setBounds(j, point[j], point[j]);
    solver.run();
    return -solver.objective();
  };
  return Math.max(...points.map(highestWith));
}

/** The problem as LP text, for another solver. */
export function toText(problem: IntegerProblem) {
  const { matrix, cost, lower, upper, rowLower, rowUpper, integer } = problem;
  const term = (value: number, j: number) => ` ${value < 0 ? "-" : "+"} ${Math.abs(value)} x${j}`;
  const rows = Array.from(rowLower, () => "");
  for (let j = 0; j < matrix.columns; j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++)
      rows[matrix.index[k]] += term(matrix.value[k], j);
  }
  return [
    `Minimize\n obj: ${Array.from(cost, term).join("")}\nSubject To`,
    ...rows.flatMap((row, i) => (rowLower[i] > -Infinity ? [` l${i}:${row} >= ${rowLower[i]}`] : [])),
    ...rows.flatMap((row, i) => (rowUpper[i] < Infinity ? [` u${i}:${row} <= ${rowUpper[i]}`] : [])),
    "Bounds",
    ...Array.from(lower, (low, j) => ` ${low} <= x${j} <= ${upper[j]}`.replaceAll("Infinity", "inf")),
    `General\n${Array.from(integer, (whole, j) => (whole ? ` x${j}` : "")).join("")}\nEnd`,
  ].join("\n");
}
