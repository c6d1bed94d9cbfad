import type { Numbers } from "@pivotkit/model";
import type { NonbasicStatus } from "../basis.js";
import type { Engine } from "../engine.js";
import { PluginError } from "../errors.js";
import { approximate } from "../numbers.js";
import type { MethodContext } from "../pivot-method.js";
import { farkasOf, rayOf } from "../state/certificates.js";
import { setBounds, setCost, setStatus } from "../state/changes.js";
import { gainOf } from "../state/heading.js";
import { dotColumn, improvingDirection, violationOf } from "../state/read.js";
import { readTableau } from "../state/read-tableau.js";
import { factorised, refresh } from "../state/refresh.js";
import type { ReadonlyVector } from "../tableau.js";
import { pivotTolerance } from "../tolerances.js";

/** What the plug-in method that `label` names may do to the engine. */
export function createMethodContext<N>(engine: Engine<N>, label: string): MethodContext<N> {
  const { state } = engine;
  const { arithmetic, heading, inverse, tolerances } = state;
  return Object.assign(
    readTableau((): Engine<N> => engine),
    {
      tolerances,
      violation: (variable: number): number => violationOf(refresh(state), variable),
      improvement(variable: number): number {
        const reducedCost = approximate(arithmetic, refresh(state).point.reducedCosts[variable]);
        const improves = gainOf(heading.direction[variable], reducedCost) > tolerances.optimality;
        return improves ? improvingDirection(state, variable) : 0;
      },
      isPivot: (entry: N): boolean =>
        arithmetic.exact
          ? arithmetic.sign(entry) !== 0
          : Math.abs(entry as number) > pivotTolerance(inverse.updates),
      inverseRow: (position: number): ReadonlyVector<N> => factorised(state).inverse.inverseRow(position),
      solve: (vector: ReadonlyVector<N>): ReadonlyVector<N> => factorised(state).inverse.solve(vector),
      solveTransposed: (vector: ReadonlyVector<N>): ReadonlyVector<N> =>
        factorised(state).inverse.solveTransposed(vector),
      dot: (variable: number, vector: ReadonlyVector<N>): N => dotColumn(state, variable, vector),
      random: (): number => engine.random.rule.next(),
      setCost: (variable: number, cost: N): void => setCost(state, variable, cost),
      setBounds: (variable: number, lower: N, upper: N): void => setBounds(state, variable, lower, upper),
      setStatus(variable: number, status: NonbasicStatus): void {
        if (heading.position[variable] !== -1)
          throw new PluginError(`${label} set the status of a basic variable`);
        setStatus(state, variable, status);
      },
      ray: (variable: number, direction: number): Numbers<N> => rayOf(factorised(state), variable, direction),
      farkas: (position: number, side: number): Numbers<N> => farkasOf(factorised(state), position, side),
    },
  );
}
