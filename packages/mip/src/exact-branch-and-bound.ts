import { createRandom, type OpenSolver } from "@pivotkit/core";
import type { Arithmetic, Numbers } from "@pivotkit/model";
import { searchExactly } from "./fractions/search.js";
import { type Divisible, exactNumbers } from "./numbers.js";
import type { SearchOptions } from "./options.js";
import { exactCheck } from "./points/exact-check.js";
import { Gate } from "./points/gate.js";
import { Incumbents } from "./points/incumbents.js";
import { problemOf, rowsOf } from "./rows.js";
import { keepsAllPoints } from "./search/session.js";
import type { Ending, Stage } from "./search/stage.js";
import { findVerdict, type Solve, wholeRay } from "./search/verdict.js";
import type { IntegerProblem, IntegerSolution } from "./types.js";

/** What all searches of one solve in exact arithmetic share. */
export function openExactSession<N extends Divisible<N>>(
  problem: IntegerProblem<N>,
  arithmetic: Arithmetic<N>,
  open: OpenSolver<N>,
  options: SearchOptions<N>,
): Pick<Solve<N>, "problem" | "session" | "incumbents"> {
  const numbers = exactNumbers(arithmetic);
  const rows = rowsOf(problem);
  const incumbents = new Incumbents(numbers, problem.integer, options);
  const { control } = incumbents;
  const check = exactCheck({ numbers, open, control, options }, { ...problem, rows });
  const goal = new Gate(numbers, problem, rows, options, incumbents, check);
  const random = createRandom(options.seed ?? 0);
  const session = {
    numbers,
    open,
    options,
    rows,
    control,
    goal,
    random,
    keepsAllPoints: keepsAllPoints(options),
  };
  return { problem, session, incumbents };
}

/**
 * Solves an integer problem by plain branch and bound, in an exact arithmetic. The options `presolve`, `cuts`,
 * `heuristics` and `tolerances` have no effect, nor have separators, heuristics and propagators.
 */
export function exactBranchAndBound<N extends Divisible<N>>(
  problem: IntegerProblem<N>,
  arithmetic: Arithmetic<N>,
  open: OpenSolver<N>,
  options: SearchOptions<N> = {},
): IntegerSolution<N> {
  const solve = openExactSession(problem, arithmetic, open, options);
  const { session } = solve;
  const { numbers, rows, control } = session;
  control.enter("tree");
  return findVerdict({
    ...solve,
    search: (stage: Stage<N>): Ending<N> => searchExactly(session, stage),
    findRay(): Numbers<N> | undefined {
      const { ray } = control.solve(open(problemOf(numbers, { ...problem, rows })));
      return ray && wholeRay(numbers, problem.integer, ray);
    },
  });
}
