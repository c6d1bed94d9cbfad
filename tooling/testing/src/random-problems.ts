import type { Problem } from "@pivotkit/model";

/** A seeded stream of numbers in [0, 1). */
export function seededRandom(seed: number): () => number {
  let state = BigInt.asUintN(64, BigInt(seed) * 0x9e3779b97f4a7c15n + 1n);
  return (): number => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return Number(state >> 11n) / 2 ** 53;
  };
}

/**
 * A small problem in whole numbers with every kind of bound, empty rows and columns, and much degeneracy.
 * Seeds give all three verdicts: most problems are built around a feasible point, and the rest are not.
 */
export function randomProblem(seed: number, largest: number = 7): Problem {
  const random = seededRandom(seed);
  const whole = (low: number, high: number): number => low + Math.floor(random() * (high - low + 1));
  const columns = whole(1, largest);
  const rows = whole(0, largest);
  const density = Math.min(1, 7 / largest) * (0.2 + 0.7 * random());
  const planted = random() < 0.7;
  const boxedShare = random();
  const boundsAround = (centre: number, boxed: boolean): [number, number] => {
    const kind = boxed ? 0 : whole(0, 8);
    if (kind === 1) return [centre, centre];
    if (kind === 2) return [-Infinity, Infinity];
    const [lower, upper] = [centre - whole(0, 2), centre + whole(0, 2)];
    return kind === 0 ? [lower, upper] : kind <= 5 ? [lower, Infinity] : [-Infinity, upper];
  };

  const [cost, lower, upper] = [0, 1, 2].map(() => new Float64Array(columns));
  const [activity, rowLower, rowUpper] = [0, 1, 2].map(() => new Float64Array(rows));
  const start = new Int32Array(columns + 1);
  const index: number[] = [];
  const value: number[] = [];
  for (let j = 0; j < columns; j++) {
    const point = whole(-2, 3);
    cost[j] = whole(-4, 4);
    [lower[j], upper[j]] = boundsAround(point, random() < boxedShare);
    for (let i = 0; i < rows; i++) {
      const entry = random() < density ? whole(-4, 4) : 0;
      if (entry === 0) continue;
      index.push(i);
      value.push(entry);
      activity[i] += entry * point;
    }
    start[j + 1] = index.length;
  }
  for (let i = 0; i < rows; i++) {
    const centre = planted ? activity[i] : whole(-6, 6);
    [rowLower[i], rowUpper[i]] = random() < 0.2 ? [centre, centre] : boundsAround(centre, false);
  }
  const matrix = { rows, columns, start, index: Int32Array.from(index), value: Float64Array.from(value) };
  return { matrix, cost, lower, upper, rowLower, rowUpper };
}
