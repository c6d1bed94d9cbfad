import {
  AT_LOWER,
  addCounts,
  BASIC,
  boundsCross,
  type Iteration,
  type Method,
  noCounts,
  type OpenSolver,
  type RunOptions,
  type Solution,
  type Solver,
  Stopped,
} from "@pivotkit/core";
import { boundsOf, indices, type Problem } from "@pivotkit/model";
import { fractionArithmetic, sign, zeros } from "../arithmetic.js";
import { sparseFractionBackend } from "../backends.js";
import { until } from "../clock.js";
import { createExactSolver } from "../exact-solver.js";
import type { Fraction } from "../fraction.js";
import { correctionProblem, magnification, toDoubles } from "./doubles.js";
import { fitBasis, workingForm } from "./form.js";
import { type Advice, type ExactSolution, examine, type Outcome } from "./vertex.js";

/** What `solveExactly` works with. The limits hold for all of its simplex runs together. */
export interface ExactOptions {
  /** Opens the solver in doubles that finds and corrects bases. */
  readonly open: OpenSolver;
  /** The problem's answer in doubles, right or wrong. If it ended at a limit, so does this solve. */
  readonly start?: Solution;
  /** A time on the clock of `performance.now()`. */
  readonly deadline?: number;
  /** The iterations of `start` count towards it. */
  readonly iterationLimit?: number;
  /** Hears of each iteration in either number type, numbered on from `start`. Return `false` to cancel. */
  readonly onIteration?: (iteration: Iteration) => unknown;
}

/** Each round of refinement gains about seven digits. If this many do not settle it, doubles are not helping. */
const MOST_ROUNDS = 30;
/** Scaling can hide a violation from the solver, so each return to a basis magnifies this much more. */
const EXTRA_SCALE = 1000;
const MOST_REPEATS = 3;
/** A solve in doubles is cut short after this many iterations per variable. */
const PATIENCE = 20;

function unlessStopped<N>(solution: Solution<N>): Solution<N> {
  const { status } = solution;
  if (status === "time-limit" || status === "iteration-limit" || status === "cancelled")
    throw new Stopped(status);
  return solution;
}

/**
 * The true answer in fractions, at close to the speed of doubles: a basis found in doubles is checked exactly,
 * and corrected where it fails. Every verdict is proved with no tolerance.
 */
export function solveExactly(original: Problem<Fraction>, options: ExactOptions): ExactSolution {
  const { open, start, deadline, iterationLimit = Infinity, onIteration } = options;
  const { rows, columns } = original.matrix;
  const counts = noCounts();
  let iterations = 0;
  /** For a solve that stops early. */
  let latestBasis = start?.basis ?? new Uint8Array(columns + rows).fill(AT_LOWER).fill(BASIC, columns);

  function record<N>(solution: Solution<N>): Solution<N> {
    iterations += solution.iterations;
    addCounts(counts, solution.counts);
    return solution;
  }

  /** A run in doubles is only advice, so checking it would be wasted. */
  function run<N>(solver: Solver<N>, method?: Method, basis?: Uint8Array): Solution<N> {
    const { exact } = solver.arithmetic;
    const left = Math.max(0, iterationLimit - iterations);
    const patience = exact ? Infinity : PATIENCE * (solver.variableCount + 50);
    const limits: RunOptions<N> = {
      method,
      deadline,
      iterationLimit: Math.min(left, patience),
      observer: onIteration && {
        afterIteration: (iteration: Iteration): unknown =>
          onIteration({ ...iteration, number: iterations + iteration.number }),
      },
    };
    if (basis) solver.setBasis(fitBasis(basis, solver.getProblem()));
    if (!exact) solver.run(limits);
    const solution = record(exact ? solver.solve(limits) : solver.solution());
    return patience < left && solution.status === "iteration-limit" ? solution : unlessStopped(solution);
  }

  /** Goes from advice in doubles to a proved verdict, by the cheapest means that works. */
  function settle(problem: Problem<Fraction>, advice: Advice, knownFeasible?: boolean): Outcome {
    const form = workingForm(problem);
    const visited: string[] = [];
    let primalScale = 1;
    let dualScale = 1;
    for (;;) {
      const vertex = until(deadline, () => examine(form, fitBasis(advice.basis, problem), advice));
      if (vertex.status) return vertex;
      const { basis } = vertex;
      latestBasis = fitBasis(basis, original);
      const primal = magnification(vertex.primalViolations);
      const dual = magnification(vertex.dualViolations);
      const key = basis.join("");
      const repeats = visited.filter((earlier: string): boolean => earlier === key).length;
      const stuck = visited.push(key) > MOST_ROUNDS || repeats === MOST_REPEATS;
      knownFeasible ||= primal === 0;

      if (!knownFeasible && (advice.status === "infeasible" || repeats > 0 || stuck)) {
        // Doubles find neither a feasible point nor multipliers that prove there is none.
        const elastic = workingForm(problem, true);
        const least = settle(
          elastic,
          run(open(until(deadline, () => toDoubles(elastic))), "auto", basis),
          true,
        );
        const found = fitBasis(least.basis, problem);
        return sign(least.objective as Fraction) > 0
          ? { status: "infeasible", basis: found, farkas: least.duals }
          : settle(problem, { status: "optimal", basis: found }, true);
      }
      if (stuck) return pivotExactly(problem, basis);
      // What is already right keeps its magnification, or the next round would undo it within the tolerances.
      primalScale = primal * EXTRA_SCALE ** repeats || primalScale;
      dualScale = dual * EXTRA_SCALE ** repeats || dualScale;
      advice = run(
        open(until(deadline, () => correctionProblem(form, vertex, primalScale, dualScale))),
        "resume",
        basis,
      );
    }
  }

  /** The last resort, which is slow but always ends with the truth. */
  function pivotExactly(problem: Problem<Fraction>, basis: Uint8Array): Outcome {
    // A rule with no side of its own takes the largest gain or violation.
    const solver = createExactSolver(problem, { backend: sparseFractionBackend, rule: { name: "largest" } });
    const solution = run(solver, "resume", basis);
    const { status } = solution;
    if (status === "infeasible") return solution;
    if (status !== "optimal" && status !== "unbounded") throw new Stopped(status);
    const values = zeros(solver.variableCount);
    const reducedCosts = zeros(solver.columnCount);
    until(deadline, (): void => {
      solver.readValues(values);
      solver.readReducedCosts(reducedCosts);
    });
    return {
      ...solution,
      activities: values.slice(solver.columnCount),
      objective: solver.objective(),
      reducedCosts: solution.duals && reducedCosts,
    };
  }

  function findOutcome(): Outcome {
    if (start) record(start);
    const crossed = indices(columns + rows).findIndex((j: number): boolean =>
      boundsCross(fractionArithmetic, ...boundsOf(original, j)),
    );
    if (crossed < 0)
      return settle(
        original,
        start ? unlessStopped(start) : run(open(until(deadline, () => toDoubles(original)))),
      );
    return { status: "infeasible", basis: latestBasis, crossed };
  }

  let outcome: Outcome;
  try {
    outcome = findOutcome();
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    outcome = { status: error.reason, basis: latestBasis };
  }
  return { ...outcome, iterations, counts };
}
