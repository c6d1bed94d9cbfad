// Objectives in order of priority (lexicographic optimisation). Each is optimised over the points at which the
// earlier ones are at their optima, or within what is allowed of them: one solve each, with one more row each time.
import { addCounts, type Result } from "@pivotkit/core";
import {
  type Arithmetic,
  add,
  copyIntoBuilder,
  type Model,
  multiply,
  negate,
  type Quantity,
  quantityAt,
  type Sense,
  toNumber,
  uniqueNames,
} from "@pivotkit/model";

/** A linear objective over the model's columns. */
export interface Goal {
  readonly sense: Sense;
  readonly costs: ReadonlyMap<number, Quantity>;
  readonly offset: Quantity;
  /** How far the goal before this one may fall from its optimum: the larger of the two counts. */
  readonly relative: number;
  readonly absolute: number;
}

/** What differs between the number types, and the solver itself. */
export interface StageSolver<N> {
  readonly arithmetic: Arithmetic<N>;
  fromQuantity(value: Quantity): N;
  toQuantity(value: N): Quantity;
  /** `earlier` is the result of the stage before, whose point is feasible in this one. */
  solve(model: Model, earlier?: Result<N>): Result<N>;
}

/** In doubles an optimum is rounded, and may be just out of the next solve's reach. It is then let go by these shares in turn. */
const ROUNDING_ALLOWANCES: readonly number[] = [0, 1e-13, 1e-9];

/** A goal, held to its optimum. */
interface Hold {
  readonly goal: Goal;
  readonly optimum: Quantity;
  readonly allowance: Quantity;
}

function firstGoal(model: Model): Goal {
  const costs = new Map<number, Quantity>();
  for (const [j, cost] of model.cost.entries()) if (cost !== 0) costs.set(j, quantityAt(model, "cost", j));
  return { sense: model.sense, costs, offset: quantityAt(model, "offset", 0), relative: 0, absolute: 0 };
}

function stageModel(model: Model, goal: Goal, holds: readonly Hold[], rounding: number): Model {
  const builder = copyIntoBuilder(model);
  builder.sense = goal.sense;
  builder.offset = goal.offset;
  builder.cost.fill(0);
  for (const [j, cost] of goal.costs) builder.cost[j] = cost;
  const freshName = uniqueNames(model.constraintNames);
  for (const [k, { goal: held, optimum, allowance }] of holds.entries()) {
    const room = add(allowance, rounding * Math.max(1, Math.abs(toNumber(optimum))));
    const limit = add(add(optimum, negate(held.offset)), held.sense === "min" ? room : negate(room));
    const [lower, upper] = held.sense === "min" ? [-Infinity, limit] : [limit, Infinity];
    const row = builder.addConstraint(freshName(`priority_${k + 1}`), lower, upper);
    for (const [j, cost] of held.costs) builder.addEntry(row, j, cost);
  }
  return builder.build();
}

function holdAt(goal: Goal, optimum: Quantity, { relative, absolute }: Goal): Hold {
  const share = multiply(relative, toNumber(optimum) < 0 ? negate(optimum) : optimum);
  return { goal, optimum, allowance: toNumber(share) > absolute ? share : absolute };
}

/** The value of a goal, by default of the model's own objective. */
export function goalValue<N>(
  { arithmetic, fromQuantity }: Omit<StageSolver<N>, "solve">,
  model: Model,
  values: Record<string, N>,
  goal: Goal = firstGoal(model),
): N {
  let sum = fromQuantity(goal.offset);
  for (const [j, cost] of goal.costs) {
    sum = arithmetic.add(sum, arithmetic.multiply(fromQuantity(cost), values[model.variableNames[j]]));
  }
  return sum;
}

/** Solves each stage until one ends without an optimum. A stage that is tried again is listed each time. */
function solveStages<N>(model: Model, goals: readonly Goal[], solver: StageSolver<N>): Result<N>[] {
  const results = [solver.solve(model)];
  const holds: Hold[] = [];
  for (let k = 1; k < goals.length; k++) {
    const earlier = results[results.length - 1];
    if (earlier.status !== "optimal") break;
    holds.push(holdAt(goals[k - 1], solver.toQuantity(earlier.objective), goals[k]));
    for (const rounding of solver.arithmetic.exact ? [0] : ROUNDING_ALLOWANCES) {
      const result = solver.solve(stageModel(model, goals[k], holds, rounding), earlier);
      // The earlier point is feasible, so "infeasible" can come only from rounding.
      const isRounding = result.status === "infeasible" || result.status === "numerical-failure";
      results.push(
        isRounding
          ? { status: "numerical-failure", iterations: result.iterations, counts: result.counts }
          : result,
      );
      if (!isRounding) break;
    }
  }
  return results;
}

/**
 * The model's own objective and then the later ones. The result is about the model: its `objective`, `bound` and
 * `duals` are those of the first objective. Duals are given only if the point is still optimal for that one.
 */
export function solveByPriority<N>(model: Model, later: readonly Goal[], solver: StageSolver<N>): Result<N> {
  const goals = [firstGoal(model), ...later];
  const results = solveStages(model, goals, solver);
  const [first] = results;
  const { status, ray } = results[results.length - 1];
  const best = results.findLast(({ values }: Result<N>): boolean => values !== undefined);
  if (best?.values === undefined) return first;
  const { values, activities } = best as Result<N> & { status: "optimal" };
  const objectives = goals.map((goal: Goal): N => goalValue(solver, model, values, goal));
  if (results.length === 1) return { ...first, objectives };

  const counts = { ...first.counts };
  for (const result of results.slice(1)) addCounts(counts, result.counts);
  const totalOf = (field: "iterations" | "nodes"): number =>
    results.reduce((sum: number, result: Result<N>): number => sum + (result[field] ?? 0), 0);
  const isStillOptimal = status === "optimal" && later[0].relative === 0 && later[0].absolute === 0;
  const { basis: _, duals, reducedCosts, ...rest } = first;
  return {
    ...rest,
    status,
    objective: objectives[0],
    objectives,
    values,
    activities: Object.fromEntries(model.constraintNames.map((name: string) => [name, activities[name]])),
    ...(isStillOptimal && duals && { duals, reducedCosts }),
    ...(ray && { ray }),
    iterations: totalOf("iterations"),
    counts,
    ...(first.nodes !== undefined && { nodes: totalOf("nodes") }),
  } as Result<N>;
}
