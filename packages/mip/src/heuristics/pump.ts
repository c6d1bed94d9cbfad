// The feasibility pump (Fischetti, Glover and Lodi, 2005) goes back and forth between a whole point, made by rounding,
// and the relaxation's point nearest to it, until they meet. Rounding propagates as it goes (Fischetti and Salvagnin,
// 2009), and the model's own objective fades from the distance (Achterberg and Berthold, 2007).
import { distanceToWhole, nonzeros, ranked } from "../numbers.js";
import type { Heuristic, HeuristicView } from "../plugins/types.js";

const MOST_PUMPS = 60;
/** The objective keeps this share of its weight from one pump to the next. */
const FADE = 0.7;
/** A whole point that comes up again has about this many of its most doubtful columns moved. */
const FLIPS = 20;

/** Rounds the surest columns first. Once propagation fails, the rest are rounded without it. */
function roundWithPropagation(view: HeuristicView, integers: readonly number[]): Float64Array {
  const { values } = view;
  const whole = values.slice();
  const mark = view.mark();
  const threshold = 0.3 + 0.4 * view.random();
  let propagates = true;
  view.spend(20 * integers.length);
  for (const j of ranked(
    integers,
    (column: number) => Math.min(1, Math.abs(values[column])) - distanceToWhole(values[column]),
  )) {
    whole[j] = Math.min(Math.max(Math.floor(values[j] + threshold), view.lower(j)), view.upper(j));
    if (!propagates || view.lower(j) === view.upper(j)) continue;
    const before = view.mark();
    view.tighten(j, whole[j], whole[j]);
    propagates = view.propagate();
    if (!propagates) view.backtrack(before);
  }
  view.backtrack(mark);
  return whole;
}

function perturb(view: HeuristicView, integers: readonly number[], whole: Float64Array): void {
  const { values } = view;
  const doubtful = ranked(
    integers,
    (j: number): number => Math.abs(values[j] - whole[j]) + 0.1 * view.random(),
  );
  for (const j of doubtful.slice(0, FLIPS * (0.5 + view.random()))) {
    const way = Math.sign(values[j] - whole[j]) || (whole[j] > view.lower(j) ? -1 : 1);
    whole[j] = Math.min(Math.max(whole[j] + way, view.lower(j)), view.upper(j));
  }
}

function pump(view: HeuristicView, integers: readonly number[]): void {
  const { cost } = view.problem;
  const { values } = view;
  const seen = new Set<string>();
  const costNorm = Math.sqrt(cost.reduce((sum: number, entry: number): number => sum + entry * entry, 0));
  let costWeight = costNorm && Math.sqrt(integers.length) / costNorm;
  for (let round = 0; round < MOST_PUMPS; round++) {
    const whole = roundWithPropagation(view, integers);
    const key = integers.map((j: number): number => whole[j]).join();
    if (seen.has(key)) perturb(view, integers, whole);
    seen.add(key);
    costWeight *= FADE;
    // Only a column at a bound has a distance that is linear, and the pull on it cannot make the relaxation unbounded.
    const pull = cost.map((entry: number): number => costWeight * entry);
    for (const j of integers)
      pull[j] += Number(whole[j] === view.lower(j)) - Number(whole[j] === view.upper(j));
    if (!view.solve(pull)) return;
    if (view.candidates().length === 0) {
      view.offer(values);
      return;
    }
  }
}

export const feasibilityPump: Heuristic = {
  name: "feasibility-pump",
  timings: ["root", "node"],
  start(view: HeuristicView) {
    const integers = nonzeros(view.problem.integer);
    return { applies: (): boolean => view.points().length === 0, search: (): void => pump(view, integers) };
  },
};
