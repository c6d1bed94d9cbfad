import type { Numbers } from "@pivotkit/model";
import type { Engine } from "./engine.js";
import type { Outcome } from "./methods/stage.js";
import { copyOf, part } from "./numbers.js";
import type { Solution } from "./solution.js";
import { readValues } from "./state/read.js";
import { polish } from "./state/refresh.js";

/** How a run ended. */
export interface Ending<N> {
  readonly outcome: Outcome;
  /** Whether the point is known to be feasible. */
  readonly isFeasible?: boolean;
  /** The ray, or the Farkas multipliers. */
  readonly proof?: Numbers<N>;
  /** The variable whose bounds cross. */
  readonly crossed?: number;
}

/** The solution at the engine's basis. It shares no memory with the engine, or with any other solution. */
export function solutionOf<N>(
  engine: Engine<N>,
  { outcome, isFeasible, proof, crossed }: Ending<N>,
): Solution<N> {
  const { state } = engine;
  const { system, arithmetic, heading } = state;
  const { rows, firstLogical } = state.form.matrix;
  const { iterations } = engine.progress.tally;
  const counts = { ...engine.progress.tally.counts };
  const status = outcome === "cutoff" ? "iteration-limit" : outcome;
  const ownProof = (): Numbers<N> | undefined => proof && copyOf<N>(arithmetic, proof);
  if (status === "infeasible") {
    return { status, iterations, counts, basis: heading.status.slice(), crossed, farkas: ownProof() };
  }
  const hasDuals = status === "optimal" || status === "numerical-failure";
  if (!hasDuals && !isFeasible) return { status, iterations, counts, basis: heading.status.slice() };
  polish(state);
  const values = readValues(state, arithmetic.array(firstLogical));
  const duals = copyOf<N>(arithmetic, part<N>(state.point.reducedCosts, firstLogical, firstLogical + rows));
  system.tidy?.(engine.ownProblem(), values, duals);
  return {
    status,
    iterations,
    counts,
    basis: heading.status.slice(),
    values,
    duals: hasDuals ? duals : undefined,
    ray: status === "unbounded" ? ownProof() : undefined,
  };
}
