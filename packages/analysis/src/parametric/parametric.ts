import { type Solution, Stopped } from "@pivotkit/core";
import type { Instance, Problem } from "@pivotkit/model";
import { costPieces } from "./moving-cost.js";
import { rhsPieces } from "./moving-rhs.js";
import { otherPiece } from "./piece.js";
import type { Movement, Parametric, SolveFrom } from "./types.js";

/**
 * The optimum as t times a direction is added to the costs, or to both bounds of the rows. Every piece rests on
 * answers of `solve`. If one of those has no verdict, a single piece covers the range with its status.
 */
export function findParametric<N>(
  instance: Instance<N>,
  movement: Movement<N>,
  solve: SolveFrom<N>,
): Parametric<N> {
  let iterations = 0;
  function counting(problem: Problem<N>, basis?: Uint8Array): Solution<N> {
    const solution = solve(problem, basis);
    iterations += solution.iterations;
    return solution;
  }
  try {
    const pieces = (movement.of === "cost" ? costPieces : rhsPieces)(instance, movement, counting);
    return { pieces, iterations };
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    return {
      pieces: [otherPiece(instance.arithmetic, error.reason, movement.from, movement.to)],
      iterations,
    };
  }
}
