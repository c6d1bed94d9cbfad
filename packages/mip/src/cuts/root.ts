import { AT_LOWER, BASIC, removeRows } from "@pivotkit/core";
import { indices } from "@pivotkit/model";
import { propagate } from "../domain.js";
import type { State } from "../state.js";
import type { Row } from "../types.js";
import { type Pool, selectCuts } from "./pool.js";
import { separate } from "./separators.js";

const MOST_ROUNDS = 100;
/** Separation ends after this many rounds in a row that add little to what cuts have gained so far. */
const MOST_STALLS = 4;
const LEAST_PROGRESS = 0.005;
/** Once short cuts stall, a round may make this many dense ones. */
const DENSE_CUTS = 8;
/** Matrix entries that separation may visit. */
const ROOT_WORK = 4e7;
/** A search that a heuristic starts spends this share of the usual effort on cuts. */
const HEURISTIC_EFFORT = 0.05;

/** Solves the root's relaxation, and adds rounds of cuts while they raise its bound. True if it ends solved. */
export function cutRoot(state: State, beforeCuts: () => void): boolean {
  const { session, stage, lp, domain, prove } = state;
  const { solver, values } = lp;
  const columns = values.length;
  const pool: Pool = { domain, values, cuts: new Set(), longest: 100 + 0.15 * columns, denseLeft: 0 };
  const effort = session.options.cuts === false ? 0 : stage.isHeuristic ? HEURISTIC_EFFORT : 1;

  const removeSlackCuts = (): void => {
    const isSlack = (i: number): boolean => "age" in lp.rows[i] && solver.status(columns + i) === BASIC;
    const slack = indices(lp.rows.length).filter(isSlack);
    lp.rows = lp.rows.filter((_: Row, i: number): boolean => !isSlack(i));
    if (slack.length > 0) removeRows(solver, slack);
  };

  if (lp.solve() !== "optimal") return false;
  const first = lp.objective;
  let reached = first;
  if (!stage.isOver) session.follow((): number => prove(reached));
  beforeCuts();
  for (let round = 0, stalls = 0; round < MOST_ROUNDS * effort && domain.work < ROOT_WORK * effort; round++) {
    if (state.fractional().length === 0 || session.closesGap(prove(lp.objective))) break;
    state.fixByPrices(state.prices(), state.raise);
    if (!propagate(domain)) return false;
    pool.denseLeft = stalls && DENSE_CUTS;
    separate(state, pool);
    removeSlackCuts();
    lp.addRows(selectCuts(pool, Math.max(100, columns / 4)));
    if (lp.solve() !== "optimal") {
      // Cuts that make the relaxation fail are better lost, along with its basis.
      lp.restore(new Uint8Array(columns).fill(AT_LOWER));
      break;
    }
    if (lp.objective - reached > LEAST_PROGRESS * (reached - first) + 1e-9 * Math.abs(first) + 1e-7) {
      reached = lp.objective;
      stalls = 0;
    } else if (++stalls >= MOST_STALLS) break;
  }
  removeSlackCuts();
  return lp.solve() === "optimal";
}
