// A neighbourhood search fixes most integer columns, and runs a small branch and cut on the rest. Neighbourhoods differ
// in which columns they fix first. Each learns how many to fix: fewer after a search that ran to its end in vain, and
// more after one that ran out of work (Hendel, "Adaptive large neighborhood search for mixed integer programming", 2022).

import { doubleArithmetic } from "@pivotkit/model";
import { distanceToWhole, nonzeros, ranked } from "../numbers.js";
import type { Heuristic, HeuristicView, Timing } from "../plugins/types.js";
import { costRow } from "../rows.js";
import { INTEGRALITY } from "../tolerances.js";
import type { Row } from "../types.js";

/** The share of the integer columns that a neighbourhood leaves free: at first, at least and at most. */
const FIRST_FREE_SHARE = 0.3;
const LEAST_FREE_SHARE = 0.01;
const MOST_FREE_SHARE = 0.8;
/** That share grows or shrinks by this factor after a search. */
const ADAPTATION = 1.4;
/** A core has this many columns for each row, so it is a neighbourhood only of a wide problem. */
const CORE_COLUMNS_PER_ROW = 3;
/** A small neighbourhood grows by this factor, whatever it has found, after a search that took this share of its budget. */
const EASY_ADAPTATION = 3;
const EASY_SHARE = 0.2;
/** Proximity search asks for a point that closes this share of the gap. */
const PROXIMITY_GAIN = 0.1;

/** The columns in the order in which they are to be fixed, of which the first `sure` are in any case, and their values. */
interface Plan {
  readonly order: readonly number[];
  readonly sure: number;
  readonly values: Float64Array;
}

type Planner = (view: HeuristicView, integers: readonly number[]) => Plan;

/** Fixes columns until few enough are free, passing over each that would leave no point. It gives how many are left. */
function fixByPlan(
  view: HeuristicView,
  integers: readonly number[],
  { order, sure, values }: Plan,
  mostFree: number,
): number {
  const countFree = (): number => {
    view.spend(integers.length);
    return integers.reduce(
      (count: number, j: number): number => count + Number(view.lower(j) < view.upper(j)),
      0,
    );
  };
  // Propagation fixes columns too, so they are counted again after each part of what is left to do.
  for (let place = 0, untilCount = 0; place < order.length && view.workLeft > 0; place++) {
    const j = order[place];
    if (view.lower(j) === view.upper(j)) continue;
    if (place >= sure && --untilCount < 0) {
      const excess = countFree() - mostFree;
      if (excess <= 0) break;
      untilCount = excess / 8;
    }
    const mark = view.mark();
    const whole = Math.min(Math.max(Math.round(values[j]), view.lower(j)), view.upper(j));
    view.tighten(j, whole, whole);
    if (!view.propagate()) view.backtrack(mark);
  }
  return countFree();
}

/** A neighbourhood that would at first leave more than the usual share free does not suit the problem, and never runs. */
function neighbourhood(
  name: string,
  timings: readonly Timing[],
  pointsNeeded: number,
  plan: Planner,
  firstFreeShare: (view: HeuristicView, integers: readonly number[]) => number = (): number =>
    FIRST_FREE_SHARE,
): Heuristic {
  return {
    name,
    timings,
    effort: 3,
    start(view: HeuristicView) {
      const integers = nonzeros(view.problem.integer);
      let freeShare = firstFreeShare(view, integers);
      const suits = freeShare <= FIRST_FREE_SHARE;
      const latest = { timing: "start" as Timing, freeShare: 0 };
      return {
        // Without a point to start from, a second search of the same root would repeat the first, unless it is wider.
        applies: (): boolean =>
          suits &&
          view.points().length >= pointsNeeded &&
          (pointsNeeded > 0 ||
            view.timing === "node" ||
            view.timing !== latest.timing ||
            freeShare > latest.freeShare),
        search(): void {
          const { cutoff, workLeft } = view;
          Object.assign(latest, { timing: view.timing, freeShare });
          const chosen = plan(view, integers);
          // What the plan is sure of gives way once the neighbourhood has proved too small.
          const free = fixByPlan(
            view,
            integers,
            freeShare > FIRST_FREE_SHARE ? { ...chosen, sure: 0 } : chosen,
            freeShare * integers.length,
          );
          if (free > MOST_FREE_SHARE * integers.length) return;
          const isFinished = view.search();
          if (!isFinished)
            freeShare = Math.max(LEAST_FREE_SHARE, Math.min(freeShare, free / integers.length) / ADAPTATION);
          else if (view.workLeft > (1 - EASY_SHARE) * workLeft && freeShare < FIRST_FREE_SHARE)
            freeShare = Math.min(FIRST_FREE_SHARE, freeShare * EASY_ADAPTATION);
          else if (view.cutoff === cutoff) freeShare = Math.min(MOST_FREE_SHARE, freeShare * ADAPTATION);
        },
      };
    },
  };
}

/** Fixes first the columns that differ least between two guides, and among equals in a random order. */
function byAgreement(
  view: HeuristicView,
  integers: readonly number[],
  values: Float64Array,
  difference: (column: number) => number,
): Plan {
  view.spend(20 * integers.length);
  const order = ranked(integers, (j: number): number => INTEGRALITY * view.random() - difference(j));
  return { order, sure: integers.filter((j: number): boolean => difference(j) < INTEGRALITY).length, values };
}

/** Fixes the columns that are whole in the relaxation (Berthold, "RENS", 2014). */
export const rens: Heuristic = /* @__PURE__ */ neighbourhood(
  "rens",
  ["root", "node"],
  0,
  (view: HeuristicView, integers: readonly number[]): Plan =>
    byAgreement(view, integers, view.values, (j: number): number => distanceToWhole(view.values[j])),
);

/** Fixes the columns on which the relaxation and the best point agree (Danna, Rothberg and Le Pape, 2005). */
export const rins: Heuristic = /* @__PURE__ */ neighbourhood(
  "rins",
  ["root", "tree"],
  1,
  (view: HeuristicView, integers: readonly number[]): Plan => {
    const [best] = view.points();
    return byAgreement(view, integers, best, (j: number): number => Math.abs(view.values[j] - best[j]));
  },
);

/** Fixes the columns whose reduced costs are largest, which leaves the problem's core (Balas and Zemel, 1980). */
export const core: Heuristic = /* @__PURE__ */ neighbourhood(
  "core",
  ["relaxation", "root", "node"],
  0,
  (view: HeuristicView, integers: readonly number[]): Plan => {
    const reducedCosts = view.problem.cost.slice();
    view.rows.forEach(({ index, value }: Row, i: number): void => {
      const dual = view.dual(i);
      for (let k = 0; k < index.length && dual !== 0; k++) reducedCosts[index[k]] -= dual * value[k];
    });
    view.spend(view.problem.matrix.index.length + 20 * integers.length);
    const whole = integers.filter((j: number): boolean => distanceToWhole(view.values[j]) < INTEGRALITY);
    // Fixing a column that the relaxation uses would rule out many others, however cheap.
    const price = (j: number): number => (view.values[j] > view.lower(j) ? 0 : reducedCosts[j]);
    return { order: ranked(whole, price), sure: 0, values: view.values };
  },
  (view: HeuristicView, integers: readonly number[]): number =>
    (CORE_COLUMNS_PER_ROW * view.rows.length) / integers.length,
);

/** Fixes the columns on which the best point and an earlier one agree (Rothberg, 2007). */
export const crossover: Heuristic = /* @__PURE__ */ neighbourhood(
  "crossover",
  ["tree"],
  2,
  (view: HeuristicView, integers: readonly number[]): Plan => {
    const [best, ...others] = view.points();
    const other = others[Math.floor(view.random() * others.length)];
    return {
      ...byAgreement(view, integers, best, (j: number): number => Math.abs(best[j] - other[j])),
      sure: 0,
    };
  },
);

/** All columns, as a walk through the rows reaches them. It takes each next row at random from those that it has met. */
function spreadFromRandomColumn(view: HeuristicView): number[] {
  const { start, index, columns } = view.problem.matrix;
  const isReached = new Uint8Array(columns + view.rows.length);
  const reached: number[] = [];
  const frontier: number[] = [];
  const reach = (j: number): void => {
    if (isReached[j]) return;
    isReached[j] = 1;
    reached.push(j);
    for (let k = start[j]; k < start[j + 1]; k++) {
      if (!isReached[columns + index[k]]) frontier.push(index[k]);
      isReached[columns + index[k]] = 1;
    }
  };
  const first = Math.floor(view.random() * columns);
  for (let offset = 0; offset < columns; offset++) {
    reach((first + offset) % columns);
    while (frontier.length > 0) {
      const place = Math.floor(view.random() * frontier.length);
      const row = view.rows[frontier[place]];
      frontier[place] = frontier[frontier.length - 1];
      frontier.pop();
      for (const j of row.index) reach(j);
    }
  }
  view.spend(2 * index.length);
  return reached;
}

/** Frees a random part of the best point. Its columns share rows, since scattered ones could seldom move. */
export const mutation: Heuristic = /* @__PURE__ */ neighbourhood(
  "mutation",
  ["waiting", "tree"],
  1,
  (view: HeuristicView): Plan => ({
    order: spreadFromRandomColumn(view)
      .filter((j: number): number => view.problem.integer[j])
      .reverse(),
    sure: 0,
    values: view.points()[0],
  }),
);

/** Fixes nothing, but seeks the nearest point to the best one that is clearly better (Fischetti and Monaci, 2014). */
export const proximity: Heuristic = {
  name: "proximity",
  timings: ["tree"],
  effort: 0.5,
  start: (view: HeuristicView) => ({
    applies: (): boolean =>
      view.points().length > 0 && view.cutoff < Infinity && view.cutoff > view.objective,
    search(): void {
      const { cost, integer } = view.problem;
      const [best] = view.points();
      const distance = cost.map(
        (_: number, j: number) =>
          integer[j] * (Number(best[j] <= view.lower(j)) - Number(best[j] >= view.upper(j))),
      );
      const upper = view.cutoff - PROXIMITY_GAIN * (view.cutoff - view.objective);
      view.search({ cost: distance, rows: [{ ...costRow(doubleArithmetic, cost), upper }] });
    },
  }),
};
