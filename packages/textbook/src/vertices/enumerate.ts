import type { Solver } from "@pivotkit/core";
import { byName, doubleArithmetic, InputError, type Instance, toProblem } from "@pivotkit/model";
import { findFirstBasis } from "./first-basis.js";
import { showsMoreBasesThan } from "./probe.js";
import { BASIS_LIMIT, searchVertices, tooManyBases, unitRates } from "./search.js";
import type { Polyhedron } from "./types.js";

/** In fractions even the first vertex of a large model is slow to find, so its size is judged in doubles. */
function looksTooLarge<N>({ model }: Instance<N>): boolean {
  try {
    const first = findFirstBasis(toProblem(model), doubleArithmetic);
    return first !== undefined && first.line === undefined && showsMoreBasesThan(first.solver, BASIS_LIMIT);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/**
 * Lists the vertices, edges and rays of a model's feasible region, ignoring integrality.
 * A model with more than 1,000,000 bases is refused with an `InputError`.
 */
export function enumerateVertices<N>(instance: Instance<N>): Polyhedron<N> {
  const { model, problem, arithmetic } = instance;
  if (arithmetic.exact && looksTooLarge(instance)) throw tooManyBases();
  const first = findFirstBasis(problem, arithmetic);
  const nothing = { vertices: [], edges: [], rays: [] };
  if (first === undefined) return { shape: "empty", ...nothing };
  const { solver, line } = first;
  if (line !== undefined) {
    const rates = unitRates(solver, line);
    const point = byName(model.variableNames, (j: number): N => solver.value(j));
    const direction = byName(model.variableNames, (j: number): N => rates[j]);
    return { shape: "line", ...nothing, line: { point, direction } };
  }
  if (!arithmetic.exact && showsMoreBasesThan(solver as Solver<unknown> as Solver, BASIS_LIMIT))
    throw tooManyBases();
  return searchVertices(instance, solver);
}
