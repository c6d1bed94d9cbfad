import type { State } from "../state.js";
import { byCostPerRow, dive, roundPoint, towardsBest } from "./diving.js";
import { type Search, searchAround } from "./neighbourhood.js";
import { walk } from "./walk.js";

/** In the tree, heuristics may take this share of the iterations, and three times that until there is a point. */
const SHARE = 0.08;
/** What it costs to set up a heuristic, counted as iterations. */
const SET_UP_COST = 200;
/** At the root, a heuristic that keeps finding better points runs this many times. */
const MOST_REPEATS = 4;

export interface Heuristics {
  /** For the root's first point. */
  beforeCuts(): void;
  afterCuts(): void;
  /** True if one ran, so that the relaxation must be solved again. */
  inTree(): boolean;
}

/** Decides which heuristic runs when. Each leaves the domain and the basis as it found them. */
export function scheduleHeuristics(state: State, search: Search): Heuristics {
  const { session, stage, lp, trail, cutoff } = state;
  const { work, points } = session;
  const isOn = session.options.heuristics !== false;
  let spent = 0;
  let turn = 0;
  let walked = 0;
  /** The walk gets time only where the others have found no point, and less with each failure. */
  let failedWalks = Infinity;

  const allowance = (): number => 1000 + (stage.isHeuristic ? 0 : work.iterations / (turn ? 20 : 2));

  /** True if the heuristic found a better point. */
  const attempt = (heuristic: () => void): boolean => {
    const before = cutoff();
    if (!isOn || lp.solve() !== "optimal") return false;
    if (state.fractional().length === 0 || session.closesGap(state.prove(lp.objective))) return false;
    const mark = trail.length;
    const basis = lp.solver.getBasis();
    spent += SET_UP_COST - work.iterations;
    heuristic();
    spent += work.iterations;
    state.backtrack(mark);
    lp.restore(basis);
    return cutoff() < before;
  };

  const diveByCost = (): void => dive(state, byCostPerRow, allowance());
  const diveToBest = (): void => dive(state, towardsBest, allowance());
  const aroundRelaxation = (): void => searchAround(state, search, 3 * allowance());
  const aroundBest = (): void => searchAround(state, search, 3 * allowance(), points[0]?.values);
  const inTurn = [diveToBest, diveByCost, aroundBest];

  const walkOnce = (): void => {
    const before = cutoff();
    walked += allowance();
    walk(state, allowance());
    failedWalks = cutoff() < before ? 0 : failedWalks + 1;
  };

  const repeat = (heuristic: () => void): void => {
    for (let k = 0; k < MOST_REPEATS; k++) if (!attempt(heuristic)) break;
  };

  return {
    beforeCuts(): void {
      if (isOn) roundPoint(state);
    },
    afterCuts(): void {
      attempt(diveByCost);
      if (stage.isHeuristic) return;
      attempt(aroundRelaxation);
      if (!points[0]) {
        failedWalks = 0;
        repeat(walkOnce);
      }
      repeat(points[0] ? aroundBest : diveToBest);
      spent = walked = 0;
    },
    inTree(): boolean {
      const walks = walked < work.iterations / (2 + failedWalks);
      if (!isOn || stage.isHeuristic || (!walks && spent > SHARE * work.iterations * (points[0] ? 1 : 3)))
        return false;
      attempt(walks ? walkOnce : inTurn[turn % 3]);
      turn++;
      return true;
    },
  };
}
