// The engine's logical is a row's activity. A textbook has a slack or a surplus in its place.

import { AT_LOWER, AT_UPPER, BASIC, type BasisStatus, type Tableau } from "@pivotkit/core";
import { boundsOf, indices, nameOf, signed } from "@pivotkit/model";
import type { Subject } from "../subject.js";
import type { ViewVariable } from "./types.js";

/** A variable as a textbook has it: `sign` × (the engine's variable − a constant). */
export interface Variable<N> extends Omit<ViewVariable, "value"> {
  readonly sign: number;
  readonly value: N;
  /** The bounds of the phase in progress. */
  readonly lower: N;
  readonly upper: N;
  /** For the objective that the phase minimises. */
  readonly reducedCost: N;
}

/** Returns a function that adds primes to a name until it differs from all that it was given before. */
export function createNamer(): (name: string) => string {
  const taken = new Set<string>();
  return (name: string): string => {
    let unique = name;
    while (taken.has(unique)) unique += "'";
    taken.add(unique);
    return unique;
  };
}

/** The b that a row's slack is measured from. Phase I may move a row's bounds, and b moves with them. */
function rightHandSide<N>(instance: Subject<N>, tableau: Tableau<N>, logical: number): N {
  const { isFinite: finite, zero } = instance.arithmetic;
  const own = boundsOf(instance.problem, logical);
  const current = [tableau.lower(logical), tableau.upper(logical)];
  const sameKind = finite(own[0]) === finite(current[0]) && finite(own[1]) === finite(current[1]);
  const [lower, upper] = sameKind ? current : own;
  return finite(upper) ? upper : finite(lower) ? lower : zero;
}

function statusName(status: number, sign: number): BasisStatus {
  if (status === BASIC) return "basic";
  if (status !== AT_LOWER && status !== AT_UPPER) return "zero";
  return (status === AT_LOWER) === sign > 0 ? "lower" : "upper";
}

export function readVariables<N>(
  instance: Subject<N>,
  tableau: Tableau<N>,
  uniqueName: (name: string) => string,
  boxed: boolean,
): Variable<N>[] {
  const { arithmetic } = instance;
  const { isFinite: finite, subtract, zero } = arithmetic;
  const { columnCount, rowCount } = tableau;
  return indices(tableau.variableCount).map((index: number): Variable<N> => {
    const row = index - columnCount;
    const isLogical = row >= 0 && row < rowCount;
    const sign = isLogical && finite(boundsOf(instance.problem, index)[1]) ? -1 : 1;
    const origin = isLogical && !boxed ? rightHandSide(instance, tableau, index) : zero;
    const convert = (value: N): N =>
      signed(arithmetic, sign, finite(value) ? subtract(value, origin) : value);
    return {
      name: uniqueName(row < rowCount ? nameOf(instance.model, index) : (tableau.addedName(index) ?? "a")),
      kind: row < 0 ? "variable" : !isLogical ? "artificial" : sign < 0 ? "slack" : "surplus",
      status: statusName(tableau.status(index), sign),
      sign,
      value: convert(tableau.value(index)),
      lower: convert(sign < 0 ? tableau.upper(index) : tableau.lower(index)),
      upper: convert(sign < 0 ? tableau.lower(index) : tableau.upper(index)),
      reducedCost: signed(arithmetic, sign, tableau.reducedCost(index)),
    };
  });
}
