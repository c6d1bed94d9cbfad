// The geometric simplex method, run by the core's primal loop. On the inequality form with every variable
// basic, the nonbasic slacks are the row basis I, their reduced costs are the multipliers u = cᵀA_I⁻¹, a slack's
// column gives the edge d = −A_I⁻¹eᵢ, and the ratio test finds the row that replaces i. Free variables never leave.
import {
  AT_LOWER,
  AT_UPPER,
  BASIC,
  boundsCross,
  type Phase1,
  type Phase1Context,
  type PrimalPricer,
  type PrimalView,
  type Rule,
  type RunOptions,
  type Solution,
  type Solver,
  type SolverSetup,
} from "@pivotkit/core";
import { boundsOf, type Instance, indices, type Model } from "@pivotkit/model";
import { auxiliary } from "@pivotkit/phase1";
import { checkDeadline } from "../deadline.js";
import { listenerOf } from "../listener.js";
import { type Entry, pivotEntries } from "../numbers.js";
import { openSolver } from "../open.js";
import { toInequalityForm } from "./form.js";
import { observeForm } from "./observer.js";

export interface GeometricOptions<N = number> extends Omit<RunOptions<N>, "method"> {
  /** A basis of the model to start from, by index. */
  readonly basis?: Uint8Array;
}

/** Picks a row for each variable that has none yet. One that no row holds back spans a line, and stays at 0. */
function completeRowBasis<N>(context: Phase1Context<N>, deadline: number | undefined): void {
  const { arithmetic, columnCount } = context;
  const isInequality = ({ index }: Entry<N>): boolean => {
    const slack = context.basicVariable(index);
    return arithmetic.isFinite(context.lower(slack)) || arithmetic.isFinite(context.upper(slack));
  };
  for (let column = 0; column < columnCount; column++) {
    if (context.status(column) === BASIC) continue;
    // These exchanges are no iterations, so the core does not look at the clock between them.
    checkDeadline(deadline);
    const position = pivotEntries(arithmetic, context.column(column)).find(isInequality)?.index;
    if (position === undefined) continue;
    const isUpper = arithmetic.isFinite(context.upper(context.basicVariable(position)));
    context.exchange(column, position, isUpper ? AT_UPPER : AT_LOWER);
  }
}

function fromVertex(phase1: Phase1, deadline: number | undefined): Phase1 {
  return {
    name: phase1.name,
    run<N>(context: Phase1Context<N>): "feasible" | "infeasible" {
      completeRowBasis(context, deadline);
      return phase1.run(context);
    },
  };
}

/** A line along which the objective changes ends Phase II at once, so the rule only ever sees rows. */
function linesFirst(rule: Rule): Rule {
  const start = rule.startPrimal?.bind(rule);
  if (start === undefined) return rule;
  return {
    name: rule.name,
    startPrimal(view: PrimalView): PrimalPricer {
      const pricer = start(view);
      return {
        ...listenerOf(pricer),
        breakTie: pricer.breakTie?.bind(pricer),
        chooseEntering(): number {
          const first = view.candidates()[0];
          return first < view.columnCount ? first : pricer.chooseEntering();
        },
      };
    },
  };
}

/** The geometric method as a run of the core's solver, which can be solved to the end or walked. */
export interface GeometricRun<N> {
  /** The names of the columns and rows that the solver has. */
  readonly names: Pick<Model, "variableNames" | "constraintNames">;
  /** A new solver at the first row basis. */
  open(): Solver<N>;
  readonly options: RunOptions<N>;
  /** The solver's solution as one of the model. */
  back(solution: Solution<N>): Solution<N>;
}

export function openGeometric<N>(
  instance: Instance<N>,
  setup: Omit<SolverSetup<N>, "method">,
  { basis, observer, ...limits }: GeometricOptions<N> = {},
): GeometricRun<N> {
  const { problem, arithmetic } = instance;
  const crosses = (j: number): boolean => boundsCross(arithmetic, ...boundsOf(problem, j));
  // Multipliers of the constraints cannot show that one variable's own bounds cross, so the core names it.
  if (indices(problem.matrix.columns + problem.matrix.rows).some(crosses)) {
    return {
      names: instance.model,
      open: (): Solver<N> => openSolver(arithmetic, problem, setup),
      options: {},
      back: (solution: Solution<N>): Solution<N> => solution,
    };
  }
  const form = toInequalityForm(instance);
  return {
    names: form.model,
    open(): Solver<N> {
      const solver = openSolver(arithmetic, form.problem, {
        ...setup,
        method: "primal",
        rule: linesFirst(setup.rule),
        phase1: fromVertex(setup.phase1 ?? auxiliary, limits.deadline),
      });
      solver.setBasis(form.toRowBasis(basis));
      return solver;
    },
    options: { ...limits, observer: observer && observeForm(observer, form) },
    back: form.back,
  };
}

/**
 * Solves a model by the geometric (row-basis) simplex method, and answers for the model itself.
 * Phase I is `auxiliary` unless the set-up has another. Rules and observers see the inequality form, in which
 * the model's variables keep their indices.
 */
export function solveGeometric<N>(
  instance: Instance<N>,
  setup: Omit<SolverSetup<N>, "method">,
  options: GeometricOptions<N> = {},
): Solution<N> {
  const run = openGeometric(instance, setup, options);
  return run.back(run.open().solve(run.options));
}
