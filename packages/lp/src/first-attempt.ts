// The quickest way to a checked answer: presolve, and then the form of the problem that suits its shape.
import { afterAttempt, checkSolution, type Solution, sizeOf } from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";
import { hasCrossedBounds, MANY_COLUMNS, reduceLinearProblem } from "@pivotkit/presolve";
import { dualOf, isTall } from "./dualise.js";
import { type Launch, runOptions, solveFrom } from "./launch.js";
import { openInDoubles } from "./open.js";
import type { Plan } from "./plan.js";
import { isVerdict } from "./settle.js";
import { isWide, solveBySifting } from "./sifting.js";

/** A solve takes about a pivot per row. Presolve saves a third of them or so, which repays it from this many on. */
const PRESOLVE_COST_IN_PIVOTS = 128;

/** With up to this many rows, the whole solve takes fewer passes over the matrix than presolve would. */
const FEW_PIVOTS = 50;

/** Presolve's searches among pairs of lines save a few pivots in a hundred, which repays them from this many on. */
const SEARCH_COST_IN_PIVOTS = 1000;

/** Their work grows with the entries, and that of a solve with the square of the rows. They pay from this ratio on. */
const SQUARED_ROWS_PER_ENTRY = 300;

/** A way to solve a problem whose bounds do not cross. Its answer may still need a check. */
type Way = (problem: Problem, plan: Plan, launch: Launch<number>) => Solution;

/** The launch for another form of the problem, from whose objective `convert` gives the problem's. */
function launchFor(launch: Launch<number>, convert: (objective: number) => number): Launch<number> {
  const { listener } = launch;
  if (!listener) return launch;
  return {
    ...launch,
    listener: (phase: 1 | 2, objective: () => number): unknown => listener(phase, () => convert(objective())),
  };
}

function solveDirectly(problem: Problem, plan: Plan, launch: Launch<number>): Solution {
  plan.tracker?.enter("simplex");
  return solveFrom(openInDoubles(problem, plan), launch.basis, runOptions(plan, launch));
}

/** For another form of the problem, whose answer is checked once it has been carried back. */
function solveUnchecked(problem: Problem, plan: Plan, launch: Launch<number>): Solution {
  plan.tracker?.enter("simplex");
  const solver = openInDoubles(problem, plan);
  solver.run(runOptions(plan, launch));
  return solver.solution();
}

/** An answer that fails its check on the way back from another form is pivoted on. */
function confirmed(problem: Problem, solution: Solution, plan: Plan, launch: Launch<number>): Solution {
  const { status, iterations, counts, basis } = solution;
  if (status !== "numerical-failure" && checkSolution(problem, solution, plan.setup.tolerances))
    return solution;
  // A solve that was stopped stays so, and loses only its point.
  if (status !== "numerical-failure" && !isVerdict(solution)) return { status, iterations, counts, basis };
  const options = { ...runOptions(plan, launch, iterations), method: "resume" } as const;
  return afterAttempt(solution, solveFrom(openInDoubles(problem, plan), basis, options));
}

function leastRowsForSearches({ matrix: { rows, columns, start } }: Problem): number {
  const size = rows + columns + start[columns];
  return Math.max(SEARCH_COST_IN_PIVOTS, Math.sqrt(SQUARED_ROWS_PER_ENTRY * size));
}

/** Presolves, solves what is left in the way given, and checks the answer on the problem itself. */
function solvePresolved(problem: Problem, plan: Plan, launch: Launch<number>, way: Way): Solution {
  plan.tracker?.enter("presolve");
  const reduction = reduceLinearProblem(problem, {
    deadline: plan.deadline,
    leastRowsForSearches: leastRowsForSearches(problem),
  });
  if (reduction.status === "reduced") {
    plan.tracker?.reduced(sizeOf(problem.matrix), sizeOf(reduction.problem.matrix));
    const reduced = way(
      reduction.problem,
      plan,
      launchFor(launch, (objective: number): number => objective + reduction.offset),
    );
    return confirmed(problem, reduction.postsolve(reduced), plan, launch);
  }
  const refutation = reduction.status === "infeasible" ? reduction.solution : undefined;
  if (refutation && checkSolution(problem, refutation, plan.setup.tolerances)) return refutation;
  if (hasCrossedBounds(problem)) return solveDirectly(problem, plan, launch);
  return confirmed(problem, way(problem, plan, launch), plan, launch);
}

function solveThroughDual(problem: Problem, plan: Plan, launch: Launch<number>): Solution {
  plan.tracker?.enter("simplex");
  const dual = dualOf(problem);
  const answer = solvePresolved(
    dual.problem,
    { ...plan, tracker: undefined },
    launchFor(launch, (objective: number): number => dual.constant - objective),
    solveUnchecked,
  );
  const rest = { ...plan, iterationLimit: plan.iterationLimit - answer.iterations };
  return dual.restore(answer) ?? afterAttempt(answer, solveDirectly(problem, rest, launch));
}

function solveByShape(problem: Problem, plan: Plan, launch: Launch<number>): Solution {
  if (isTall(problem)) return solveThroughDual(problem, plan, launch);
  return (isWide(problem) ? solveBySifting : solveUnchecked)(problem, plan, launch);
}

/** With very many columns, even a few pivots are dear. */
function paysToPresolve(problem: Problem): boolean {
  const { rows, columns } = problem.matrix;
  return rows > PRESOLVE_COST_IN_PIVOTS || (rows > FEW_PIVOTS && columns > MANY_COLUMNS) || isWide(problem);
}

export function firstAttempt(problem: Problem, plan: Plan, launch: Launch<number>): Solution {
  const { basis, start } = launch;
  if (start !== undefined) {
    const solver = openInDoubles(problem, { ...plan, scaling: false }, { method: "primal", phase1: start });
    return solver.solve(runOptions(plan, launch));
  }
  const presolves = basis === undefined && (plan.presolve ?? paysToPresolve(problem));
  if (!presolves) return solveDirectly(problem, plan, launch);
  // Whoever names a method expects it to run on the problem that they wrote, or on what presolve leaves of it.
  return solvePresolved(problem, plan, launch, plan.setup.method === "auto" ? solveByShape : solveUnchecked);
}
