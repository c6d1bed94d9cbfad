// A plain proof check in doubles that shares no code with the solver or with `verify`.
import type { Solution } from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";

type Vector = ArrayLike<number>;

function times({ matrix }: Problem, x: Vector): number[] {
  const product = new Array<number>(matrix.rows).fill(0);
  for (let j = 0; j < matrix.columns; j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++)
      product[matrix.index[k]] += matrix.value[k] * x[j];
  }
  return product;
}

function reducedCosts({ matrix }: Problem, cost: Vector, y: Vector): number[] {
  return Array.from(cost, (start: number, j: number): number => {
    let sum = start;
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) sum -= matrix.value[k] * y[matrix.index[k]];
    return sum;
  });
}

function dot(a: Vector, b: Vector): number {
  return Array.from(a).reduce((sum: number, entry: number, j: number): number => sum + entry * b[j], 0);
}

function normalised(vector: Vector): number[] {
  const largest = Array.from(vector).reduce(
    (most: number, entry: number) => Math.max(most, Math.abs(entry)),
    0,
  );
  return Array.from(vector, (entry: number): number => entry / largest);
}

/** The lower bound on costᵀx that the multipliers y give by weak duality. */
function dualBound(problem: Problem, cost: Vector, y: Vector, tolerance: number): number {
  const weights = [...reducedCosts(problem, cost, y), ...Array.from(y)];
  const lower = [...problem.lower, ...problem.rowLower];
  const upper = [...problem.upper, ...problem.rowUpper];
  return weights.reduce((sum: number, weight: number, j: number): number => {
    const bound = weight > 0 ? lower[j] : upper[j];
    return !Number.isFinite(bound) && Math.abs(weight) <= tolerance ? sum : sum + weight * bound;
  }, 0);
}

/** Why the solution's proof fails, or undefined if it holds. A solve that stopped early has no proof. */
export function proofFault(
  problem: Problem,
  solution: Pick<Solution, "status" | "values" | "duals" | "farkas" | "crossed" | "ray">,
  tolerance: number = 1e-6,
): string | undefined {
  const { status, values, duals, farkas, crossed, ray } = solution;
  const lower = [...problem.lower, ...problem.rowLower];
  const upper = [...problem.upper, ...problem.rowUpper];
  if (status === "infeasible") {
    if (crossed !== undefined) return lower[crossed] > upper[crossed] ? undefined : "the bounds do not cross";
    if (farkas === undefined) return "no multipliers";
    const gap = dualBound(
      problem,
      new Float64Array(problem.cost.length),
      normalised(farkas),
      tolerance / 1000,
    );
    return gap > 0 ? undefined : `the multipliers leave a gap of ${gap}`;
  }
  if (status !== "optimal" && status !== "unbounded") return `ended ${status}`;
  if (values === undefined) return "no values";
  const outside = [...values, ...times(problem, values)].findIndex(
    (x: number, j: number) => !(Math.max(lower[j] - x, x - upper[j]) <= tolerance * (1 + Math.abs(x))),
  );
  if (outside >= 0) return `variable ${outside} is out of bounds`;
  if (status === "optimal") {
    if (duals === undefined) return "no duals";
    const objective = dot(problem.cost, values);
    const gap = objective - dualBound(problem, problem.cost, duals, tolerance);
    return Math.abs(gap) <= tolerance * (1 + Math.abs(objective)) ? undefined : `the duality gap is ${gap}`;
  }
  if (ray === undefined) return "no ray";
  const direction = normalised(ray);
  const blocked = [...direction, ...times(problem, direction)].findIndex(
    (rate: number, j: number) =>
      Math.abs(rate) > tolerance / 1000 && Number.isFinite(rate > 0 ? upper[j] : lower[j]),
  );
  if (blocked >= 0) return `variable ${blocked} blocks the ray`;
  return dot(problem.cost, direction) < 0 ? undefined : "the ray does not improve the objective";
}
