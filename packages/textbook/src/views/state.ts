import type { Shift, Tableau } from "@pivotkit/core";
import { type Arithmetic, boundsOf, InputError, indices, signed } from "@pivotkit/model";
import { inequalityFormOf } from "../geometric/observer.js";
import { objectiveAt, ownCost, type Subject } from "../subject.js";
import { createNamer, readVariables, type Variable } from "./variables.js";

/** In doubles, a number is rounding error when it is this far below its vector's largest, and tiny itself. */
const RELATIVE_NOISE = 1e-13;
const ABSOLUTE_NOISE = 1e-9;
/** Columns are read many times over, and are kept unless the whole tableau is larger than this. */
const CACHED_CELLS = 1_000_000;

/** One basis in a textbook's terms. `column` and `row` read the engine, so use them before it moves on. */
export interface State<N> {
  /** What the engine solves: the model, or for the geometric method its inequality form. */
  readonly instance: Subject<N>;
  readonly arithmetic: Arithmetic<N>;
  readonly geometric: boolean;
  /** Whether this is the dual method's Phase I. */
  readonly boxed: boolean;
  readonly iteration: number;
  readonly phase: 1 | 2;
  readonly variables: readonly Variable<N>[];
  /** The basic variables by position. */
  readonly basis: readonly number[];
  readonly objective: { readonly name: string; readonly value: N };
  /** Present while Phase I has costs of its own. */
  readonly phase1Objective?: { readonly name: string; readonly value: N };
  /** Present while costs are shifted. The variables' reduced costs are then this objective's. */
  readonly shiftedObjective?: { readonly name: string; readonly value: N };
  /** A column of B⁻¹A, by position. */
  column(variable: number): readonly N[];
  /** A row of B⁻¹A: its nonbasic entries, by variable. */
  row(position: number): readonly N[];
}

export function withoutNoise<N>({ exact, zero }: Arithmetic<N>, vector: N[]): N[] {
  if (exact) return vector;
  const size = (value: N): number => Math.abs(value as number);
  const largest = vector.reduce((most: number, value: N): number => Math.max(most, size(value)), 0);
  const noise = Math.min(ABSOLUTE_NOISE, RELATIVE_NOISE * largest);
  return vector.map((value: N): N => (size(value) <= noise ? zero : value));
}

function cleaned<N>(arithmetic: Arithmetic<N>, variables: Variable<N>[]): Variable<N>[] {
  const clean = (field: "value" | "reducedCost"): N[] =>
    withoutNoise(arithmetic, [
      ...variables.map((variable: Variable<N>): N => variable[field]),
      arithmetic.one,
    ]);
  const [values, reducedCosts] = [clean("value"), clean("reducedCost")];
  return variables.map(
    (variable: Variable<N>, j: number): Variable<N> => ({
      ...variable,
      value: values[j],
      reducedCost: reducedCosts[j],
    }),
  );
}

/** Phase I's objective, with each variable measured from the bound that its cost drives it to. */
function phase1Value<N>(instance: Subject<N>, tableau: Tableau<N>): N {
  const { add, isFinite: finite, multiply, sign, subtract, zero } = instance.arithmetic;
  let sum = zero;
  for (let variable = 0; variable < tableau.variableCount; variable++) {
    const cost = tableau.cost(variable);
    if (sign(cost) === 0) continue;
    const isAdded = variable >= tableau.columnCount + tableau.rowCount;
    const targets = isAdded
      ? [tableau.upper(variable), tableau.lower(variable)]
      : boundsOf(instance.problem, variable);
    const target = targets[sign(cost) > 0 ? 1 : 0];
    sum = add(sum, multiply(cost, subtract(tableau.value(variable), finite(target) ? target : zero)));
  }
  return withoutNoise(instance.arithmetic, [sum, instance.arithmetic.one])[0];
}

/** The dual method's Phase I keeps the costs, sets b to 0, and puts each missing bound at ±1. */
function isInUnitBox<N>({ problem, arithmetic }: Subject<N>, tableau: Tableau<N>): boolean {
  const isBoxed = (bound: N, own: N): boolean =>
    arithmetic.toNumber(bound) === (arithmetic.isFinite(own) ? 0 : arithmetic.sign(own));
  return indices(tableau.columnCount + tableau.rowCount).every((j: number): boolean => {
    const [lower, upper] = boundsOf(problem, j);
    return isBoxed(tableau.lower(j), lower) && isBoxed(tableau.upper(j), upper);
  });
}

/** What the shifts of the costs add to the objective. Undefined if there are none. */
function shiftOfObjective<N>(arithmetic: Arithmetic<N>, variables: readonly Variable<N>[]): N | undefined {
  const { add, multiply, subtract, zero } = arithmetic;
  let sum: N | undefined;
  for (const { shifts, value } of variables) {
    const shift = shifts.find(({ of }: Shift<N>): boolean => of === "cost");
    if (shift !== undefined) sum = add(sum ?? zero, multiply(subtract(shift.to, shift.from), value));
  }
  return sum;
}

function assertSameProblem<N>({ problem, arithmetic }: Subject<N>, tableau: Tableau<N>): void {
  const { rows, columns } = problem.matrix;
  if (tableau.rowCount !== rows || tableau.columnCount !== columns) {
    throw new InputError("Views need a solve of the model as written, without presolve");
  }
  if (tableau.arithmetic.exact !== arithmetic.exact) {
    throw new InputError("Views need an instance in the solve's own number type: both exact, or neither");
  }
}

export function readState<N>(
  own: Subject<N>,
  tableau: Tableau<N>,
  phase: 1 | 2,
  iteration: number,
): State<N> {
  const form = inequalityFormOf(tableau);
  const instance = form ?? own;
  assertSameProblem(instance, tableau);
  const { arithmetic, model } = instance;
  const uniqueName = createNamer();
  const isRecosted = (j: number): boolean => arithmetic.compare(tableau.cost(j), ownCost(instance, j)) !== 0;
  const ownCosts = phase === 2 || !indices(tableau.variableCount).some(isRecosted);
  const boxed = phase === 1 && ownCosts && isInUnitBox(instance, tableau);
  const variables = cleaned(arithmetic, readVariables(instance, tableau, uniqueName, { phase, boxed }));
  const basis = indices(tableau.rowCount).map((position: number): number => tableau.basicVariable(position));
  const entry = (position: number, variable: number, value: N): N =>
    signed(arithmetic, variables[basis[position]].sign * variables[variable].sign, value);
  const columns = new Map<number, N[]>();
  const objective = {
    name: uniqueName(model.objectiveName || "z"),
    value: objectiveAt(instance, (j: number): N => variables[j].value),
  };
  const shift = shiftOfObjective(arithmetic, variables);
  return {
    instance,
    arithmetic,
    geometric: form !== undefined,
    boxed,
    iteration,
    phase,
    variables,
    basis,
    objective,
    ...(shift !== undefined && {
      shiftedObjective: { name: uniqueName(objective.name), value: arithmetic.add(objective.value, shift) },
    }),
    ...(!ownCosts && { phase1Objective: { name: uniqueName("w"), value: phase1Value(instance, tableau) } }),
    column(variable: number): N[] {
      const known = columns.get(variable);
      if (known !== undefined) return known;
      const { value } = tableau.column(variable);
      const entries = basis.map(
        (_: number, position: number): N => entry(position, variable, value[position]),
      );
      const column = withoutNoise(arithmetic, entries);
      if (variables.length * basis.length <= CACHED_CELLS) columns.set(variable, column);
      return column;
    },
    row(position: number): N[] {
      const { value } = tableau.row(position);
      const entries = variables.map(
        ({ status }: Variable<N>, j: number): N =>
          status === "basic" ? arithmetic.zero : entry(position, j, value[j]),
      );
      return withoutNoise(arithmetic, entries);
    },
  };
}
