import { distanceToWhole, highest, ranked } from "../numbers.js";
import type { Brancher, Branching, BranchView } from "./rules.js";

/** Keeps a direction with no gain from hiding the gain of the other. */
const SMALLEST_GAIN = 1e-6;
/** Pseudocosts are trusted after this many observations each way. */
const RELIABLE = 2;
/** In a large tree better pseudocosts repay more trials, so this many are made while trials are a small share. */
const VERY_RELIABLE = 8;
const SMALL_SHARE = 0.15;
/** Trials end after this many candidates in a row fail to beat the best. */
const LOOKAHEAD = 6;
const TRIAL_ITERATION_LIMIT = 100;
/** Trials may take this many iterations, and beyond that a third of all iterations. */
const FREE_TRIAL_ITERATIONS = 10_000;
/** What conflicts and inferences can add to a score at most, as in hybrid branching (Achterberg and Berthold, 2009). */
const CONFLICT_WEIGHT = 0.1;
const INFERENCE_WEIGHT = 0.01;

function score(down: number, up: number): number {
  return Math.max(down, SMALLEST_GAIN) * Math.max(up, SMALLEST_GAIN);
}

/** A factor slightly above 1 for a variable that has been in recent conflicts, or whose branches propagate far. */
function tieBreak(view: BranchView, variable: number): number {
  const conflicts = (view.conflicts?.(variable, "down") ?? 0) + (view.conflicts?.(variable, "up") ?? 0);
  const inferences =
    (1 + (view.inferences?.(variable, "down") ?? 0)) * (1 + (view.inferences?.(variable, "up") ?? 0));
  return (
    1 + (CONFLICT_WEIGHT * conflicts) / (1 + conflicts) + (INFERENCE_WEIGHT * inferences) / (100 + inferences)
  );
}

function expectedScore(view: BranchView, variable: number): number {
  const value = view.value(variable);
  const fraction = value - Math.floor(value);
  return score(
    fraction * view.pseudocost(variable, "down"),
    (1 - fraction) * view.pseudocost(variable, "up"),
  );
}

/** Branches on the value farthest from a whole number, as textbooks do. */
export const mostFractional: Branching = {
  name: "most-fractional",
  start: (view: BranchView): Brancher => ({
    chooseVariable: (): number =>
      highest(view.candidates(), (variable: number) => distanceToWhole(view.value(variable))),
  }),
};

/** Branches on the variable whose earlier branches raised the objective most. */
export const pseudocost: Branching = {
  name: "pseudocost",
  start: (view: BranchView): Brancher => ({
    chooseVariable: (): number =>
      highest(view.candidates(), (variable: number) => expectedScore(view, variable)),
  }),
};

function chooseReliably(view: BranchView): number {
  const candidates = ranked(
    view.candidates(),
    (variable: number) => expectedScore(view, variable) * tieBreak(view, variable),
  );
  const { trialIterations, iterations } = view;
  const affordable = trialIterations < FREE_TRIAL_ITERATIONS + iterations / 3;
  const needed = trialIterations < SMALL_SHARE * iterations ? VERY_RELIABLE : affordable ? RELIABLE : 0;
  let best = candidates[0];
  let bestScore = -Infinity;
  let misses = 0;
  for (const variable of candidates) {
    let found = expectedScore(view, variable);
    if (Math.min(view.observations(variable, "down"), view.observations(variable, "up")) < needed) {
      const down = view.trial(variable, "down", TRIAL_ITERATION_LIMIT);
      const up = down === Infinity ? down : view.trial(variable, "up", TRIAL_ITERATION_LIMIT);
      if (up === Infinity) return variable;
      found = score(down, up);
      // Where the objective does not move at all, more trials are unlikely to tell candidates apart.
      misses += down + up > SMALLEST_GAIN ? 1 : LOOKAHEAD / 2;
    }
    found *= tieBreak(view, variable);
    if (found > bestScore) {
      best = variable;
      bestScore = found;
      misses = 0;
    }
    if (misses >= LOOKAHEAD) break;
  }
  return best;
}

/** Uses pseudocosts, and trial solves for variables whose pseudocosts rest on too few observations. */
export const reliability: Branching = {
  name: "reliability",
  start: (view: BranchView): Brancher => ({ chooseVariable: (): number => chooseReliably(view) }),
};
