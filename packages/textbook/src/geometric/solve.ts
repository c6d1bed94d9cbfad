// The geometric simplex method, run by the core's primal loop. On the inequality form with every variable
// basic, the nonbasic slacks are the row basis I, their reduced costs are the multipliers u = cᵀA_I⁻¹, a slack's
// column gives the edge d = −A_I⁻¹eᵢ, and the ratio test finds the row that replaces i. Free variables never leave.
import {
  AT_LOWER,
  AT_UPPER,
  BASIC,
  type Phase1,
  type Phase1Context,
  type PrimalPricer,
  type PrimalView,
  type Rule,
  type RunOptions,
  type Solution,
  type SolverSetup,
} from "@pivotkit/core";
import { InputError, type Instance, indices, boundsOf, nameOf } from "@pivotkit/model";
import { auxiliary } from "@pivotkit/phase1";
import { type Entry, pivotEntries } from "../numbers.js";
import { openSolver } from "../open.js";
import { listenerOf } from "../steer.js";
import { fromRowBasis, mergeSides, snapToBounds, toInequalityForm, toRowBasis } from "./form.js";
import { observeForm } from "./observer.js";

export interface GeometricOptions<N = number> extends Omit<RunOptions<N>, "method"> {
  /** A basis of the model to start from, by index. */
  readonly basis?: Uint8Array;
}

/** Picks a row for each variable that has none yet. One that no row holds back spans a line, and stays at 0. */
function completeRowBasis<N>(context: Phase1Context<N>): void {
  const { arithmetic, columnCount } = context;
  const isInequality = ({ index }: Entry<N>): boolean => {
    const slack = context.basicVariable(index);
    return arithmetic.isFinite(context.lower(slack)) || arithmetic.isFinite(context.upper(slack));
  };
  for (let column = 0; column < columnCount; column++) {
    if (context.status(column) === BASIC) continue;
    const position = pivotEntries(arithmetic, context.column(column)).find(isInequality)?.index;
    if (position === undefined) continue;
    const isUpper = arithmetic.isFinite(context.upper(context.basicVariable(position)));
    context.exchange(column, position, isUpper ? AT_UPPER : AT_LOWER);
  }
}

function fromVertex(phase1: Phase1): Phase1 {
  return {
    name: phase1.name,
    run<N>(context: Phase1Context<N>): "feasible" | "infeasible" {
      completeRowBasis(context);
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

/**
 * Solves a model by the geometric (row-basis) simplex method, and answers for the model itself.
 * Phase I is `auxiliary` unless the set-up has another. Rules and observers see the inequality form, in which
 * the model's variables keep their indices.
 */
export function solveGeometric<N>(
  instance: Instance<N>,
  setup: SolverSetup<N>,
  { basis: startBasis, observer, ...limits }: GeometricOptions<N> = {},
): Solution<N> {
  if (setup.method === "dual")
    throw new InputError("The geometric method is a primal method, and has no dual side");
  const { columns, rows } = instance.problem.matrix;
  const crosses = (j: number): boolean => instance.arithmetic.compare(...boundsOf(instance.problem, j)) > 0;
  // Multipliers of the constraints cannot show that one variable's own bounds cross, so the core names it.
  if (indices(columns + rows).some(crosses))
    return openSolver(instance.arithmetic, instance.problem, setup).solve();

  const form = toInequalityForm(instance);
  const solver = openSolver(instance.arithmetic, form.problem, {
    ...setup,
    method: "primal",
    rule: linesFirst(setup.rule),
    phase1: fromVertex(setup.phase1 ?? auxiliary),
  });
  solver.setBasis(toRowBasis(form, startBasis));
  const extraName = (variable: number): string | undefined => {
    const inequality = variable < columns + rows ? undefined : form.inequalities[variable - columns];
    return inequality && nameOf(instance.model, inequality.variable);
  };
  const found = solver.solve({ ...limits, observer: observer && observeForm(observer, form, extraName) });
  const basis = fromRowBasis(form, found.basis, rows);
  return {
    ...found,
    basis,
    ...(found.values && { values: snapToBounds(instance, found.values, basis) }),
    ...(found.duals && { duals: mergeSides(form, found.duals, rows) }),
    ...(found.farkas && { farkas: mergeSides(form, found.farkas, rows) }),
  };
}
