// The pivots that lead from one feasible basis to the next.
// The bounds of the first basis's basic variables are relaxed by random multiples of an infinitesimal ε. That
// splits each degenerate vertex into simple ones, so the search meets few of its bases, yet all of its edges.
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC, type Solver } from "@pivotkit/core";
import { absolute, compareRoughly, type Entry, indices, pivotEntries, signed } from "../numbers.js";

/** In doubles, a value this near to a bound, against 1 plus the bound's size, is on it. */
const TIGHT = 1e-9;
/** In doubles, the share of a row's terms that may be lost in their sum. */
const ROUNDING = 1e-13;
/** Relaxations are drawn from this many whole numbers, which makes a tie between them rare. A tie is harmless. */
const RELAXATIONS = 1 << 20;

/** An edge that leaves a basis. */
export interface Edge<N> {
  readonly entering: number;
  /** 1 if the entering variable rises, -1 if it falls. */
  readonly way: number;
  readonly column: readonly Entry<N>[];
  /** The variables that can end it, each with its new status. None along a ray. */
  readonly stops: readonly (readonly [variable: number, status: number])[];
}

/** The solver's current basis. */
export interface Corner<N> {
  readonly solver: Solver<N>;
  readonly values: readonly N[];
  /** By variable: `AT_LOWER` or `AT_UPPER` on that bound, else `BASIC`. */
  readonly tight: Uint8Array;
}

export function seededRandom(): () => number {
  let state = 1;
  return (): number => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

export function isFixed<N>(solver: Solver<N>, variable: number): boolean {
  return solver.arithmetic.compare(solver.lower(variable), solver.upper(variable)) === 0;
}

export function isFree<N>(solver: Solver<N>, variable: number): boolean {
  const { isFinite: finite } = solver.arithmetic;
  return !finite(solver.lower(variable)) && !finite(solver.upper(variable));
}

export function drawRelaxations<N>(solver: Solver<N>): N[] {
  const random = seededRandom();
  return indices(solver.variableCount).map((j: number): N => {
    return solver.arithmetic.fromNumber(
      solver.status(j) === BASIC ? Math.ceil(RELAXATIONS * (1 + random())) : 0,
    );
  });
}

/** In doubles, how far rounding may have moved each row's activity. */
function activityErrors(solver: Solver): Float64Array {
  const { columns, start, index, value } = solver.problem.matrix;
  const errors = new Float64Array(solver.variableCount);
  for (let j = 0; j < columns; j++) {
    const scale = ROUNDING * Math.abs(solver.value(j));
    for (let k = start[j]; k < start[j + 1]; k++) errors[columns + index[k]] += scale * Math.abs(value[k]);
  }
  return errors;
}

export function readCorner<N>(solver: Solver<N>): Corner<N> {
  const { compare, exact } = solver.arithmetic;
  const errors = exact ? undefined : activityErrors(solver as Solver<unknown> as Solver);
  const values = indices(solver.variableCount).map((j: number): N => solver.value(j));
  const isOn = (j: number, bound: N): boolean => {
    if (errors === undefined) return compare(values[j], bound) === 0;
    const gap = Math.abs((values[j] as number) - (bound as number));
    return gap < Infinity && gap <= TIGHT * (1 + Math.abs(bound as number)) + errors[j];
  };
  const tight = new Uint8Array(values.length).fill(BASIC);
  for (let j = 0; j < values.length; j++) {
    const status = solver.status(j);
    if (isOn(j, solver.lower(j)) && (status !== AT_UPPER || isFixed(solver, j))) tight[j] = AT_LOWER;
    else if (isOn(j, solver.upper(j))) tight[j] = AT_UPPER;
    if (tight[j] !== BASIC) values[j] = tight[j] === AT_LOWER ? solver.lower(j) : solver.upper(j);
  }
  return { solver, values, tight };
}

/** The ratio test. `breakTie` gives the ε part of a variable's distance from its bound on a side. */
export function followEdge<N>(
  { solver, values }: Corner<N>,
  edge: Omit<Edge<N>, "stops">,
  breakTie?: (variable: number, side: number) => N,
): Edge<N> {
  const { arithmetic } = solver;
  const { divide, infinity, isFinite: finite, one, sign, subtract, zero } = arithmetic;
  let stops: [number, number][] = [];
  let [shortest, finest] = [infinity, zero];
  const consider = (variable: number, side: number, entry: N): void => {
    const bound = side > 0 ? solver.upper(variable) : solver.lower(variable);
    if (!finite(bound)) return;
    const speed = absolute(arithmetic, entry);
    const step = divide(signed(arithmetic, side, subtract(bound, values[variable])), speed);
    let order = compareRoughly(arithmetic, step, shortest);
    if (order > 0) return;
    const fine = breakTie ? divide(breakTie(variable, side), speed) : zero;
    order ||= compareRoughly(arithmetic, fine, finest);
    if (order < 0) [stops, shortest, finest] = [[], step, fine];
    if (order <= 0) stops.push([variable, side > 0 ? AT_UPPER : AT_LOWER]);
  };
  consider(edge.entering, edge.way, one);
  for (const { index, value } of edge.column)
    consider(solver.basicVariable(index), -edge.way * sign(value), value);
  return { ...edge, stops };
}

/** The variables that an edge can start with. */
export function movable<N>(solver: Solver<N>): number[] {
  return indices(solver.variableCount).filter((j: number): boolean => {
    return solver.status(j) !== BASIC && solver.status(j) !== AT_ZERO && !isFixed(solver, j);
  });
}

export function edgesFrom<N>(corner: Corner<N>, relaxations: readonly N[]): Edge<N>[] {
  const { solver } = corner;
  const { arithmetic } = solver;
  const { add, multiply, sign, subtract, zero } = arithmetic;
  const starts = movable(solver).map(
    (entering: number): Omit<Edge<N>, "stops"> => ({
      entering,
      way: solver.status(entering) === AT_UPPER ? -1 : 1,
      column: pivotEntries(arithmetic, solver.column(entering)),
    }),
  );
  // The ε part of each value: nonbasic variables rest on their relaxed bounds, and the basic ones follow.
  const shifts = new Array<N>(solver.variableCount).fill(zero);
  for (const { entering, way, column } of starts) {
    const shift = signed(arithmetic, -way, relaxations[entering]);
    if (sign(shift) === 0) continue;
    shifts[entering] = shift;
    for (const { index, value } of column) {
      const basic = solver.basicVariable(index);
      shifts[basic] = subtract(shifts[basic], multiply(value, shift));
    }
  }
  const room = (j: number, side: number): N => add(relaxations[j], signed(arithmetic, -side, shifts[j]));
  return starts.map((start: Omit<Edge<N>, "stops">): Edge<N> => followEdge(corner, start, room));
}
