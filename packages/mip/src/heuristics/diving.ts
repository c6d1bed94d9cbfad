// A dive rounds one column at a time and solves again, turning back one step at a dead end. Dives differ in which column
// they round, and which way (Berthold, "Primal heuristics for mixed integer programs", 2006).
import { bothSides, signOf, valueOn } from "../domain/sides.js";
import { highest } from "../numbers.js";
import type { Heuristic, HeuristicView } from "../plugins/types.js";

/** Added to each cost, so that a column without one is rounded up. */
const COST_NUDGE = 1e-6;

/** How attractive it is to round a side up, by `distance`. */
type Score = (side: number, distance: number) => number;

/** Raises a side (see `domain/sides.ts`) through the view. */
export function raise(view: HeuristicView, side: number, value: number): void {
  if (side & 1) view.tighten(side >> 1, -Infinity, -value);
  else view.tighten(side >> 1, value, Infinity);
}

function dive(view: HeuristicView, score: Score): void {
  const { values } = view;
  const distance = (side: number): number => Math.ceil(valueOn(side, values)) - valueOn(side, values);
  for (let open = view.candidates(); open.length > 0; open = view.candidates()) {
    const best = highest(bothSides(open), (side: number): number => score(side, distance(side)));
    const target = Math.ceil(valueOn(best, values));
    const mark = view.mark();
    raise(view, best, target);
    if (view.solve()) continue;
    view.backtrack(mark);
    raise(view, best ^ 1, 1 - target);
    if (!view.solve()) return;
  }
  view.offer(values);
}

/** Pays the least cost for each row that the column is in, which suits covering and partitioning. */
export const costDive: Heuristic = {
  name: "cost-dive",
  timings: ["root", "node"],
  start(view: HeuristicView) {
    const { cost, matrix } = view.problem;
    let hasRun = false;
    const score = (side: number, distance: number): number => {
      const j = side >> 1;
      const rise = signOf(side) * (cost[j] + COST_NUDGE);
      return rise > 0 ? (-distance * rise) / (1 + matrix.start[j + 1] - matrix.start[j]) : -Infinity;
    };
    return {
      applies: (): boolean => !hasRun || view.timing === "node",
      search(): void {
        hasRun = true;
        dive(view, score);
      },
    };
  },
};

/** Takes the shortest step towards the best point, or upwards if there is none. */
export const guidedDive: Heuristic = {
  name: "guided-dive",
  timings: ["root", "node"],
  start: (view: HeuristicView) => ({
    applies: (): boolean => view.timing === "node" || view.points().length === 0,
    search(): void {
      const [best] = view.points();
      dive(view, (side: number, distance: number): number => {
        const way = best ? best[side >> 1] - view.values[side >> 1] : 1;
        return signOf(side) * way > 0 ? -distance : -Infinity;
      });
    },
  }),
};
