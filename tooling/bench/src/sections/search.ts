// Integer models that are often not finished in time. So the points found on the way count as well as the proofs.
import { type CorpusEntry, corpusEntries } from "../corpus.js";
import { isClose } from "../race.js";
import { announce, type Figure, geometricMean, printTable, ratio, sum } from "../report.js";
import type { Found, Timed } from "../solvers/types.js";
import type { Context } from "./context.js";

const SECONDS = 15;
/** Times are shifted by this much before their geometric mean, so that the quickest solves do not decide it. */
const SHIFT_SECONDS = 1;

interface Score {
  readonly isProved: boolean;
  readonly isWrong: boolean;
  readonly seconds: number;
  readonly firstPoint?: number;
  /** The primal gap of the last point. */
  readonly distance: number;
  /** The mean primal gap over the time allowed (Berthold, "Measuring the impact of primal heuristics", 2013). */
  readonly integral: number;
}

/** 0 at the best known objective, and 1 with no point or one of the other sign. */
function primalGap(objective: number | undefined, best: number): number {
  if (objective === undefined || objective * best < 0) return 1;
  return isClose(objective, best)
    ? 0
    : Math.abs(objective - best) / Math.max(Math.abs(objective), Math.abs(best));
}

function primalIntegral(points: readonly Found[], best: number): number {
  const changes = [{ milliseconds: 0, objective: undefined }, ...points];
  const timeOf = (k: number): number => Math.min(SECONDS, (changes[k]?.milliseconds ?? Infinity) / 1000);
  return (
    sum(changes.map(({ objective }, k: number) => primalGap(objective, best) * (timeOf(k + 1) - timeOf(k)))) /
    SECONDS
  );
}

function scoresOf(entry: CorpusEntry, runs: readonly Timed[]): Score[] {
  const reached = runs.flatMap(({ points = [] }: Timed) => points.map(({ objective }: Found) => objective));
  const known = [entry.objective, entry.best ?? Number.NaN, ...reached].filter(Number.isFinite);
  const best = Number.isFinite(entry.objective) ? entry.objective : Math[entry.model.sense](...known);
  return runs.map(({ status, objective, milliseconds, points = [] }: Timed): Score => {
    const hasVerdict = status === "optimal" || status === "infeasible";
    // Each solver may stop a gap of 1e-6 from the optimum, and so may the one that gave the reference.
    const isRight =
      status === (entry.status ?? "optimal") && (status !== "optimal" || primalGap(objective, best) <= 2e-6);
    return {
      isProved: isRight,
      isWrong: hasVerdict && !isRight,
      seconds: isRight ? Math.min(SECONDS, milliseconds / 1000) : SECONDS,
      firstPoint: points.length > 0 ? points[0].milliseconds / 1000 : undefined,
      distance: primalGap(points.at(-1)?.objective, best),
      integral: primalIntegral(points, best),
    };
  });
}

const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;

function cells({ isProved, isWrong, seconds, firstPoint, distance }: Score): string[] {
  const ending = isWrong ? "WRONG" : isProved ? seconds.toFixed(2) : "stopped";
  return firstPoint === undefined ? [ending, "", ""] : [ending, firstPoint.toFixed(2), percent(distance)];
}

export async function search({ contestants, only }: Context): Promise<Figure[]> {
  const entries = [...corpusEntries("integer", only), ...corpusEntries("applied", only)].filter(({ model }) =>
    model.integer.includes(1),
  );
  if (entries.length === 0) return [];
  const pair = contestants.slice(0, 2);
  const rows: Score[][] = [];
  for (const entry of entries) {
    announce(`Searches: ${entry.name}`);
    const runs: Timed[] = [];
    for (const contestant of pair) runs.push(await contestant.measure(entry.model, SECONDS));
    rows.push(scoresOf(entry, runs));
  }
  announce("");
  printTable(
    "Searches: seconds to the proof and to the first point, and the last point's distance from the best known",
    [
      ["Model", ...pair.flatMap(({ name }) => [name, "First point", "Distance"])],
      ...entries.map(({ name }, k: number): string[] => [name, ...rows[k].flatMap(cells)]),
    ],
  );

  const feasible = rows.filter((_: Score[], k: number): boolean => entries[k].status !== "infeasible");
  const proved = rows.filter((scores: Score[]): boolean => scores.some(({ isProved }) => isProved));
  const ofBoth = (figure: (side: number) => string | number): string =>
    pair.map(({ name }, side: number) => `${name} ${figure(side)}`).join(", ");
  const count = (holds: (score: Score) => boolean) =>
    ofBoth((side: number) => rows.filter((scores) => holds(scores[side])).length);
  const mean = (key: "distance" | "integral") =>
    ofBoth((side: number) => percent(sum(feasible.map((scores) => scores[side][key])) / feasible.length));
  const time = (side: number): number =>
    geometricMean(proved.map((scores) => scores[side].seconds + SHIFT_SECONDS)) - SHIFT_SECONDS;
  return [
    {
      work: `Searches, of ${entries.length} proved in ${SECONDS} s each`,
      value: count(({ isProved }) => isProved),
    },
    { work: "Searches, wrong verdicts", value: count(({ isWrong }) => isWrong) },
    {
      work: "Searches that either proves, shifted geometric mean",
      value: `${ratio(time(0) / time(1))} highs`,
    },
    {
      work: `Searches with a point, of ${feasible.length}`,
      value: count(({ firstPoint }) => firstPoint !== undefined),
    },
    { work: "Searches, mean distance from the best known", value: mean("distance") },
    { work: "Searches, mean primal integral", value: mean("integral") },
  ];
}
