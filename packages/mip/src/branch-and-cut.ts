import type { OpenSolver } from "@pivotkit/core";
import { doubleArithmetic } from "@pivotkit/model";
import { cutRoot } from "./cuts/root.js";
import { propagate } from "./domain.js";
import { scheduleHeuristics } from "./heuristics/schedule.js";
import { commonDivisor, scaleOf } from "./numbers.js";
import { reduceStage } from "./presolve/reduce.js";
import type { Ending, Session, Stage } from "./session.js";
import { createState, type ScaledStage } from "./state.js";
import { searchTree } from "./tree/search.js";
import type { Tightening } from "./tree/space.js";
import type { IntegerProblem, IntegerSolution, SearchOptions } from "./types.js";
import { solveWith } from "./verdict.js";

/** Presolves, cuts and searches. */
function searchStage(session: Session, given: ScaledStage): Ending {
  const stage = session.options.presolve === false ? given : reduceStage(session, given);
  const state = createState(session, stage);
  const { domain, fractional, prices, fixByPrices, cutoff } = state;
  const heuristics = scheduleHeuristics(state, searchStage);
  const rootPrices = cutRoot(state, heuristics.beforeCuts) && structuredClone(prices());
  let rootCutoff = Infinity;
  if (rootPrices) heuristics.afterCuts();
  return searchTree(session, stage, {
    ...state,
    improve(fix: (...tightening: Tightening) => void, startsDive: boolean): boolean {
      if (startsDive && heuristics.inTree()) return true;
      const before = fractional().length;
      fixByPrices(prices(), fix);
      return !propagate(domain) || fractional().length < before;
    },
    revisitRoot(): void {
      if (rootPrices && cutoff() < rootCutoff) fixByPrices(rootPrices, state.raise);
      rootCutoff = cutoff();
      propagate(domain);
    },
  });
}

/** Tolerances on the objective are absolute, so small costs are scaled up. */
function searchScaled(session: Session, stage: Stage): Ending {
  const costScale = Math.max(1, 1 / scaleOf(stage.cost));
  const cost = stage.cost.map((entry: number): number => entry * costScale);
  return searchStage(session, { ...stage, cost, costScale, offset: 0 });
}

/**
 * Solves an integer problem in doubles. `open` should give solvers that use the dual method. Every point that
 * comes back has whole values in its integer columns, and was checked against the problem after rounding.
 */
export function branchAndCut(
  problem: IntegerProblem,
  open: OpenSolver,
  options: SearchOptions = {},
): IntegerSolution {
  return solveWith(
    searchScaled,
    { ...doubleArithmetic, floor: Math.floor, commonDivisor },
    problem,
    open,
    options,
  );
}
