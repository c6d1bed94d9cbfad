// A neighbourhood search fixes most integer columns, and runs a small branch and cut on the rest.
import { nonzeros } from "../numbers.js";
import type { Heuristic, HeuristicView } from "../plugins/types.js";
import { INTEGRALITY } from "../tolerances.js";

/** With more of the integer columns free, the neighbourhood is about as hard as the problem. */
const LARGEST_FREE_SHARE = 0.6;

/** Keeps the columns between the whole numbers next to their values in the relaxation, and searches there. */
function searchAround(view: HeuristicView, integers: readonly number[], kept: readonly number[]): void {
  const { values } = view;
  for (const j of kept)
    view.tighten(j, Math.floor(values[j] + INTEGRALITY), Math.ceil(values[j] - INTEGRALITY));
  if (!view.propagate()) return;
  const free = integers.filter((j: number): boolean => view.lower(j) < view.upper(j));
  if (free.length <= LARGEST_FREE_SHARE * integers.length) view.search();
}

/** Searches all roundings of the relaxation's point (Berthold, "RENS", 2014). */
export const rens: Heuristic = {
  name: "rens",
  timings: ["root"],
  effort: 3,
  start(view: HeuristicView) {
    const integers = nonzeros(view.problem.integer);
    let hasRun = false;
    return {
      applies: (): boolean => !hasRun,
      search(): void {
        hasRun = true;
        searchAround(view, integers, integers);
      },
    };
  },
};

/** Fixes the columns on which the relaxation and the best point agree (Danna, Rothberg and Le Pape, 2005). */
export const rins: Heuristic = {
  name: "rins",
  timings: ["root", "node"],
  effort: 3,
  start(view: HeuristicView) {
    const integers = nonzeros(view.problem.integer);
    return {
      applies: (): boolean => view.points().length > 0,
      search(): void {
        const [best] = view.points();
        searchAround(
          view,
          integers,
          integers.filter((j: number): boolean => Math.abs(view.values[j] - best[j]) < INTEGRALITY),
        );
      },
    };
  },
};
