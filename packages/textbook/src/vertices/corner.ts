import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC, type Solver } from "@pivotkit/core";
import { indices, signed } from "@pivotkit/model";
import { pivotEntries } from "../numbers.js";

/** In doubles, a value this near to a bound, against 1 plus the bound's size, is on it. */
const TIGHT = 1e-9;
/** In doubles, the share of a sum's terms that rounding may lose. */
const ROUNDING = 1e-13;

/** The point of the solver's current basis. */
export interface Corner<N> {
  readonly solver: Solver<N>;
  readonly values: readonly N[];
  /** By variable: `AT_LOWER` or `AT_UPPER` on that bound, else `BASIC`. A fixed variable is `AT_LOWER`. */
  readonly tight: Uint8Array;
  /** In doubles, how far rounding may have moved each value. */
  readonly errors?: Float64Array;
}

/** The rate of each column and logical that moves along a direction. */
export type Direction<N> = ReadonlyMap<number, N>;

export function isFixed<N>(solver: Solver<N>, variable: number): boolean {
  return solver.arithmetic.compare(solver.lower(variable), solver.upper(variable)) === 0;
}

export function isFree<N>(solver: Solver<N>, variable: number): boolean {
  const { isFinite: finite } = solver.arithmetic;
  return !finite(solver.lower(variable)) && !finite(solver.upper(variable));
}

/** The nonbasic variables that can leave their bound. */
export function movable<N>(solver: Solver<N>): number[] {
  return indices(solver.variableCount).filter((j: number): boolean => {
    return solver.status(j) !== BASIC && solver.status(j) !== AT_ZERO && !isFixed(solver, j);
  });
}

function activityErrors(solver: Solver): Float64Array {
  const { columns, start, index, value } = solver.getProblem().matrix;
  const errors = new Float64Array(solver.variableCount);
  for (let j = 0; j < columns; j++) {
    const scale = ROUNDING * Math.abs(solver.value(j));
    for (let k = start[j]; k < start[j + 1]; k++) errors[columns + index[k]] += scale * Math.abs(value[k]);
  }
  return errors;
}

/** The bound that a value is on, or `BASIC`. */
function sideOf<N>(solver: Solver<N>, variable: number, value: N, error: number): number {
  const [lower, upper] = [solver.lower(variable), solver.upper(variable)];
  const { compare, exact } = solver.arithmetic;
  if (exact) return compare(value, lower) === 0 ? AT_LOWER : compare(value, upper) === 0 ? AT_UPPER : BASIC;
  const [below, above] = [(value as number) - (lower as number), (upper as number) - (value as number)];
  const [side, gap, bound] =
    below <= above || lower === upper ? [AT_LOWER, below, lower] : [AT_UPPER, above, upper];
  return gap < Infinity && Math.abs(gap) <= TIGHT * (1 + Math.abs(bound as number)) + error ? side : BASIC;
}

export function readCorner<N>(solver: Solver<N>): Corner<N> {
  const errors = solver.arithmetic.exact ? undefined : activityErrors(solver as Solver<unknown> as Solver);
  const tight = new Uint8Array(solver.variableCount);
  const values = indices(tight.length).map((j: number): N => {
    const value = solver.value(j);
    tight[j] = sideOf(solver, j, value, errors?.[j] ?? 0);
    return tight[j] === BASIC ? value : tight[j] === AT_LOWER ? solver.lower(j) : solver.upper(j);
  });
  return { solver, values, tight, errors };
}

/** The direction in which one nonbasic variable rises (`way` is 1) or falls (-1). */
export function basicDirection<N>(solver: Solver<N>, entering: number, way: number): Direction<N> {
  const { arithmetic } = solver;
  const rates = new Map([[entering, signed(arithmetic, way, arithmetic.one)]]);
  for (const { index, value } of pivotEntries(arithmetic, solver.column(entering))) {
    rates.set(solver.basicVariable(index), signed(arithmetic, -way, value));
  }
  return rates;
}

/** The ratio test: how far a direction leads, and what ends it there. Nothing for a ray. */
export function firstStop<N>(
  { solver, values }: Corner<N>,
  direction: Direction<N>,
): { step: N; variable: number; status: number } | undefined {
  const { compare, divide, isFinite: finite, sign, subtract } = solver.arithmetic;
  let stop: { step: N; variable: number; status: number } | undefined;
  for (const [variable, rate] of direction) {
    const bound = sign(rate) > 0 ? solver.upper(variable) : solver.lower(variable);
    if (!finite(bound)) continue;
    const step = divide(subtract(bound, values[variable]), rate);
    if (stop === undefined || compare(step, stop.step) < 0) {
      stop = { step, variable, status: sign(rate) > 0 ? AT_UPPER : AT_LOWER };
    }
  }
  return stop;
}

/** What is tight after a step along a direction. Without a step: what is tight all along it. */
export function tightAlong<N>(corner: Corner<N>, direction: Direction<N>, step?: N): Uint8Array {
  const { solver, values, errors } = corner;
  const { add, multiply } = solver.arithmetic;
  const tight = corner.tight.slice();
  for (const [j, rate] of direction) {
    const error = errors ? errors[j] + ROUNDING * Math.abs(values[j] as number) : 0;
    tight[j] = step === undefined ? BASIC : sideOf(solver, j, add(values[j], multiply(step, rate)), error);
  }
  return tight;
}
