import type { Relaxation } from "@pivotkit/core";
import {
  boundsOf,
  byName,
  type Column,
  type Instance,
  indices,
  magnitude,
  type Problem,
} from "@pivotkit/model";
import { subproblem } from "./subproblem.js";

/** A change below this share of the total is rounding. */
const NOISE = 1e-13;

/**
 * The smallest total change of the constraints' bounds that makes a model feasible. `solve` is called once, on
 * a problem that has the model's columns and then continuous ones. Gives undefined unless that ends optimal:
 * when it is stopped, when a variable's or a constraint's own bounds cross, or when no change that is allowed helps.
 * With `weights`, by row, only the rows listed may give, and the total counts each change times its weight.
 */
export function findRelaxation<N>(
  instance: Instance<N>,
  solve: (problem: Problem<N>) => { readonly status: string; readonly values?: ArrayLike<N> },
  weights?: ReadonlyMap<number, N>,
): Relaxation<N> | undefined {
  const { model, problem, arithmetic } = instance;
  const { add, infinity, isFinite: finite, multiply, negate, one, sign, zero } = arithmetic;
  const { columns, rows } = problem.matrix;
  // Each finite side of a row gets an elastic column that lets the row pass it, at the row's weight a unit.
  const elastics = [...(weights?.keys() ?? indices(rows))].flatMap((row: number) =>
    boundsOf(problem, columns + row).flatMap((bound: N, side: number): Column<N>[] =>
      finite(bound)
        ? [
            {
              entries: [[row, side ? negate(one) : one]],
              cost: weights?.get(row) ?? one,
              bounds: [zero, infinity],
            },
          ]
        : [],
    ),
  );
  const { status, values } = solve(subproblem(instance, indices(rows), indices(columns), elastics));
  if (status !== "optimal" || values === undefined) return undefined;

  const amounts = Array.from(values).slice(columns);
  const noise = NOISE * amounts.reduce((sum: number, amount: N) => sum + magnitude(arithmetic, amount), 0);
  const changes: [name: string, change: N][] = [];
  let total = zero;
  amounts.forEach((amount: N, k: number): void => {
    if (arithmetic.exact ? sign(amount) === 0 : (amount as number) <= noise) return;
    const [[row, entry]] = elastics[k].entries;
    total = add(total, multiply(elastics[k].cost, amount));
    changes.push([model.constraintNames[row], negate(multiply(entry, amount))]);
  });
  return {
    total,
    constraints: byName(
      changes.map(([name]) => name),
      (k: number) => changes[k][1],
    ),
    values: byName(model.variableNames, (j: number) => values[j]),
  };
}
