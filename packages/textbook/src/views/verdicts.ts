// The line under the last view of a phase. It claims of the view only what the view shows.
import type { Status } from "@pivotkit/core";
import { indices } from "@pivotkit/model";
import { goalName, listNames } from "./names.js";
import { improving, isFixed, isStranded, primalRatios, violated } from "./ratios.js";
import type { State } from "./state.js";
import type { Variable } from "./variables.js";

/** The variable that proves a verdict, where one does. */
export interface Witness {
  readonly entering?: number;
  readonly leaving?: number;
}

/** Where several variables prove the verdict, the one that the caller has `chosen` goes first. */
export function findWitness<N>(state: State<N>, chosen?: number): Witness {
  const outside = violated(state);
  const candidates = outside.length > 0 ? outside : improving(state);
  const proves = (j: number): boolean =>
    outside.length > 0 ? isStranded(state, j) : primalRatios(state, j).size === 0;
  const found = candidates.find((j: number): boolean => j === chosen && proves(j)) ?? candidates.find(proves);
  return outside.length > 0 ? { leaving: found } : { entering: found };
}

function endOfPhase1<N>(state: State<N>): string {
  const { arithmetic, phase1Objective, variables } = state;
  if (state.boxed) return "Phase I is over, and the model's own bounds return.";
  const isShifted = variables.some(({ shifts }: Variable<N>): boolean => shifts.length > 0);
  if (phase1Objective === undefined || arithmetic.sign(phase1Objective.value) !== 0)
    return "Phase I is over.";
  const within = isShifted ? " for the shifted bounds" : "";
  return `Phase I is over: ${phase1Objective.name} is zero, so the point is feasible${within}.`;
}

function whyOptimal<N>(state: State<N>): string {
  if (violated(state).length > 0 || improving(state).length > 0)
    return "Optimal, within the solver's tolerances.";
  if (state.geometric) return "Optimal: no multiplier is negative.";
  // In standard form their entries in the objective row would ask for a pivot.
  const blocked = indices(state.variables.length).filter((j: number): boolean => {
    const { kind, status, reducedCost } = state.variables[j];
    const hasColumn = kind === "variable" || !isFixed(state, j);
    return (
      hasColumn &&
      status !== "basic" &&
      state.arithmetic.sign(reducedCost) < 0 &&
      (status === "upper" || isFixed(state, j))
    );
  });
  const remark = blocked.length > 0 ? ` Bounds keep ${listNames(state, blocked, "and")} from rising.` : "";
  return `Optimal: the point is feasible, and no variable improves ${goalName(state)}.${remark}`;
}

function whyInfeasible<N>(state: State<N>, { leaving }: Witness): string {
  const { arithmetic, phase1Objective, variables } = state;
  if (leaving !== undefined) {
    return `Infeasible: ${variables[leaving].name} is out of bounds, and the nonbasic variables cannot bring it back.`;
  }
  if (phase1Objective && arithmetic.sign(phase1Objective.value) > 0 && improving(state).length === 0) {
    return `Infeasible: ${phase1Objective.name} is above zero, and no variable lowers it.`;
  }
  return "Infeasible: no point meets all the constraints.";
}

/** Without a status, it is the end of a Phase I that Phase II follows. */
export function endReason<N>(state: State<N>, status: Status | undefined, witness: Witness): string {
  switch (status) {
    case undefined:
      return endOfPhase1(state);
    case "optimal":
      return whyOptimal(state);
    case "unbounded":
      return witness.entering === undefined
        ? `Unbounded: the point is feasible, and a ray that was found earlier improves ${state.objective.name}.`
        : `Unbounded: ${state.variables[witness.entering].name} improves ${goalName(state)}, and nothing limits its step.`;
    case "infeasible":
      return whyInfeasible(state, witness);
    case "cycled":
      return "Cycled: this basis has come up before.";
    default:
      return `Stopped without a verdict: ${status.replace("-", " ")}.`;
  }
}
