import lpSolver from "javascript-lp-solver";
import type { Model } from "pivotkit";
import { solve } from "yalps";
import { toTableauForm } from "./tableau-form.js";
import type { Outcome } from "./types.js";

export type TableauSolver = "yalps" | "javascript-lp-solver";

/** A call that solves the continuous model, with its input already built. */
export function prepareCall(solver: TableauSolver, model: Model): () => Outcome {
  const { constraints, variables, offset } = toTableauForm(model);
  if (solver === "yalps") {
    const input = {
      direction: model.sense === "max" ? "maximize" : "minimize",
      objective: "objective",
      constraints,
      variables,
    } as const;
    const options = { maxPivots: Infinity };
    return (): Outcome => {
      const { status, result } = solve(input, options);
      return { status: status === "optimal" ? status : "other", objective: result + offset };
    };
  }
  const input = { opType: model.sense, optimize: "objective", constraints, variables };
  return (): Outcome => {
    const { feasible, bounded, result } = lpSolver.Solve(input) as {
      feasible: boolean;
      bounded: boolean;
      result: number;
    };
    return { status: feasible && bounded ? "optimal" : "other", objective: result + offset };
  };
}
