import type { Relaxation } from "@pivotkit/core";
import { byName, type Instance, type Numbers, type Problem } from "@pivotkit/model";
import { toNumbers } from "./subproblem.js";

/** A change below this share of the total is rounding. */
const NOISE = 1e-13;

/** A column that lets a row pass one of its bounds. */
interface Elastic {
  readonly row: number;
  readonly raisesUpper: boolean;
}

function elasticsOf<N>({ problem, arithmetic }: Instance<N>): Elastic[] {
  const elastics: Elastic[] = [];
  for (let row = 0; row < problem.matrix.rows; row++) {
    if (arithmetic.isFinite(problem.rowLower[row])) elastics.push({ row, raisesUpper: false });
    if (arithmetic.isFinite(problem.rowUpper[row])) elastics.push({ row, raisesUpper: true });
  }
  return elastics;
}

/** The problem with the elastic columns after its own, and their sum as its objective. */
function elasticProblem<N>({ problem, arithmetic }: Instance<N>, elastics: Elastic[]): Problem<N> {
  const { zero, one, infinity } = arithmetic;
  const { rows, columns, start, index, value } = problem.matrix;
  const entries = start[columns];
  const extend = (own: ArrayLike<N>, length: number, added: (elastic: Elastic) => N): Numbers<N> =>
    toNumbers(arithmetic, [...Array.from(own).slice(0, length), ...elastics.map(added)]);
  return {
    ...problem,
    matrix: {
      rows,
      columns: columns + elastics.length,
      start: Int32Array.from([
        ...start.subarray(0, columns + 1),
        ...elastics.map((_: Elastic, k: number) => entries + k + 1),
      ]),
      index: Int32Array.from([...index.subarray(0, entries), ...elastics.map(({ row }: Elastic) => row)]),
      value: extend(value, entries, ({ raisesUpper }: Elastic) =>
        raisesUpper ? arithmetic.negate(one) : one,
      ),
    },
    cost: extend(arithmetic.array(columns), columns, () => one),
    lower: extend(problem.lower, columns, () => zero),
    upper: extend(problem.upper, columns, () => infinity),
  };
}

/**
 * The smallest total change of the constraints' bounds that makes a model feasible. `solve` is called once, on
 * a problem that has the model's columns and then continuous ones. Gives undefined unless that ends optimal:
 * when it is stopped, or when a variable's or a constraint's own bounds cross.
 */
export function findRelaxation<N>(
  instance: Instance<N>,
  solve: (problem: Problem<N>) => { readonly status: string; readonly values?: ArrayLike<N> },
): Relaxation<N> | undefined {
  const { model, arithmetic } = instance;
  const elastics = elasticsOf(instance);
  const { status, values } = solve(elasticProblem(instance, elastics));
  if (status !== "optimal" || values === undefined) return undefined;

  const amounts = Array.from(values).slice(model.variableNames.length);
  const noise =
    NOISE * amounts.reduce((sum: number, amount: N) => sum + Math.abs(arithmetic.toNumber(amount)), 0);
  const names: string[] = [];
  const changes: N[] = [];
  let total = arithmetic.zero;
  elastics.forEach(({ row, raisesUpper }: Elastic, k: number): void => {
    const amount = amounts[k];
    if (arithmetic.exact ? arithmetic.sign(amount) === 0 : arithmetic.toNumber(amount) <= noise) return;
    total = arithmetic.add(total, amount);
    names.push(model.constraintNames[row]);
    changes.push(raisesUpper ? amount : arithmetic.negate(amount));
  });
  return {
    total,
    constraints: byName(names, (k: number) => changes[k]),
    values: byName(model.variableNames, (j: number) => values[j]),
  };
}
