import type { Iteration, Observer, ReadonlyVector, Tableau } from "@pivotkit/core";
import type { Subject } from "../subject.js";

/** The tableau of an inequality form, which carries that form for the views to draw. */
interface FormTableau<N> extends Tableau<N> {
  readonly inequalityForm: Subject<N>;
}

export function inequalityFormOf<N>(tableau: Tableau<N>): Subject<N> | undefined {
  return (tableau as Partial<FormTableau<N>>).inequalityForm;
}

/**
 * Shows an observer the inequality form. Its first rows are the model's, so the model's variables keep their
 * indices. The slack of a later row has the name of the variable or constraint that it bounds as `addedName`.
 */
export function observeForm<N>(
  observer: Observer<N>,
  inequalityForm: Subject<N>,
  extraName: (variable: number) => string | undefined,
): Observer<N> {
  const wrap = (tableau: Tableau<N>): FormTableau<N> => ({
    inequalityForm,
    arithmetic: tableau.arithmetic,
    rowCount: tableau.rowCount,
    columnCount: tableau.columnCount,
    variableCount: tableau.variableCount,
    basicVariable: (position: number): number => tableau.basicVariable(position),
    position: (variable: number): number => tableau.position(variable),
    status: (variable: number): number => tableau.status(variable),
    value: (variable: number): N => tableau.value(variable),
    cost: (variable: number): N => tableau.cost(variable),
    lower: (variable: number): N => tableau.lower(variable),
    upper: (variable: number): N => tableau.upper(variable),
    reducedCost: (variable: number): N => tableau.reducedCost(variable),
    column: (variable: number): ReadonlyVector<N> => tableau.column(variable),
    row: (position: number): ReadonlyVector<N> => tableau.row(position),
    addedName: (variable: number): string | undefined => extraName(variable) ?? tableau.addedName(variable),
  });
  return {
    beforeIteration: (iteration: Iteration, tableau: Tableau<N>): void =>
      observer.beforeIteration?.(iteration, wrap(tableau)),
    afterIteration: (iteration: Iteration, tableau: Tableau<N>): unknown =>
      observer.afterIteration?.(iteration, wrap(tableau)),
    afterPhase: (phase: 1 | 2, tableau: Tableau<N>): void => observer.afterPhase?.(phase, wrap(tableau)),
  };
}
