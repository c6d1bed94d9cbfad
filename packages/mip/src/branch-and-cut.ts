import type { OpenSolver } from "@pivotkit/core";
import { doubleArithmetic } from "@pivotkit/model";
import { reduceStage, type Stage } from "./presolve/stage.js";
import { largestSize, matrixOf } from "./rows.js";
import { type Context, State } from "./state.js";
import { History } from "./tree/history.js";
import { type Allowance, Search } from "./tree/search.js";
import type { IntegerProblem, IntegerSolution, SearchOptions } from "./types.js";
import { type Engine, type Session, solveWith } from "./verdict.js";

/** A search that a heuristic starts spends this share of the usual effort on presolve. */
const NESTED_EFFORT = 0.15;

/** Presolves and searches, and does so again after each restart. */
function searchStages(context: Context, first: Stage, allowance?: Allowance): ReturnType<Engine<number>> {
  const { control, incumbents, level } = context;
  const keepAllPoints = level === 0 && (control.options.lazy !== undefined || incumbents.wanted > 1);
  const mayRestart = level === 0 && !keepAllPoints && control.options.presolve !== false;
  const publish = (bound: () => number): void => {
    if (level > 0) return;
    control.bound();
    control.currentBound = bound;
  };
  for (let next = first; ; ) {
    const stage = reduceStage(next, control, keepAllPoints, level === 0 ? 1 : NESTED_EFFORT);
    if (stage === undefined) {
      publish((): number => Infinity);
      return "finished";
    }
    const search = new Search(new State(context, stage), mayRestart, allowance);
    publish((): number => search.bound());
    const outcome = search.run();
    if (typeof outcome === "string") return outcome;
    next = { ...outcome, restarts: stage.restarts + 1 };
  }
}

function engine({ control, incumbents, open }: Session<number>): ReturnType<Engine<number>> {
  const { problem, rows } = incumbents;
  const columns = problem.integer.length;
  // Tolerances on the objective are absolute, so small costs are scaled up.
  const costScale = 2 ** Math.max(0, -Math.floor(Math.log2(largestSize(problem.cost) || 1)));
  const cost = problem.cost.map((entry: number): number => entry * costScale);
  const context: Context = {
    control,
    incumbents,
    open,
    costScale,
    level: 0,
    pointsAreRare: false,
    explore: (stage: Stage, nodes: number, iterations: number): void => {
      searchStages({ ...context, level: 1 }, stage, {
        nodes,
        lastIteration: control.iterations + iterations,
      });
    },
  };
  return searchStages(context, {
    problem: { ...problem, cost, ...(rows.length > problem.matrix.rows && matrixOf(rows, columns)) },
    offset: 0,
    restarts: 0,
    origin: Int32Array.from(cost.keys()),
    history: new History(columns),
    restoreValues: (values: Float64Array): Float64Array => values,
  });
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
  return solveWith(engine, problem, doubleArithmetic, open, options);
}
