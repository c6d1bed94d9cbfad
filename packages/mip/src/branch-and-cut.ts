import { createRandom, type OpenSolver } from "@pivotkit/core";
import { LeastActivity } from "@pivotkit/numerics";
import { Fallback } from "./fractions/fallback.js";
import { doubleNumbers, scaleOf } from "./numbers.js";
import type { SearchOptions } from "./options.js";
import { Ledger } from "./plugins/ledger.js";
import { DoubleCheck } from "./points/double-check.js";
import { Gate } from "./points/gate.js";
import { Incumbents } from "./points/incumbents.js";
import { rowsOf } from "./rows.js";
import { keepsAllPoints } from "./search/session.js";
import type { Ending, ScaledStage, Stage } from "./search/stage.js";
import { searchStage } from "./search/stage-search.js";
import { findVerdict } from "./search/verdict.js";
import type { DoubleSession } from "./search/workspace.js";
import type { IntegerProblem, IntegerSolution } from "./types.js";

/** The simplex method's tolerance on reduced costs is absolute, so small costs are scaled up. */
function withScaledCosts(stage: Stage): ScaledStage {
  const costScale = Math.max(1, 1 / scaleOf(stage.cost));
  return {
    ...stage,
    cost: stage.cost.map((entry: number): number => entry * costScale),
    costScale,
    offset: 0,
  };
}

/** The bound that needs no relaxation. It is exactly 0 for a sum of penalties, where one from duals falls just short. */
function leastObjective({ cost, lower, upper }: IntegerProblem): number {
  const activity = new LeastActivity();
  for (let j = 0; j < cost.length; j++) activity.add(cost[j], lower[j], upper[j]);
  return activity.least;
}

function openSession(problem: IntegerProblem, open: OpenSolver, options: SearchOptions): DoubleSession {
  const numbers = doubleNumbers();
  const rows = rowsOf(problem);
  const incumbents = new Incumbents(numbers, problem.integer, options, leastObjective(problem));
  const random = createRandom(options.seed ?? 0);
  const setting = {
    numbers,
    open,
    options,
    rows,
    control: incumbents.control,
    random,
    keepsAllPoints: keepsAllPoints(options),
  };
  const fallback = new Fallback(setting, problem);
  const check = new DoubleCheck(setting, problem, fallback, (): number => incumbents.threshold());
  const goal = new Gate(numbers, problem, rows, options, incumbents, check);
  const searchApart = (part: IntegerProblem, settings: SearchOptions): IntegerSolution =>
    branchAndCut(part, open, settings);
  return { ...setting, problem, goal, incumbents, fallback, ledger: new Ledger(), searchApart };
}

/**
 * Solves an integer problem in doubles. `open` should give solvers that use the dual method. Every point that
 * comes back has whole values in its integer columns, and was checked against the problem after rounding. What
 * doubles cannot prove is settled in fractions.
 */
export function branchAndCut(
  problem: IntegerProblem,
  open: OpenSolver,
  options: SearchOptions = {},
): IntegerSolution {
  const session = openSession(problem, open, options);
  const solution = findVerdict({
    problem,
    session,
    incumbents: session.incumbents,
    search: (stage: Stage): Ending => searchStage(session, withScaledCosts(stage)),
    findRay: (): Float64Array | undefined => session.fallback.findRay(),
  });
  const plugins = session.ledger.statistics();
  options.tracker?.addPlugins(plugins);
  return { ...solution, plugins };
}
