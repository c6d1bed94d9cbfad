import { entriesOf } from "@pivotkit/model";
import type { NonbasicStatus } from "../basis.js";
import type { Engine } from "../engine.js";
import { PluginError, Stopped } from "../errors.js";
import type { AddedVariable, Phase1Context } from "../phase1.js";
import { setBounds, setCost, setStatus } from "../state/changes.js";
import { withVariables } from "../state/form.js";
import { isNegligible, violationOf } from "../state/read.js";
import { readTableau } from "../state/read-tableau.js";
import { factorised, refresh } from "../state/refresh.js";
import { type Exchange, loadExchange, makeExchange } from "../state/updates.js";

/** Ends a driver's run between two iterations, when the state is in good order. */
export class Halted extends Stopped {}

/** The two calls of a driver that make iterations. */
export type Iterating = Pick<Phase1Context<unknown>, "pivot" | "minimize">;

export function checkExchange<N>(
  { state }: Engine<N>,
  label: string,
  entering: number,
  position: number,
): void {
  const { heading } = refresh(state);
  if (heading.position[entering] === -1 && heading.variables[position] !== undefined) return;
  throw new PluginError(`${label} cannot bring variable ${entering} into position ${position}`);
}

/** Loads a pivot that a driver asks for, with a new factorisation if need be. */
export function loadForDriver<N>(
  engine: Engine<N>,
  label: string,
  entering: number,
  position: number,
  leavingStatus: NonbasicStatus,
): Exchange<N> {
  const { state } = engine;
  do {
    checkExchange(engine, label, entering, position);
    const exchange = loadExchange(state, entering, position, leavingStatus);
    if (exchange) return exchange;
  } while (state.inverse.distrust());
  throw state.arithmetic.exact
    ? new PluginError(`${label} pivoted on a zero`)
    : new Halted("numerical-failure");
}

/** What the driver that `label` names may do to the engine. */
export function createContext<N>(engine: Engine<N>, label: string, iterating: Iterating): Phase1Context<N> {
  const context = Object.assign(
    readTableau((): Engine<N> => engine),
    iterating,
    {
      isNegligible: (value: N): boolean => isNegligible(engine.state, value),
      entries: (variable: number) =>
        entriesOf(engine.state.form.matrix, variable) as [row: number, value: N][],
      violation: (variable: number): number => violationOf(refresh(engine.state), variable),
      addVariables(variables: readonly AddedVariable<N>[]): number {
        if (engine.progress.iteration > 0)
          throw new PluginError(`${label} added variables after an iteration`);
        const { arithmetic, form } = factorised(engine.state);
        engine.load(withVariables(arithmetic, form, variables), (variable: number): number => variable);
        engine.addedNames = [
          ...engine.addedNames,
          ...variables.map(({ name }: AddedVariable<N>): string => name),
        ];
        context.variableCount = engine.state.form.matrix.columns;
        return form.matrix.columns;
      },
      setCost: (variable: number, cost: N): void => setCost(engine.state, variable, cost),
      setBounds(variable: number, lower: N, upper: N, status?: NonbasicStatus): void {
        if (status) engine.state.heading.status[variable] = status;
        setBounds(engine.state, variable, lower, upper);
      },
      setStatus(variable: number, status: NonbasicStatus): void {
        const isBasic = factorised(engine.state).heading.position[variable] >= 0;
        if (isBasic) throw new PluginError(`${label} set the status of a basic variable`);
        setStatus(engine.state, variable, status);
      },
      exchange(entering: number, position: number, leavingStatus: NonbasicStatus): void {
        makeExchange(engine.state, loadForDriver(engine, label, entering, position, leavingStatus));
      },
    },
  );
  return context;
}
