import type { Iteration, Shift } from "@pivotkit/core";
import type { Arithmetic } from "@pivotkit/model";
import { dualRatios, isFixed, isWithoutRatios, primalRatios, type Ratios, stepLength } from "./ratios.js";
import type { State } from "./state.js";
import type { Value, ViewBase, ViewPivot, ViewShift, ViewVariable } from "./types.js";
import type { Variable } from "./variables.js";
import type { Witness } from "./verdicts.js";

/** A state with the move that is marked in it: what each kind of view is drawn from. */
export interface Scene<N> {
  readonly state: State<N>;
  readonly base: ViewBase;
  /** The variables that get a column in a tableau. */
  readonly shown: readonly number[];
  /** Whether the leaving variable was chosen first, so that the ratios are those of its row. */
  readonly dual: boolean;
  show(value: N): Value;
  ratio(variable: number): Value | null;
}

export function toValue<N>({ exact }: Arithmetic<N>, value: N): Value {
  // Adding zero turns −0 into 0.
  return exact ? (value as { toFraction(): string }).toFraction() : (value as number) + 0;
}

/** A textbook has no column for a slack or an artificial that is held at zero. */
function isShown<N>(state: State<N>, variable: number): boolean {
  const { kind, status, value } = state.variables[variable];
  if (kind === "variable" || status === "basic" || state.arithmetic.sign(value) !== 0) return true;
  return kind === "artificial" ? state.phase === 1 : !isFixed(state, variable);
}

function ratiosOf<N>(state: State<N>, { entering, leaving }: Witness, dual: boolean): Ratios<N> {
  if (dual && leaving !== undefined) return dualRatios(state, leaving);
  return entering === undefined ? new Map() : primalRatios(state, entering);
}

export function createScene<N>(state: State<N>, move: Iteration | Witness, reason: string): Scene<N> {
  const { entering, leaving } = move;
  const iteration = "method" in move ? move : undefined;
  const dual = iteration === undefined ? leaving !== undefined : iteration.method === "dual";
  const withoutRatios = iteration !== undefined && isWithoutRatios(iteration);
  const ratios = withoutRatios ? new Map<number, N>() : ratiosOf(state, move, dual);
  const show = (value: N): Value => toValue(state.arithmetic, value);
  const pivot: ViewPivot | undefined = iteration && {
    method: iteration.method,
    degenerate: iteration.degenerate,
    chosenBy: iteration.chosenBy,
    step: show(stepLength(state, iteration)),
    ...(withoutRatios && { withoutRatios }),
  };
  const showBound = (bound: N): Value | null => (state.arithmetic.isFinite(bound) ? show(bound) : null);
  const shifts = state.variables
    .flatMap((variable: Variable<N>): readonly Shift<N>[] => variable.shifts)
    .map((shift: Shift<N>): ViewShift => ({ ...shift, from: show(shift.from), to: show(shift.to) }));
  const { objective, phase1Objective, shiftedObjective } = state;
  const base: ViewBase = {
    iteration: state.iteration,
    phase: state.phase,
    variables: state.variables.map(
      ({ name, kind, status, value, lower, upper }: Variable<N>): ViewVariable => ({
        name,
        kind,
        status,
        value: show(value),
        lower: showBound(lower),
        upper: showBound(upper),
      }),
    ),
    constraints: state.instance.model.constraintNames,
    objective: { name: objective.name, value: show(objective.value) },
    ...(phase1Objective && {
      phase1Objective: { name: phase1Objective.name, value: show(phase1Objective.value) },
    }),
    ...(shifts.length > 0 && { shifts }),
    ...(shiftedObjective && {
      shiftedObjective: { name: shiftedObjective.name, value: show(shiftedObjective.value) },
    }),
    ...(entering !== undefined && { entering }),
    ...(leaving !== undefined && { leaving }),
    ...(pivot && { pivot }),
    reason,
  };
  return {
    state,
    base,
    shown: [...state.variables.keys()].filter((j: number): boolean => j === entering || isShown(state, j)),
    dual,
    show,
    ratio(variable: number): Value | null {
      const ratio = ratios.get(variable);
      return ratio === undefined ? null : show(ratio);
    },
  };
}
