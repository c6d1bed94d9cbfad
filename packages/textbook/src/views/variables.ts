// The engine's logical is a row's activity. A textbook has a slack or a surplus in its place.

import { AT_LOWER, AT_UPPER, BASIC, type BasisStatus, type Shift, type Tableau } from "@pivotkit/core";
import { boundsOf, indices, nameOf, signed } from "@pivotkit/model";
import { ownCost, type Subject, senseSign } from "../subject.js";
import type { ViewVariable } from "./types.js";

/** A variable as a textbook has it: `sign` × (the engine's variable − a constant). */
export interface Variable<N> extends Omit<ViewVariable, "value" | "lower" | "upper"> {
  readonly sign: number;
  readonly value: N;
  /** The bounds of the phase in progress, with any shift. */
  readonly lower: N;
  readonly upper: N;
  /** For the objective that the phase minimises. */
  readonly reducedCost: N;
  /** Its shifts, in these same terms. */
  readonly shifts: readonly Shift<N>[];
}

const OPPOSITE = { lower: "upper", upper: "lower" } as const;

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

/** The engine's shifts by variable. A method of its own may set costs in Phase II, and those count as shifted too. */
function readShifts<N>(instance: Subject<N>, tableau: Tableau<N>, phase: 1 | 2): Map<number, Shift<N>[]> {
  const shiftsOf = new Map<number, Shift<N>[]>();
  const add = (shift: Shift<N>): unknown =>
    shiftsOf.set(shift.variable, [...(shiftsOf.get(shift.variable) ?? []), shift]);
  for (const shift of tableau.shifts?.() ?? []) add(shift);
  if (phase === 1 || shiftsOf.size > 0) return shiftsOf;
  for (let variable = 0; variable < tableau.variableCount; variable++) {
    const [from, to] = [ownCost(instance, variable), tableau.cost(variable)];
    if (instance.arithmetic.compare(from, to) !== 0) add({ variable, of: "cost", from, to });
  }
  return shiftsOf;
}

export function readVariables<N>(
  instance: Subject<N>,
  tableau: Tableau<N>,
  uniqueName: (name: string) => string,
  { phase, boxed }: { readonly phase: 1 | 2; readonly boxed: boolean },
): Variable<N>[] {
  const { arithmetic } = instance;
  const { isFinite: finite, subtract, zero } = arithmetic;
  const { columnCount, rowCount } = tableau;
  const shiftsOf = readShifts(instance, tableau, phase);
  return indices(tableau.variableCount).map((index: number): Variable<N> => {
    const row = index - columnCount;
    const isLogical = row >= 0 && row < rowCount;
    const sign = isLogical && finite(boundsOf(instance.problem, index)[1]) ? -1 : 1;
    const origin = isLogical && !boxed ? rightHandSide(instance, tableau, index) : zero;
    const convert = (value: N): N =>
      signed(arithmetic, sign, finite(value) ? subtract(value, origin) : value);
    const convertCost = (cost: N): N => signed(arithmetic, sign * senseSign(instance), cost);
    const shifts = (shiftsOf.get(index) ?? []).map(({ of, from, to }: Shift<N>): Shift<N> => {
      if (of === "cost") return { variable: index, of, from: convertCost(from), to: convertCost(to) };
      return { variable: index, of: sign < 0 ? OPPOSITE[of] : of, from: convert(from), to: convert(to) };
    });
    const bound = (side: "lower" | "upper"): N =>
      shifts.find(({ of }: Shift<N>): boolean => of === side)?.to ??
      convert(tableau[sign < 0 ? OPPOSITE[side] : side](index));
    return {
      name: uniqueName(row < rowCount ? nameOf(instance.model, index) : (tableau.addedName(index) ?? "a")),
      kind: row < 0 ? "variable" : !isLogical ? "artificial" : sign < 0 ? "slack" : "surplus",
      status: statusName(tableau.status(index), sign),
      sign,
      value: convert(tableau.value(index)),
      lower: bound("lower"),
      upper: bound("upper"),
      shifts,
      reducedCost: signed(arithmetic, sign, tableau.reducedCost(index)),
    };
  });
}
