// What rules and ratio tests see of the state. Nothing here changes it.
import { absolute, entriesOf, integers, signed } from "@pivotkit/model";
import { excess } from "../bounds.js";
import type { RandomStream } from "../random.js";
import type { DualView, ExactView, PrimalView } from "../rule.js";
import type { BreakpointFinder } from "../state/number-system.js";
import { currentValue, dotColumn, improvingDirection } from "../state/read.js";
import type { State } from "../state/state.js";
import type { ReadonlyVector } from "../tableau.js";
import { pivotTolerance } from "../tolerances.js";

/** Its owner keeps `phase` and `iteration` up to date. */
export type View = PrimalView & DualView & { phase: 1 | 2; iteration: number };

/** A textbook ratio test with breakpoints of its own, so that it disturbs nothing. */
function trialRatioTest<N>(state: State<N>, method: "primal" | "dual"): (candidate: number) => N {
  let breakpoints: BreakpointFinder<N> | undefined;
  return (candidate: number): N => {
    breakpoints ??= state.system.createBreakpoints(state);
    if (method === "primal")
      breakpoints.findPrimal(candidate, state.inverse.column(candidate), pivotTolerance(0));
    else breakpoints.findDual(candidate, state.inverse.row(candidate), pivotTolerance(0));
    return breakpoints.shortestStep();
  };
}

function createExactView<N>(state: State<N>, stepLength: (candidate: number) => N): ExactView<N> {
  const { arithmetic, form, shifted, point, candidates, inverse } = state;
  return {
    arithmetic,
    stepLength,
    value: (variable: number): N => currentValue(state, variable),
    lower: (variable: number): N => form.lower[variable],
    upper: (variable: number): N => form.upper[variable],
    reducedCost: (variable: number): N => point.reducedCosts[variable],
    gain(variable: number): N {
      if (candidates.gains.value[variable] === 0) return arithmetic.zero;
      return signed(arithmetic, -improvingDirection(state, variable), point.reducedCosts[variable]);
    },
    violation: (p: number): N =>
      absolute(
        arithmetic,
        excess(arithmetic, point.basicValue[p], shifted.basicLower[p], shifted.basicUpper[p]),
      ),
    column: (variable: number): ReadonlyVector<N> => inverse.column(variable),
    row: (position: number): ReadonlyVector<N> => inverse.row(position),
    inverseRow: (position: number): ReadonlyVector<N> => inverse.inverseRow(position),
    solve: (vector: ReadonlyVector<N>): ReadonlyVector<N> => inverse.solve(vector),
    solveTransposed: (vector: ReadonlyVector<N>): ReadonlyVector<N> => inverse.solveTransposed(vector),
    dot: (variable: number, vector: ReadonlyVector<N>): N => dotColumn(state, variable, vector),
    entries: (variable: number) => entriesOf(form.matrix, variable) as [row: number, value: N][],
  };
}

export function createView<N>(state: State<N>, method: "primal" | "dual", random: RandomStream): View {
  const { system, arithmetic, form, heading, point, inverse } = state;
  const { gains, violations } = state.candidates;
  const { toNumber } = arithmetic;
  const { toDoubles, fromDoubles } = system;
  const { rows, columns, firstLogical, start, index, value } = form.matrix;
  // Rounding every fraction takes long, and most rules never ask.
  let rounded: Float64Array | undefined = value instanceof Float64Array ? value : undefined;
  const roundedEntries = (): Float64Array => {
    rounded ??= Float64Array.from(value, toNumber);
    return rounded;
  };
  const stepLength = trialRatioTest(state, method);
  let listed: Int32Array | undefined;

  return {
    rowCount: rows,
    columnCount: firstLogical,
    variableCount: columns,
    phase: 2,
    iteration: 0,
    gains,
    violations,
    tolerances: state.tolerances,
    exact: arithmetic.exact ? (createExactView(state, stepLength) as unknown as ExactView) : undefined,
    random: (): number => random.next(),
    basicVariable: (position: number): number => heading.variables[position],
    position: (variable: number): number => heading.position[variable],
    status: (variable: number): number => heading.status[variable],
    value: (variable: number): number => toNumber(currentValue(state, variable)),
    lower: (variable: number): number => toNumber(form.lower[variable]),
    upper: (variable: number): number => toNumber(form.upper[variable]),
    reducedCost: (variable: number): number => toNumber(point.reducedCosts[variable]),
    column: (variable: number): ReadonlyVector => toDoubles(inverse.column(variable)),
    row: (position: number): ReadonlyVector => toDoubles(inverse.row(position)),
    inverseRow: (position: number): ReadonlyVector => toDoubles(inverse.inverseRow(position)),
    solve: (vector: ReadonlyVector): ReadonlyVector => toDoubles(inverse.solve(fromDoubles(vector))),
    solveTransposed: (vector: ReadonlyVector): ReadonlyVector =>
      toDoubles(inverse.solveTransposed(fromDoubles(vector))),
    stepLength: (candidate: number): number => toNumber(stepLength(candidate)),
    entries: (variable: number) =>
      entriesOf({ ...form.matrix, value: roundedEntries() }, variable) as [row: number, value: number][],
    dot(variable: number, { value: weights }: ReadonlyVector): number {
      const entries = roundedEntries();
      let sum = 0;
      for (let k = start[variable], end = start[variable + 1]; k < end; k++)
        sum += entries[k] * weights[index[k]];
      return sum;
    },
    candidates(): Int32Array {
      listed ??= integers(columns);
      let count = 0;
      if (method === "primal") {
        for (let j = 0; j < columns; j++) if (gains.value[j] > 0) listed[count++] = j;
      } else {
        for (const p of heading.position) if (p >= 0 && violations.value[p] > 0) listed[count++] = p;
      }
      return listed.subarray(0, count);
    },
  };
}
