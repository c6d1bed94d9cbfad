import type { Outcome } from "../relaxation.js";
import type { State } from "../state.js";
import type { NodeSolver, TreeNode } from "./node-solver.js";

const MOST_ROUNDS = 100;
/** Separation ends after this many rounds in a row that add little to what cuts have gained so far. */
const MOST_STALLS = 4;
const LEAST_PROGRESS = 0.005;
/** Once short cuts stall, a round may make this many dense ones. */
const DENSE_CUTS = 8;
/** Matrix entries that separation may visit at the first root. Later ones get a part of it. */
const ROOT_WORK = 4e7;

/** Dense cuts may together have as many entries as the problem. */
function hasRoomForDenseCuts({ lp, stage, context }: State, longest: number): boolean {
  let room = stage.problem.matrix.start[lp.columns];
  for (const { isCut, index } of lp.rows) if (isCut && index.length > longest) room -= index.length;
  return room > 0 && context.level === 0;
}

/** Solves the root's relaxation, and adds rounds of cuts while they raise its bound. */
export function cutRoot(state: State, { separator, heuristics }: NodeSolver, root: TreeNode): Outcome {
  const { lp, domain, context } = state;
  let outcome = state.solve();
  if (outcome !== "optimal") return outcome;
  const first = lp.objective;
  root.bound = Math.max(root.bound, first);
  if (state.fractional().length > 0) heuristics.beforeCuts();
  const rounds = context.level > 0 ? 5 : MOST_ROUNDS;
  const work = ROOT_WORK / (context.level > 0 ? 20 : state.stage.restarts > 0 ? 4 : 1);
  let [stalls, reached] = [0, first];
  for (let round = 0; ; round++) {
    outcome = state.solve();
    if (outcome !== "optimal") break;
    root.bound = Math.max(root.bound, lp.objective);
    if (lp.objective - reached > LEAST_PROGRESS * (reached - first) + 1e-9 * Math.abs(first) + 1e-7) {
      [stalls, reached] = [0, lp.objective];
    } else stalls++;
    const fractional = state.fractional();
    const exhausted = round >= rounds || stalls >= MOST_STALLS || separator.pool.work > work;
    if (exhausted || fractional.length === 0 || state.closesGap(root.bound)) break;
    if (!state.fixByPrices(lp) || !domain.propagate()) return "pruned";
    state.globalBound.set(domain.bound);
    separator.generate(
      fractional,
      100,
      stalls > 0 && hasRoomForDenseCuts(state, separator.pool.longest) ? DENSE_CUTS : 0,
    );
    const cuts = separator.pool.select(Math.max(100, lp.columns / 4));
    if (cuts.length === 0 && stalls > 0) break;
    lp.ageCuts();
    lp.removeCuts(2);
    lp.add(cuts);
  }
  // Cuts that make the relaxation fail are better lost, along with its basis.
  if (outcome === "failed") lp.dropBasis();
  if (outcome !== "pruned") lp.removeCuts(0);
  separator.pool.work = 0;
  return outcome === "pruned" ? outcome : state.solve();
}
