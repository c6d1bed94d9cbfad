import { parse } from "@pivotkit/formats";
import { type Problem, toProblem } from "@pivotkit/model";
import { hardModel, randomProblem, seededRandom } from "@pivotkit/testing";
import { problemOf, reducibleProblem } from "./generators.js";

export type IntegerProblem = Problem & { integer: Uint8Array };

/** Binaries, and a few other columns, in the rows that combinatorial models are made of. */
export function combinatorialProblem(seed: number, continuousShare = 0.2): IntegerProblem {
  const random = seededRandom(seed);
  const whole = (low: number, high: number) => low + Math.floor(random() * (high - low + 1));
  const pick = <T>(...choices: T[]) => choices[whole(0, choices.length - 1)];
  const columns = whole(4, 9);
  const integer = Uint8Array.from({ length: columns }, () => Number(random() >= continuousShare));
  const bounds = Array.from(integer, (): [number, number] =>
    pick([0, 1], [0, 1], [0, 1], [0, 1], [-1, 0], [0, 3]),
  );
  const planted = bounds.map(([lower, upper]) => (random() < 0.6 ? lower : whole(lower, upper)));
  const rows: [number, number[], number][] = [];
  for (let left = whole(2, 10); left > 0; left--) {
    const coefficient = pick(
      () => 1,
      () => 1,
      () => pick(1, 1, -1),
      () => whole(-9, 9),
      () => whole(1, 30) / 10,
      () => pick(1, -100),
    );
    // Some rows contain an earlier one.
    const entries =
      rows.length > 0 && random() < 0.25 ? [...pick(...rows)[1]] : new Array<number>(columns).fill(0);
    for (let added = pick(1, 2, 2, 2, 3, 5); added > 0; added--)
      entries[whole(0, columns - 1)] = coefficient();
    const activity = Math.round(10 * entries.reduce((sum, entry, j) => sum + entry * planted[j], 0)) / 10;
    const slack = pick(0, 0, 1, 1, 0.5, random() < 0.2 ? -1 : 2);
    const [lower, upper] = pick(
      [-Infinity, activity + slack],
      [-Infinity, Math.max(1, activity)],
      [activity - slack, Infinity],
      [activity, activity],
    );
    rows.push([Math.round(10 * lower) / 10, entries, Math.round(10 * upper) / 10]);
  }
  return {
    ...problemOf(
      bounds.map(() => pick(0, 1, -1, whole(-9, 9))),
      rows,
      bounds,
    ),
    integer,
  };
}

/** A problem of the linear families in which some columns are integers, with bounds that need rounding. */
export function mixedProblem(seed: number): IntegerProblem {
  const problem = seed % 2 ? randomProblem(seed) : reducibleProblem(3 * (seed / 2), 9);
  const random = seededRandom(seed);
  const share = 0.3 + random();
  const integer = Uint8Array.from(problem.cost, () => Number(random() < share));
  for (let i = 0; i < problem.matrix.rows; i++) if (random() < 0.2) problem.rowUpper[i] += 0.5;
  for (let j = 0; j < integer.length; j++) {
    if (integer[j] && random() < 0.8) problem.lower[j] = Math.max(problem.lower[j], -9.5);
    if (integer[j] && random() < 0.8) problem.upper[j] = Math.min(problem.upper[j], 9.5);
  }
  return { ...problem, integer };
}

export function hardProblem(seed: number): IntegerProblem {
  const model = parse(hardModel(seed, "integer").text);
  return { ...toProblem(model), integer: model.integer };
}
