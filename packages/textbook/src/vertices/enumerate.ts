import { type Solver, Stopped } from "@pivotkit/core";
import { withDeadline } from "@pivotkit/exact";
import { byName, doubleArithmetic, InputError, type Instance, toProblem } from "@pivotkit/model";
import { findFirstBasis } from "./first-basis.js";
import { showsMoreBasesThan } from "./probe.js";
import { BASIS_LIMIT, searchVertices, tooManyBases, unitRates } from "./search.js";
import type { Polyhedron } from "./types.js";

export interface VertexOptions {
  /** In seconds. Past it the search throws `Stopped`, from `@pivotkit/core`, with the reason "time-limit". */
  readonly timeLimit?: number;
}

/** In fractions even the first vertex of a large model is slow to find, so its size is judged in doubles. */
function looksTooLarge<N>({ model }: Instance<N>, deadline: number | undefined): boolean {
  try {
    const first = findFirstBasis(toProblem(model), doubleArithmetic, deadline);
    return (
      first !== undefined &&
      first.line === undefined &&
      showsMoreBasesThan(first.solver, BASIS_LIMIT, deadline)
    );
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function enumerate<N>(instance: Instance<N>, deadline: number | undefined): Polyhedron<N> {
  const { model, problem, arithmetic } = instance;
  if (arithmetic.exact && looksTooLarge(instance, deadline)) throw tooManyBases();
  const first = findFirstBasis(problem, arithmetic, deadline);
  const nothing = { vertices: [], edges: [], rays: [] };
  if (first === undefined) return { shape: "empty", ...nothing };
  const { solver, line } = first;
  if (line !== undefined) {
    const rates = unitRates(solver, line);
    const point = byName(model.variableNames, (j: number): N => solver.value(j));
    const direction = byName(model.variableNames, (j: number): N => rates[j]);
    return { shape: "line", ...nothing, line: { point, direction } };
  }
  if (!arithmetic.exact && showsMoreBasesThan(solver as Solver<unknown> as Solver, BASIS_LIMIT, deadline))
    throw tooManyBases();
  return searchVertices(instance, solver, deadline);
}

/**
 * Lists the vertices, edges and rays of a model's feasible region, ignoring integrality.
 * A model with more than 1,000,000 bases is refused with an `InputError`.
 */
export function enumerateVertices<N>(
  instance: Instance<N>,
  { timeLimit }: VertexOptions = {},
): Polyhedron<N> {
  if (timeLimit !== undefined && !(typeof timeLimit === "number" && timeLimit >= 0)) {
    throw new InputError(`timeLimit must be a number of seconds, 0 or more, not ${String(timeLimit)}`);
  }
  const deadline = timeLimit === undefined ? undefined : performance.now() + 1000 * timeLimit;
  const polyhedron = withDeadline(deadline, (): Polyhedron<N> => enumerate(instance, deadline));
  if (polyhedron === undefined) throw new Stopped("time-limit");
  return polyhedron;
}
