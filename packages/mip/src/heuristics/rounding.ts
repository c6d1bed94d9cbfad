import type { Heuristic, HeuristicView } from "../plugins/types.js";

/** A value is rounded up if its fraction is above this: to the nearest, up, and down. */
const THRESHOLDS = [0.5, 1e-6, 1 - 1e-6];

function roundPoint(view: HeuristicView): void {
  const { integer } = view.problem;
  for (const threshold of THRESHOLDS) {
    view.offer(
      view.values.map((x: number, j: number): number => (integer[j] ? Math.ceil(x - threshold) : x)),
    );
  }
}

/** Rounds the first relaxation's point in three ways. */
export const rounding: Heuristic = {
  name: "rounding",
  timings: ["relaxation"],
  start: (view: HeuristicView) => ({ search: (): void => roundPoint(view) }),
};
