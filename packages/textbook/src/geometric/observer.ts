import type { Iteration, Observer, SolveEvent, Tableau } from "@pivotkit/core";
import type { Subject } from "../subject.js";
import type { InequalityForm } from "./form.js";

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
export function observeForm<N>(observer: Observer<N>, inequalityForm: InequalityForm<N>): Observer<N> {
  const wrap = (tableau: Tableau<N>): FormTableau<N> =>
    Object.assign(Object.create(tableau), {
      inequalityForm,
      addedName: (variable: number): string | undefined =>
        inequalityForm.boundedName(variable) ?? tableau.addedName(variable),
    });
  return {
    beforeIteration: (iteration: Iteration, tableau: Tableau<N>): void =>
      observer.beforeIteration?.(iteration, wrap(tableau)),
    afterIteration: (iteration: Iteration, tableau: Tableau<N>): unknown =>
      observer.afterIteration?.(iteration, wrap(tableau)),
    afterPhase: (phase: 1 | 2, tableau: Tableau<N>): void => observer.afterPhase?.(phase, wrap(tableau)),
    onEvent: (event: SolveEvent<N>): void =>
      observer.onEvent?.("tableau" in event ? { ...event, tableau: wrap(event.tableau) } : event),
  };
}
