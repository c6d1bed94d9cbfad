// A dive rounds one column at a time and solves again, turning back one step at a dead end. Dives differ in which column
// they round, and which way (Berthold, "Primal heuristics for mixed integer programs", 2006).
import { bothSides, signOf, valueOn } from "../domain/sides.js";
import { highest, ranked } from "../numbers.js";
import type { Heuristic, HeuristicView } from "../plugins/types.js";

/** Added to each cost, so that a column without one is rounded up. */
const COST_NUDGE = 1e-6;
/** Rounding makes other columns fractional, so a dive plans for this many times as many as it sees. */
const HASTE = 1.5;
/** A step rounds at most this share of the fractional columns. */
const LARGEST_BATCH_SHARE = 0.25;

/** How attractive it is to round a side up, by `distance`. */
type Score = (side: number, distance: number) => number;

/** Raises a side (see `domain/sides.ts`) through the view. */
export function raise(view: HeuristicView, side: number, value: number): void {
  if (side & 1) view.tighten(side >> 1, -Infinity, -value);
  else view.tighten(side >> 1, value, Infinity);
}

/** Rounds up to `count` of the sides, passing over each that propagation refuses. */
function roundMany(view: HeuristicView, sides: readonly number[], count: number): void {
  for (const side of sides.slice(0, count)) {
    const mark = view.mark();
    raise(view, side, Math.ceil(valueOn(side, view.values)));
    if (!view.propagate()) view.backtrack(mark);
  }
}

/** Rounds a side up, or failing that down. False at a dead end. */
function roundOne(view: HeuristicView, side: number): boolean {
  const target = Math.ceil(valueOn(side, view.values));
  const mark = view.mark();
  raise(view, side, target);
  if (view.solve()) return true;
  view.backtrack(mark);
  raise(view, side ^ 1, 1 - target);
  return view.solve();
}

function dive(view: HeuristicView, score: Score): void {
  const { values } = view;
  const scoreOf = (side: number): number =>
    score(side, Math.ceil(valueOn(side, values)) - valueOn(side, values));
  const budget = view.workLeft;
  let largestBatch = Infinity;
  for (let steps = 0, open = view.candidates(); open.length > 0; steps++, open = view.candidates()) {
    // Where the budget would not last for one column at a time, each step rounds several.
    const stepsLeft = (steps * view.workLeft) / (budget - view.workLeft);
    const batch = Math.floor(
      Math.min(largestBatch, open.length * Math.min(LARGEST_BATCH_SHARE, HASTE / stepsLeft)),
    );
    if (steps === 0 || !(batch > 1)) {
      if (!roundOne(view, highest(bothSides(open), scoreOf))) return;
      continue;
    }
    const mark = view.mark();
    const sides = ranked(bothSides(open), scoreOf);
    roundMany(view, sides, batch);
    if (view.mark() > mark && view.solve()) continue;
    view.backtrack(mark);
    largestBatch = batch / 2;
    if (!roundOne(view, sides[0])) return;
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
