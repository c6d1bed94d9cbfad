// Fix-and-propagate: a depth-first search with propagation alone, and no relaxation at its nodes. It fixes the integer
// columns in turn to the values that it prefers, and at a dead end takes back the latest choice that has an alternative
// (Gamrath, Berthold, Heinz and Winkler, 2019).
import { nonzeros, ranked } from "../numbers.js";
import type { Heuristic, HeuristicView } from "../plugins/types.js";

const MOST_BACKTRACKS = 200;
/** The relaxation's values are blurred by this much, so that each call takes another path. */
const BLUR = 0.1;

interface Choice {
  readonly mark: number;
  /** Its column's place in the order. */
  readonly place: number;
  readonly value: number;
}

function clamp(view: HeuristicView, column: number, value: number): number {
  return Math.min(Math.max(value, view.lower(column)), view.upper(column));
}

/** True if it has fixed every column of the order. */
function fixInOrder(
  view: HeuristicView,
  order: readonly number[],
  preferred: (column: number) => number,
): boolean {
  const choices: Choice[] = [];
  let backtracks = 0;
  for (let place = 0; view.workLeft > 0; ) {
    if (view.propagate()) {
      while (place < order.length && view.lower(order[place]) === view.upper(order[place])) place++;
      if (place === order.length) return true;
      const value = clamp(view, order[place], preferred(order[place]));
      choices.push({ mark: view.mark(), place, value });
      view.tighten(order[place], value, value);
      continue;
    }
    const choice = choices.pop();
    if (!choice || ++backtracks > MOST_BACKTRACKS) return false;
    view.backtrack(choice.mark);
    place = choice.place;
    const column = order[place];
    if (choice.value < view.upper(column)) view.tighten(column, choice.value + 1, Infinity);
    else view.tighten(column, -Infinity, choice.value - 1);
  }
  return false;
}

/** Without a relaxation: each column goes to the bound towards which fewer rows can break, or else to the cheaper one. */
function fixByLocks(view: HeuristicView, integers: readonly number[]): void {
  const { matrix, cost, rowLower, rowUpper } = view.problem;
  const preferred = (j: number): number => {
    let upLocks = 0;
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const i = matrix.index[k];
      upLocks +=
        Math.sign(matrix.value[k]) * (Number(rowUpper[i] < Infinity) - Number(rowLower[i] > -Infinity));
    }
    const bound = (upLocks || cost[j]) < 0 ? view.upper(j) : view.lower(j);
    return Number.isFinite(bound) ? bound : 0;
  };
  if (fixInOrder(view, integers, preferred))
    view.offer(cost.map((_: number, j: number): number => clamp(view, j, 0)));
}

/** The columns that the relaxation uses most go first, and are rounded with a leaning upwards, which decides more. */
function fixByValues(view: HeuristicView, integers: readonly number[]): void {
  const values = view.values.slice();
  const use = (j: number): number => Math.min(1, Math.abs(values[j] - clamp(view, j, 0)));
  const order = ranked(integers, (j: number): number => use(j) * (1 + BLUR * view.random()));
  view.spend(20 * integers.length);
  const leaning = view.timing === "node" ? 0.5 + 0.5 * view.random() : 1 - BLUR;
  const preferred = (j: number): number => Math.floor(values[j] + (Math.abs(values[j]) < 1 ? leaning : 0.5));
  if (fixInOrder(view, order, preferred) && view.solve()) view.offer(view.values);
}

export const fixAndPropagate: Heuristic = {
  name: "fix-and-propagate",
  timings: ["start", "relaxation", "node"],
  effort: 0.5,
  start(view: HeuristicView) {
    const integers = nonzeros(view.problem.integer);
    return {
      applies: (): boolean => view.timing !== "start" || view.points().length === 0,
      search: (): void => (view.timing === "start" ? fixByLocks : fixByValues)(view, integers),
    };
  },
};
