import type { Brancher, Branching, BranchView } from "./plug-ins.js";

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

function fraction(view: BranchView, variable: number): number {
  const value = view.value(variable);
  return value - Math.floor(value);
}

/** The product of the gains. Where the objective does not move, the effect on other bounds decides. */
function score(view: BranchView, variable: number, down: number, up: number): number {
  const inferences = (1 + view.inferences(variable, "down")) * (1 + view.inferences(variable, "up"));
  return Math.max(down, SMALLEST_GAIN) * Math.max(up, SMALLEST_GAIN) * inferences ** 0.05;
}

function expectedScore(view: BranchView, variable: number): number {
  const part = fraction(view, variable);
  const down = part * view.pseudocost(variable, "down");
  return score(view, variable, down, (1 - part) * view.pseudocost(variable, "up"));
}

function highest(view: BranchView, scoreOf: (variable: number) => number): number {
  let [best, bestScore] = [view.candidates()[0], -Infinity];
  for (const variable of view.candidates()) {
    const candidateScore = scoreOf(variable);
    if (candidateScore > bestScore) [best, bestScore] = [variable, candidateScore];
  }
  return best;
}

/** Branches on the value farthest from a whole number, as textbooks do. */
export const mostFractional: Branching = {
  name: "most-fractional",
  start: (view: BranchView): Brancher => ({
    chooseVariable: (): number =>
      highest(view, (variable: number): number => -Math.abs(fraction(view, variable) - 0.5)),
  }),
};

/** Branches on the variable whose earlier branches raised the objective most. */
export const pseudocost: Branching = {
  name: "pseudocost",
  start: (view: BranchView): Brancher => ({
    chooseVariable: (): number => highest(view, (variable: number): number => expectedScore(view, variable)),
  }),
};

function chooseReliably(view: BranchView): number {
  const ranked = view
    .candidates()
    .map((variable: number) => ({ variable, expected: expectedScore(view, variable) }))
    .sort((a, b) => b.expected - a.expected);
  const { trialIterations, iterations } = view;
  const affordable = trialIterations < FREE_TRIAL_ITERATIONS + iterations / 3;
  const needed = trialIterations < SMALL_SHARE * iterations ? VERY_RELIABLE : affordable ? RELIABLE : 0;
  let [best, bestScore, misses] = [ranked[0].variable, -Infinity, 0];
  for (const { variable, expected } of ranked) {
    let found = expected;
    if (Math.min(view.observations(variable, "down"), view.observations(variable, "up")) < needed) {
      const down = view.trial(variable, "down", TRIAL_ITERATION_LIMIT);
      const up = down === Infinity ? down : view.trial(variable, "up", TRIAL_ITERATION_LIMIT);
      if (up === Infinity) return variable;
      found = score(view, variable, down, up);
      // Where the objective does not move at all, more trials are unlikely to tell candidates apart.
      misses += down + up > SMALLEST_GAIN ? 1 : LOOKAHEAD / 2;
    }
    if (found > bestScore) [best, bestScore, misses] = [variable, found, 0];
    if (misses >= LOOKAHEAD) break;
  }
  return best;
}

/** Uses pseudocosts, and trial solves for variables whose pseudocosts rest on too few observations. */
export const reliability: Branching = {
  name: "reliability",
  start: (view: BranchView): Brancher => ({ chooseVariable: (): number => chooseReliably(view) }),
};
