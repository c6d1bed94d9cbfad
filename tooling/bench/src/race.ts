import type { Model } from "pivotkit";
import { announce, geometricMean, printTable, ratio, rounded, sum } from "./report.js";
import type { Contestant, Timed } from "./solvers/types.js";

export interface Entry {
  readonly name: string;
  readonly model: Model;
  /** Without one, the answer of the second contestant is the reference. */
  readonly objective?: number;
  /** "optimal" by default. */
  readonly status?: string;
}

interface Run extends Timed {
  readonly verdict: "right" | "wrong" | "stopped" | "failed";
}

/** Each contestant's runs, in the order of the entries. The first contestant is pivotkit. */
export type Results = Map<string, Run[]>;

export function isClose(objective: number | undefined, expected: number): boolean {
  return Math.abs((objective ?? Number.NaN) - expected) <= 1e-6 * Math.max(1, Math.abs(expected));
}

function judge(timed: Timed, expected: number, status: string = "optimal"): Run {
  if (status !== "optimal" && timed.status === status) return { ...timed, verdict: "right" };
  if (timed.status !== "optimal")
    return { ...timed, verdict: timed.status === "stopped" ? "stopped" : "failed" };
  return { ...timed, verdict: isClose(timed.objective, expected) ? "right" : "wrong" };
}

/** pivotkit's time over a peer's, on the models that both get right. */
export function timeRatios(
  results: Results,
  peer: string,
): { mean: number; total: number; pivots: number; models: number } {
  const [ours] = results.values();
  const pairs = (results.get(peer) ?? [])
    .map((theirs: Run, k: number): [Run, Run] => [ours[k], theirs])
    .filter((pair: Run[]): boolean => pair.every((run: Run): boolean => run.verdict === "right"));
  const totalOf = (side: number): number => sum(pairs.map((pair: Run[]): number => pair[side].milliseconds));
  return {
    mean: geometricMean(pairs.map(([a, b]): number => a.milliseconds / b.milliseconds)),
    total: totalOf(0) / totalOf(1),
    // Presolve can leave no pivot at all, so both counts are shifted.
    pivots: geometricMean(
      pairs.map(([a, b]): number => ((a.pivots ?? Number.NaN) + 10) / ((b.pivots ?? Number.NaN) + 10)),
    ),
    models: pairs.length,
  };
}

export function countOf(results: Results, name: string, verdict: Run["verdict"]): number {
  return (results.get(name) ?? []).filter((run: Run): boolean => run.verdict === verdict).length;
}

function print(title: string, entries: readonly Entry[], results: Results): void {
  const names = [...results.keys()];
  const [ours, second] = results.values();
  const cell = (run: Run): string => (run.verdict === "right" ? rounded(run.milliseconds) : run.verdict);
  printTable(`${title}: milliseconds`, [
    ["Model", ...names, `Over ${names[1]}`, "Pivots", `Pivots of ${names[1]}`],
    ...entries.map(({ name }, k: number): string[] => [
      name,
      ...[...results.values()].map((runs: Run[]): string => cell(runs[k])),
      ratio(ours[k].milliseconds / second[k].milliseconds),
      String(ours[k].pivots),
      String(second[k].pivots),
    ]),
  ]);
  printTable(`${title}: summary`, [
    [
      "Solver",
      "Right",
      "Wrong optimum",
      "No optimum",
      "Out of time",
      "Our time, geometric mean",
      "Our time, total",
      "Our pivots",
      "Our time per pivot",
    ],
    ...names.map((name: string, k: number): string[] => {
      const { mean, total, pivots } = timeRatios(results, name);
      const counts = (["right", "wrong", "failed", "stopped"] as const).map((verdict) =>
        String(countOf(results, name, verdict)),
      );
      return [
        name,
        ...counts,
        ...[mean, total, pivots, mean / pivots].map((value: number) =>
          k === 0 || Number.isNaN(value) ? "" : ratio(value),
        ),
      ];
    }),
  ]);
}

/** Times every contestant on every entry, one model at a time so that the machine's mood hits all alike. */
export async function race(
  title: string,
  entries: readonly Entry[],
  contestants: readonly Contestant[],
  seconds: number,
): Promise<Results> {
  const results: Results = new Map(contestants.map(({ name }): [string, Run[]] => [name, []]));
  for (const { name, model, objective, status } of entries) {
    announce(`${title}: ${name}`);
    const timings: Timed[] = [];
    for (const contestant of contestants) timings.push(await contestant.measure(model, seconds));
    const expected = objective ?? timings[1].objective ?? Number.NaN;
    for (const [k, timed] of timings.entries())
      results.get(contestants[k].name)?.push(judge(timed, expected, status));
  }
  announce("");
  print(title, entries, results);
  return results;
}
