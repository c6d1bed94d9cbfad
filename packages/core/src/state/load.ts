import type { Backend } from "@pivotkit/linalg";
import { bytes } from "@pivotkit/model";
import { AT_LOWER, BASIC } from "../basis.js";
import { setBasis } from "./changes.js";
import type { WorkingForm } from "./form.js";
import { findPositions } from "./heading.js";
import type { NumberSystem } from "./number-system.js";
import { createState, type State } from "./state.js";

/** A state to take the basis from. */
export interface Predecessor<N> {
  readonly state: State<N>;
  /** Each of its variables' new index, or -1. */
  placeOf(variable: number): number;
  /** Whether it is given up, so that its factorisation can be taken over. */
  readonly isSpent: boolean;
}

/**
 * The state on a form, at the slack basis or at the basis of an earlier state, from which the form may have gained
 * or lost rows or columns. New logicals start basic. The factors are kept if the rows and the basic variables all stay.
 */
export function loadState<N>(
  system: NumberSystem<N>,
  backend: Backend<N>,
  form: WorkingForm<N>,
  predecessor?: Predecessor<N>,
): State<N> {
  const { rows, columns, firstLogical } = form.matrix;
  const hasSameRows = predecessor?.state.form.matrix.rows === rows;
  const inherited = hasSameRows && predecessor.isSpent ? predecessor.state.inverse : undefined;
  const state = createState(system, form, inherited?.factorization ?? backend.create(rows));
  const { variables } = state.heading;
  const statuses = bytes(columns).fill(AT_LOWER);
  statuses.fill(BASIC, firstLogical, firstLogical + rows);
  for (let i = 0; i < rows; i++) variables[i] = firstLogical + i;

  if (predecessor) {
    const { placeOf } = predecessor;
    const old = predecessor.state.heading;
    for (let j = 0; j < old.status.length; j++) if (placeOf(j) >= 0) statuses[placeOf(j)] = old.status[j];
    if (hasSameRows && old.variables.every((variable: number): boolean => placeOf(variable) >= 0)) {
      variables.set(old.variables.map(placeOf));
      state.inverse.isFactored = inherited?.isFactored ?? false;
      state.inverse.updates = inherited?.updates ?? 0;
    }
  }
  findPositions(state.heading);
  setBasis(state, statuses);
  return state;
}
