// From an answer in doubles to a proved verdict, by the cheapest means that works:
//
// 1. Check the basis in exact arithmetic (`vertex.ts`).
// 2. *Refine*: magnify what is still violated, solve that in doubles, and check again (`refinement.ts`).
// 3. If no feasible point turns up, solve the *elastic* form, whose optimum is a feasible point or a proof that there is none.
// 4. Pivot in fractions, which is slow but always ends with the truth.
import {
  AT_LOWER,
  BASIC,
  boundsCross,
  type Iteration,
  type OpenSolver,
  type Solution,
  Stopped,
} from "@pivotkit/core";
import { boundsOf, indices, type Problem } from "@pivotkit/model";
import { fractionArithmetic, sign, zeros } from "../arithmetic.js";
import { sparseFractionBackend } from "../backends.js";
import { until } from "../clock.js";
import { createExactSolver } from "../exact-solver.js";
import type { Fraction } from "../fraction.js";
import { elasticForm, fitBasis, workingForm } from "./form.js";
import { Refinement, toDoubles } from "./refinement.js";
import { Runs, unlessStopped } from "./runs.js";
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

/** What is known of a problem's feasibility before it is settled. */
type Feasibility = "feasible" | "unknown";

class ExactSolve {
  readonly runs: Runs;
  /** For a solve that stops early. */
  latestBasis: Uint8Array;

  constructor(
    private readonly original: Problem<Fraction>,
    private readonly options: ExactOptions,
  ) {
    const { rows, columns } = original.matrix;
    this.runs = new Runs(options);
    this.latestBasis =
      options.start?.basis ?? new Uint8Array(columns + rows).fill(AT_LOWER).fill(BASIC, columns);
  }

  findOutcome(): Outcome {
    const { original, runs } = this;
    const { open, start } = this.options;
    if (start) runs.count(start);
    const crossed = indices(original.matrix.columns + original.matrix.rows).findIndex((j: number): boolean =>
      boundsCross(fractionArithmetic, ...boundsOf(original, j)),
    );
    if (crossed >= 0) return { status: "infeasible", basis: this.latestBasis, crossed };
    const advice = start
      ? unlessStopped(start)
      : runs.inDoubles(open(this.inTime(() => toDoubles(original))));
    return this.settle(original, advice, "unknown");
  }

  /** The runs in doubles call the user's code, so the deadline is set only around the arithmetic between them. */
  private inTime<T>(work: () => T): T {
    return until(this.options.deadline, work);
  }

  private settle(problem: Problem<Fraction>, firstAdvice: Advice, feasibility: Feasibility): Outcome {
    const form = workingForm(problem);
    const refinement = new Refinement(form);
    let isFeasible = feasibility === "feasible";
    let advice = firstAdvice;
    for (;;) {
      const vertex = this.inTime(() => examine(form, fitBasis(advice.basis, problem), advice));
      if (vertex.status) return vertex;
      const { basis } = vertex;
      this.latestBasis = fitBasis(basis, this.original);
      isFeasible ||= vertex.primalInfeasibilities.length === 0;
      const progress = refinement.visit(basis);
      const seemsInfeasible = advice.status === "infeasible" || progress !== "new";
      if (!isFeasible && seemsInfeasible) return this.settleFeasibility(problem, basis);
      if (progress === "stuck") return this.pivotExactly(problem, basis);
      const correction = this.inTime(() => refinement.correctionProblem(vertex));
      advice = this.runs.inDoubles(this.options.open(correction), "resume", basis);
    }
  }

  /** For when doubles find neither a feasible point nor multipliers that prove there is none. */
  private settleFeasibility(problem: Problem<Fraction>, basis: Uint8Array): Outcome {
    const elastic = elasticForm(problem);
    const solver = this.options.open(this.inTime(() => toDoubles(elastic)));
    const least = this.settle(elastic, this.runs.inDoubles(solver, "auto", basis), "feasible");
    const found = fitBasis(least.basis, problem);
    if (sign(least.objective as Fraction) > 0)
      return { status: "infeasible", basis: found, farkas: least.duals };
    return this.settle(problem, { status: "optimal", basis: found }, "feasible");
  }

  private pivotExactly(problem: Problem<Fraction>, basis: Uint8Array): Outcome {
    // A rule with no method of its own takes the largest reduced cost or infeasibility.
    const solver = createExactSolver(problem, { backend: sparseFractionBackend, rule: { name: "largest" } });
    const solution = this.runs.inFractions(solver, basis);
    const { status } = solution;
    if (status === "infeasible") return solution;
    if (status !== "optimal" && status !== "unbounded") throw new Stopped(status);
    const values = zeros(solver.variableCount);
    const reducedCosts = zeros(solver.columnCount);
    return this.inTime((): Outcome => {
      solver.readValues(values);
      solver.readReducedCosts(reducedCosts);
      return {
        ...solution,
        activities: values.slice(solver.columnCount),
        objective: solver.objective(),
        reducedCosts: solution.duals && reducedCosts,
      };
    });
  }
}

/**
 * The true answer in fractions, at close to the speed of doubles: a basis found in doubles is checked exactly,
 * and corrected where it fails. Every verdict is proved with no tolerance.
 */
export function solveExactly(original: Problem<Fraction>, options: ExactOptions): ExactSolution {
  const solve = new ExactSolve(original, options);
  let outcome: Outcome;
  try {
    outcome = solve.findOutcome();
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    outcome = { status: error.reason, basis: solve.latestBasis };
  }
  return { ...outcome, iterations: solve.runs.iterations, counts: solve.runs.counts };
}
