// Reading a solver that pivots on a scaled problem, in the problem's own units.
import type { Iteration, Observer, ReadonlyVector, Shift, SolveEvent, Tableau } from "@pivotkit/core";
import { doubles } from "@pivotkit/model";

/** What one unit of the scaled problem is in the original. */
export interface Units {
  /** By variable. Those that Phase I adds are not scaled, and lie beyond its end. */
  variables: Float64Array;
  readonly objective: number;
}

function unitOf({ variables }: Units, variable: number): number {
  return variable < variables.length ? variables[variable] : 1;
}

function converted(
  { count, index, value }: ReadonlyVector,
  factor: (item: number) => number,
): ReadonlyVector {
  const entries = doubles(value.length);
  for (let k = 0; k < count; k++) entries[index[k]] = value[index[k]] * factor(index[k]);
  return { count, index, value: entries };
}

function unscaleShifts(shifts: readonly Shift[], units: Units): Shift[] {
  return shifts.map(({ variable, of, from, to }: Shift): Shift => {
    const unit = of === "cost" ? units.objective / unitOf(units, variable) : unitOf(units, variable);
    return { variable, of, from: from * unit, to: to * unit };
  });
}

/** Its sizes are those of now. */
export function unscaleTableau(scaled: Tableau, units: Units): Required<Tableau> {
  const unit = (variable: number): number => unitOf(units, variable);
  const basicUnit = (position: number): number => unit(scaled.basicVariable(position));
  return {
    arithmetic: scaled.arithmetic,
    rowCount: scaled.rowCount,
    columnCount: scaled.columnCount,
    variableCount: scaled.variableCount,
    basicVariable: scaled.basicVariable,
    position: scaled.position,
    status: scaled.status,
    addedName: scaled.addedName,
    value: (variable: number): number => scaled.value(variable) * unit(variable),
    lower: (variable: number): number => scaled.lower(variable) * unit(variable),
    upper: (variable: number): number => scaled.upper(variable) * unit(variable),
    cost: (variable: number): number => (scaled.cost(variable) / unit(variable)) * units.objective,
    reducedCost: (variable: number): number =>
      (scaled.reducedCost(variable) / unit(variable)) * units.objective,
    column: (variable: number): ReadonlyVector =>
      converted(scaled.column(variable), (position: number): number => basicUnit(position) / unit(variable)),
    row: (position: number): ReadonlyVector =>
      converted(scaled.row(position), (variable: number): number => basicUnit(position) / unit(variable)),
    shifts: (): Shift[] => unscaleShifts(scaled.shifts?.() ?? [], units),
  };
}

function unscaleEvent(event: SolveEvent, units: Units): SolveEvent {
  if (event.kind === "shifted") return { ...event, shifts: unscaleShifts(event.shifts, units) };
  if (event.kind !== "unshifted") return event;
  return {
    ...event,
    shifts: unscaleShifts(event.shifts, units),
    tableau: unscaleTableau(event.tableau, units),
  };
}

/** An observer for the scaled solver, which shows `observer` the original units. `beforeCall` comes before each call. */
export function unscaleFor(observer: Observer, units: Units, beforeCall: () => void): Observer {
  let shown: Tableau | undefined;
  function show(scaled: Tableau): Tableau {
    beforeCall();
    if (shown?.variableCount !== scaled.variableCount) shown = unscaleTableau(scaled, units);
    return shown;
  }
  return {
    beforeIteration: (iteration: Iteration, scaled: Tableau): void =>
      observer.beforeIteration?.(iteration, show(scaled)),
    afterIteration: (iteration: Iteration, scaled: Tableau): unknown =>
      observer.afterIteration?.(iteration, show(scaled)),
    afterPhase: (phase: 1 | 2, scaled: Tableau): void => observer.afterPhase?.(phase, show(scaled)),
    onEvent:
      observer.onEvent && ((event: SolveEvent): void => observer.onEvent?.(unscaleEvent(event, units))),
  };
}
