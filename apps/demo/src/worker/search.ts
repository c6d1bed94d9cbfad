// Watches an integer search, and makes a result of what a stopped one had found.
import type { IntegerPoint, Model, Options, Progress, Result } from "pivotkit";
import { reportProgress } from "./progress.js";
import type { SearchReport, Send } from "./protocol.js";
import type { Numeric } from "./trace.js";

export interface SearchWatcher {
  readonly options: Options<Numeric>;
  finish(result: Result<Numeric>): void;
}

/** Whether the model asks for more than its relaxation, which is all that a walk can solve. */
export function needsSearch({ integer, logic }: Model): boolean {
  return logic !== undefined || integer.includes(1);
}

export function watchSearch(send: Send): SearchWatcher {
  const start = performance.now();
  const report = (
    { nodes, iterations, objective, bound }: Omit<Progress, "gap">,
    values?: SearchReport["values"],
  ): void => {
    const seconds = (performance.now() - start) / 1000;
    send({ kind: "search", sample: { seconds, nodes, iterations, objective, bound }, values });
  };
  const inWords = reportProgress("Solving", send);
  return {
    options: {
      ...inWords,
      onProgress(progress: Progress): void {
        inWords.onProgress?.(progress);
        report(progress);
      },
      // The search runs in doubles.
      onSolution: ({ objective, values }: IntegerPoint<Numeric>, progress: Progress): void =>
        report({ ...progress, objective: Number(objective) }, values as SearchReport["values"]),
    },
    finish({ status, nodes = 0, iterations, objective, bound }: Result<Numeric>): void {
      if (status === "optimal")
        report({ nodes, iterations, objective: Number(objective), bound: Number(bound) });
    },
  };
}

function activitiesAt({ matrix, constraintNames }: Model, point: readonly number[]): Record<string, number> {
  const sums = new Float64Array(matrix.rows);
  for (const [j, x] of point.entries())
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) sums[matrix.index[k]] += matrix.value[k] * x;
  return Object.fromEntries(
    constraintNames.map((name: string, i: number): [string, number] => [name, sums[i]]),
  );
}

/** What `solve` gives when it is cancelled, but for the pivots' counts by kind, which ended with the worker. */
export function stoppedResult(model: Model, { sample, values }: SearchReport): Result<Numeric> {
  const { iterations, nodes, bound } = sample;
  const stopped = { status: "cancelled", iterations, bound, gap: Infinity, nodes };
  if (values === undefined) return stopped as Result<Numeric>;
  const point = model.variableNames.map((name: string): number => values[name]);
  const objective = point.reduce(
    (sum: number, x: number, j: number): number => sum + model.cost[j] * x,
    model.offset,
  );
  const gap = objective === bound ? 0 : Math.abs((objective - bound) / objective);
  return { ...stopped, objective, values, activities: activitiesAt(model, point), gap } as Result<Numeric>;
}
