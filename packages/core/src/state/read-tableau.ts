import type { ReadonlyVector, Shift, Tableau } from "../tableau.js";
import { currentValue } from "./read.js";
import { factorised, refresh } from "./refresh.js";
import { listShifts } from "./shifts.js";
import type { State } from "./state.js";

/** A tableau whose sizes its owner keeps up to date. */
export type LiveTableau<N> = { -readonly [Key in keyof Tableau<N>]-?: Tableau<N>[Key] };

/** What a tableau reads. The state may be replaced at any time. */
export interface TableauSource<N> {
  readonly state: State<N>;
  /** The names of the variables that Phase I added. */
  readonly addedNames: readonly string[];
}

export function followSizes<N>(tableau: LiveTableau<N>, { form }: State<N>): void {
  tableau.rowCount = form.matrix.rows;
  tableau.columnCount = form.matrix.firstLogical;
  tableau.variableCount = form.matrix.columns;
}

/** Reads the state, and brings it up to date first where that matters. */
export function readTableau<N>(source: () => TableauSource<N>): LiveTableau<N> {
  const { arithmetic, form } = source().state;
  return {
    arithmetic,
    rowCount: form.matrix.rows,
    columnCount: form.matrix.firstLogical,
    variableCount: form.matrix.columns,
    basicVariable: (position: number): number => factorised(source().state).heading.variables[position],
    position: (variable: number): number => factorised(source().state).heading.position[variable],
    status: (variable: number): number => factorised(source().state).heading.status[variable],
    value: (variable: number): N => currentValue(refresh(source().state), variable),
    cost: (variable: number): N => source().state.form.cost[variable],
    lower: (variable: number): N => source().state.form.lower[variable],
    upper: (variable: number): N => source().state.form.upper[variable],
    reducedCost: (variable: number): N => refresh(source().state).point.reducedCosts[variable],
    column: (variable: number): ReadonlyVector<N> => factorised(source().state).inverse.column(variable),
    row: (position: number): ReadonlyVector<N> => factorised(source().state).inverse.row(position),
    addedName(variable: number): string | undefined {
      const { state, addedNames } = source();
      return addedNames[variable - state.form.matrix.firstLogical - state.form.matrix.rows];
    },
    shifts: (): Shift<N>[] => listShifts(source().state),
  };
}
