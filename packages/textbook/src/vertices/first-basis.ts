import { AT_LOWER, BASIC, type Solver, Stopped } from "@pivotkit/core";
import { sparseFractionBackend } from "@pivotkit/exact";
import { type Backend, sparseBackend } from "@pivotkit/linalg";
import type { Arithmetic } from "@pivotkit/model";
import { InputError, type Problem } from "@pivotkit/model";
import { steepestEdge } from "@pivotkit/rules";
import { checkDeadline } from "../deadline.js";
import { type Entry, pivotEntries } from "../numbers.js";
import { openSolver } from "../open.js";
import { basicDirection, type Direction, firstStop, isFixed, isFree, readCorner } from "./corner.js";

export function untrustworthy(): InputError {
  return new InputError(
    "Rounding errors are too large to list this model's vertices in doubles. Use exact mode",
  );
}

function exchange<N>(solver: Solver<N>, entering: number, leaving: number, status: number): void {
  const basis = solver.getBasis();
  basis[entering] = BASIC;
  basis[leaving] = status;
  solver.setBasis(basis);
  if (solver.status(entering) !== BASIC) throw untrustworthy();
}

/** A fixed variable that stays basic belongs to a redundant equation, and never moves. */
function removeFixed<N>(solver: Solver<N>, deadline: number | undefined): void {
  const canEnter = ({ index }: Entry<N>): boolean => !isFixed(solver, index);
  for (let variable = 0; variable < solver.variableCount; variable++) {
    if (solver.status(variable) !== BASIC || !isFixed(solver, variable)) continue;
    checkDeadline(deadline);
    const entry = pivotEntries(solver.arithmetic, solver.row(solver.position(variable))).find(canEnter);
    if (entry !== undefined) exchange(solver, entry.index, variable, AT_LOWER);
  }
}

/** Brings the free variables into the basis, or returns a line along which one meets no bound. */
function insertFree<N>(solver: Solver<N>, deadline: number | undefined): Direction<N> | undefined {
  for (let entering = 0; entering < solver.variableCount; entering++) {
    if (solver.status(entering) === BASIC || !isFree(solver, entering)) continue;
    checkDeadline(deadline);
    const corner = readCorner(solver);
    const [up, down] = [1, -1].map((way: number): Direction<N> => basicDirection(solver, entering, way));
    const stop = firstStop(corner, up) ?? firstStop(corner, down);
    if (stop === undefined) return up;
    exchange(solver, entering, stop.variable, stop.status);
  }
  return undefined;
}

/** A solver at a vertex, or on a line if the region holds one. Nothing if the region is empty. */
export function findFirstBasis<N>(
  problem: Problem<N>,
  arithmetic: Arithmetic<N>,
  deadline?: number,
): { solver: Solver<N>; line?: Direction<N> } | undefined {
  const solver = openSolver(
    arithmetic,
    { ...problem, cost: arithmetic.array(problem.matrix.columns) },
    {
      backend: (arithmetic.exact ? sparseFractionBackend : sparseBackend) as Backend<N>,
      rule: steepestEdge,
      method: "dual",
      ...(!arithmetic.exact && { antiCycling: "perturbation", ratioTest: "stable" }),
    },
  );
  const { status } = solver.solve({ deadline });
  if (status === "time-limit") throw new Stopped(status);
  if (status === "infeasible") return undefined;
  if (status === "numerical-failure") throw untrustworthy();
  if (status !== "optimal") throw new InputError(`The search for a first vertex ended as ${status}`);
  removeFixed(solver, deadline);
  return { solver, line: insertFree(solver, deadline) };
}
